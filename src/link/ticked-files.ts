import type { Config } from "../config/types.js";
import type { Diff, FileChange } from "../files/diff.js";
import { isTest } from "../files/kinds.js";
import { folderOf, MARKDOWN_EXTENSION, nameOf } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { ownerOfFolderFile } from "../plan/companion-paths.js";
import { isWorkingNote, looksLikePlan } from "../plan/discover.js";
import { BACKLOG_FILE } from "../plan/phases/backlog.js";
import { beforeArchiving, isArchived, isNeverAPlan } from "../plan/places.js";
import { either } from "../text/regex.js";
import { patchBoxes } from "./patch-boxes.js";

/** Markdown files in which a PR ticks boxes, whether or not discovery finds them. */
export interface TickedFiles {
  /** Their paths say that they hold work: an archived plan, a backlog or a task's own file. */
  likely: string[];
  /** Only the ticks say so. Beside a plan that the PR ticks, such a file is its notes. */
  possible: string[];
}

const BACKLOG_FOLDER = /(?:^|\/)\.?(?:tasks|todos|stories|tickets|backlog)\/[^/]+$/i;
/** `04-tasks-login.md`, as tools that number a feature's files name it. */
const TASK_LIST = /^\d+[_-]tasks[_-]/i;
/**
 * These rate a document, offer answers to choose from, or are filled in anew for each PR or
 * release.
 */
const QUESTIONNAIRE = /^(?:\d+[_-])?(?:questions|questionnaire|clarifications)[._-]/i;
const FORM_FOLDER = /(?:^|\/)(?:checklists|\.changeset)\//i;
const PULL_TEXT = /(?:pr|pull[_-]request)(?:[_-](?:message|body|description))?/;
const FORM_NAME = either("changelog", "contributing", PULL_TEXT);
const FORM_FILE = new RegExp(`^${FORM_NAME}\\.\\w+$`, "i");
const RECORD_WORD = either(
  "readme",
  "proofs?",
  "evidence",
  "summary",
  "summaries",
  "reports?",
  "reviews?",
  "research",
  "results?",
  "audits?",
  "handoffs?",
  "notes",
  "logs?",
  "guides?",
  "validation",
  "verification",
  "uat",
  "retro(?:spective)?s?",
);
/** These are written with their boxes ticked, to describe what there is. */
const RECORD = new RegExp(`(?:^|/)${RECORD_WORD}/|(?:^|[/ ._-])${RECORD_WORD}\\.\\w+$`, "i");
/**
 * A PR that brings more ticked files than this imports documents, and each would cost a request.
 */
const MOST_NEW_FILES = 10;

/**
 * Decides by paths and patches, so it costs no request. `plans:` in the config leaves nothing to
 * guess.
 */
export function tickedFiles(diff: Diff, head: FileTree, config: Config): TickedFiles {
  if (config.plans) return { likely: [], possible: [] };
  const changes = diff.files.filter(
    ({ path, status }) => status !== "removed" && mayBePlan(head, path),
  );
  const removedBoxes = diff.files.flatMap((change) => patchBoxes(change).removed);
  const tickedBefore = new Set(
    removedBoxes.filter(({ ticked }) => ticked).map(({ wording }) => wording),
  );
  const openBefore = new Set(
    removedBoxes.filter(({ ticked }) => !ticked).map(({ wording }) => wording),
  );
  // Plans from one template share their wording, so a line that was also open somewhere may be a
  // new tick.
  const addsTick = (change: FileChange): boolean =>
    patchBoxes(change).added.some(
      ({ ticked, wording }) => ticked && (openBefore.has(wording) || !tickedBefore.has(wording)),
    );

  const isWorthReading = (change: FileChange): boolean =>
    addsTick(change) ||
    hasNoPatch(change) ||
    (change.status === "added" && isArchived(change.path));

  const likely = changes.filter((change) => holdsWork(head, change.path) && isWorthReading(change));
  const others = changes.filter((change) => !likely.includes(change) && addsTick(change));
  const flipped = others.filter(closesOpenBox);
  const written = others.filter((change) => !closesOpenBox(change) && !isRecord(change.path));
  const possible = written.length > MOST_NEW_FILES ? flipped : [...flipped, ...written];
  return { likely: likely.map(({ path }) => path), possible: possible.map(({ path }) => path) };
}

function mayBePlan(head: FileTree, path: string): boolean {
  if (!MARKDOWN_EXTENSION.test(path) || isNeverAPlan(path)) return false;
  if (ownerOfFolderFile(head, path)) return false;
  return !isForm(path);
}

function isForm(path: string): boolean {
  const name = nameOf(path);
  return FORM_FOLDER.test(path) || FORM_FILE.test(name) || QUESTIONNAIRE.test(name);
}

function holdsWork(head: FileTree, path: string): boolean {
  const isOutline = nameOf(path) === "plan.md" && head.blobs.has(`${folderOf(path)}/tasks.md`);
  if (isOutline) return false;
  const unarchived = beforeArchiving(path);
  if (isArchived(path) && looksLikePlan(unarchived)) return true;
  if (isRecord(path)) return false;
  const isBacklog = BACKLOG_FILE.test(unarchived) || BACKLOG_FOLDER.test(unarchived);
  return isBacklog || TASK_LIST.test(nameOf(path));
}

function isRecord(path: string): boolean {
  return RECORD.test(path) || isWorkingNote(path) || isTest(path);
}

/** GitHub gives no patch for a very large change. */
function hasNoPatch({ patch, additions }: FileChange): boolean {
  return patch === undefined && additions > 0;
}

function closesOpenBox(change: FileChange): boolean {
  return patchBoxes(change).removed.some(({ ticked }) => !ticked);
}
