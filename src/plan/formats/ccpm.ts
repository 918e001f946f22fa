import { sequence } from "../../text/regex.js";
import type { PlanFormat } from "../format.js";
import { findFrontKey, frontList, frontText } from "../markdown/front-matter.js";
import type { PlanSource } from "../markdown/source.js";
import { keepToWords, type PlanDraft } from "../plan-draft.js";

const IN_EPICS = /(?:^|\/)\.claude\/epics\//;
/** A task is `001.md` or `001-title.md` at first, and is named after its issue once it has one. */
const TASK_FILE = /(?<id>\d+(?=\.)|0\d+(?=-))(?:-[\w-]+)?\.md$/;
const TASK_PATH = sequence([IN_EPICS, /(?:\.?archived\/)?[^/]+\//, TASK_FILE]);
/** What the tool writes beside the tasks: analyses, progress reports and the epic's summary. */
const NOTE_PATH = /\/updates\/|\/(?:epic|\d+-analysis|execution-status|github-mapping)\.md$/;
const ISSUE_NUMBER = /^#?(?<number>\d+)(?:\.md)?$/;
const WORDS = { done: "closed", open: "open" };

/** ccpm: `.claude/epics/NAME/3.md` is one phase, described by its front matter. */
export const ccpm: PlanFormat = {
  isWorkingNote: (path) => IN_EPICS.test(path) && NOTE_PATH.test(path),
  filePhase({ path }) {
    const id = TASK_PATH.exec(path)?.groups?.id;
    return id ? { kind: "ticket", id } : undefined;
  },
  amend: readFrontMatter,
};

function readFrontMatter(plan: PlanDraft, { path, blocks }: PlanSource): void {
  const [phase] = plan.phases;
  const id = TASK_PATH.exec(path)?.groups?.id;
  if (!phase || !id) return;

  // A heading such as "Task 003" keeps the number from before the file was renamed.
  phase.id = id;
  phase.title = frontText(blocks, "name") || phase.title;
  plan.title = phase.title;

  const key = findFrontKey(blocks, "depends_on");
  if (key) phase.dependsOn = frontList(blocks, key).flatMap(readIssueNumber);
  keepToWords(phase, WORDS);
}

function readIssueNumber(entry: string): string[] {
  const number = ISSUE_NUMBER.exec(entry)?.groups?.number;
  return number ? [number] : [];
}
