import { posix } from "node:path";
import { folderOf, nameOf } from "../../files/paths.js";
import { capture, sequence } from "../../text/regex.js";
import type { Companion, PlanFormat } from "../format.js";
import { sameId } from "../identity.js";
import type { PlanSource } from "../markdown/source.js";
import type { PlanDraft } from "../plan-draft.js";
import type { ProgressMark } from "../status/marks.js";

const STORY_PATH = /story|stories|(?:implementation|sprint)-artifacts/i;
const STORY_FILE = /^(?:story[_-])?(?<epic>\d+)[.-](?<story>\d+[a-z]?)(?:[._-].*)?$/i;
/** A larger number is the year of a date, as in `2026-01-notes.md`. */
const LAST_EPIC = 999;

/** Some projects sort their stories into `stories/epic-2/`. */
const EPIC_FOLDER = /\/epic[_-]?\d[^/]*$/i;

const TRACKER_NAME = "sprint-status.yaml";
const TRACKER_KEY = /[^\s:"']+/;
/** `  1-2-add-the-cart: review`, up to the end of the status. */
const TRACKER_LINE = sequence([
  /^\s+["']?/,
  capture("key", TRACKER_KEY),
  /["']?:\s+["']?/,
  /(?<status>[A-Za-z][\w-]*)/,
]);
const WORDS = { done: "done", open: "in-progress" };

interface TrackerEntry {
  key: string;
  mark: ProgressMark;
}

const sprintStatus: Companion = {
  kind: "sprint-status",
  mayBeAt: (path) => nameOf(path) === TRACKER_NAME,
  onlyFollows: true,
  paths({ path, filePhase }) {
    if (filePhase?.kind !== "story") return [];
    const folder = folderOf(path);
    const parent = folderOf(folder);
    const folders = [folder, parent, posix.join(parent, "sprint-artifacts")];
    if (EPIC_FOLDER.test(folder)) folders.push(folderOf(parent));
    return folders.map((each) => posix.join(each, TRACKER_NAME));
  },
  read: addTrackerLine,
};

/** BMAD: `docs/stories/1.2.story.md` is one phase, with a line in `sprint-status.yaml`. */
export const bmad: PlanFormat = {
  filePhase({ path, stem }) {
    const id = storyIdOf(stem);
    return id && STORY_PATH.test(path) ? { kind: "story", id } : undefined;
  },
  statusLine: /^\d+-\d[\w.-]*: (?:backlog|drafted|ready-for-dev|in-progress|review|done)$/,
  companions: [sprintStatus],
};

function storyIdOf(name: string): string | undefined {
  const parts = STORY_FILE.exec(name)?.groups;
  if (!parts || Number(parts.epic) > LAST_EPIC) return undefined;
  return `${parts.epic}.${parts.story}`;
}

function addTrackerLine(plan: PlanDraft, file: PlanSource): boolean {
  const [phase] = plan.phases;
  if (!phase || phase.trackers) return false;

  const stem = posix.parse(plan.path).name;
  const entry = chooseEntry(readEntries(file), stem);
  if (!entry) return false;
  phase.trackers = [entry.mark];
  return true;
}

/** A file whose name only adds to the entry's, such as `1-2-cart-review`, is not that story. */
function chooseEntry(entries: TrackerEntry[], stem: string): TrackerEntry | undefined {
  const named = entries.find(({ key }) => key === stem);
  if (named) return named;

  const id = storyIdOf(stem) ?? "";
  const [only, another] = entries.filter(({ key }) => sameId(storyIdOf(key) ?? "", id));
  if (!only || another || stem.startsWith(only.key)) return undefined;
  return only;
}

function readEntries({ path, text }: PlanSource): TrackerEntry[] {
  const entries: TrackerEntry[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    const match = TRACKER_LINE.exec(line);
    const { key, status } = match?.groups ?? {};
    if (!match || !key || !status) continue;
    const column = match[0].length - status.length;
    const place = { path, line: index + 1, column, text: status };
    entries.push({ key, mark: { kind: "status", ...place, words: WORDS } });
  }
  return entries;
}
