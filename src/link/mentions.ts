import { sameId } from "../plan/identity.js";
import { anyOf, either, followedBy, sequence } from "../text/regex.js";
import { firstLineOf } from "../text/wording.js";
import { findPutOffClauses } from "./put-off.js";
import type { Selection } from "./selection.js";
import type { Signal } from "./signals.js";

/** `Phase 2`, `phase-2.1a` or `PHASE_B`. */
const PHASE_ID = /[Pp](?:hase|HASE)[ _/-]?(?<id>\d+(?:\.\d+)*[A-Za-z]?|[A-Z])(?![A-Za-z\d])/;
/** `phase-b`. A small letter needs a joining mark, or "phase a rollout" would name a phase. */
const PHASE_LETTER = /phase[_/-](?<letter>[a-z])(?![a-z\d])/;
const WORD_START = /(?<![a-z\d])/;
const PHASE = sequence([WORD_START, either(PHASE_ID, PHASE_LETTER)]);
/** `feat(08-01):`, which is task `08-01` of phase `08`. */
const NUMBERED_SCOPE = /^\w+\((?<phase>\d+(?:\.\d+)?)(?<taskSuffix>-\d+)?\)!?:/;
const TASK_TAG = /\[task[ -]?(?<number>\d+)\]/i;
const REVERT = /^revert\b/i;
const PART_OF_WORK = /impl|work|support|fix|progress|version|pass|done|complet|finish|only/;
/** After a verb, "partial refunds" are what the work is about. After an id, it may be partial. */
const PARTIAL = anyOf([
  /(?<![a-z]{2}[ _-])partial(?:ly)?/,
  sequence([/partial(?:ly)?/, either(/(?![ _-][a-z]{3})/, followedBy(/[ _-]/, PART_OF_WORK))]),
]);
const UNDER_WAY = sequence([
  /(?<![a-z])/,
  either(PARTIAL, /wip|in progress|part \d|first half/),
  /(?![a-z])/,
]);
const FIRST_STEP = /stubs?|placeholder|scaffold(?:ing)?|prep(?: work)?|groundwork|failing tests?/;
/** "B2 stub" is a first step, and "B2 add a placeholder" may be the whole task. */
const ONLY_BEGUN = sequence([/\d:? /, FIRST_STEP, /(?: only)?$/]);
const UNFINISHED = anyOf([UNDER_WAY, ONLY_BEGUN], "i");

/** `B1`, `T004`, `2.1`, `08-01` or a range of them. A bare number is too often just a number. */
const TASK_ID = /^(?:[a-z]{1,4}-?\d+(?:\.\d+)*[a-z]?|\d+(?:[.-]\d+)+)(?:-[a-z]{1,4}\d+)?$/i;
const FILLER_WORDS = either(
  "and",
  "tasks?",
  "implement(?:s|ed)?",
  "complete[sd]?",
  "finish(?:es|ed)?",
  "deliver(?:s|ed)?",
);
const FILLER = new RegExp(`^${FILLER_WORDS}$`, "i");
const BRACKETED = /[([](?<inner>[^()[\]]+)[)\]]/g;
const SUBJECT_SEPARATOR = /[\s,:+&/()[\]!—–]+|(?<=^|\s)-/;
const BRANCH_SEPARATOR = /[/_-]/;
const LONGEST_SUBJECT = 500;

/** The first phase that a text names, and the text that follows it. */
function findPhase(text: string): { id: string; rest: string } | undefined {
  const match = PHASE.exec(text);
  if (!match) return undefined;
  const id = match.groups?.id ?? match.groups?.letter ?? "";
  return { id, rest: text.slice(match.index + match[0].length) };
}

/** The ids that a text opens with. In "B1 add the cart, ready for B2", B2 is only mentioned. */
function leadingIds(text: string, separator: RegExp): string[] {
  const words = text.split(separator).filter((word) => word && !FILLER.test(word));
  const end = words.findIndex((word) => !TASK_ID.test(word));
  return end < 0 ? words : words.slice(0, end);
}

/** The task ids that follow the phase, and those in brackets that hold nothing else. */
function subjectIds(afterPhase: string, subject: string): string[] {
  const ids = leadingIds(afterPhase, SUBJECT_SEPARATOR);
  for (const { groups } of subject.matchAll(BRACKETED)) {
    const words = (groups?.inner ?? "").split(/[\s,+&]+/);
    if (words.every((word) => TASK_ID.test(word))) ids.push(...words);
  }
  return [...new Set(ids)];
}

function subjectSelection(text: string): Selection | undefined {
  const subject = text.slice(0, LONGEST_SUBJECT);
  const tag = TASK_TAG.exec(subject)?.groups?.number;
  const phase = findPhase(subject);
  if (phase) {
    const tasks = subjectIds(phase.rest, subject);
    if (tag) tasks.push(tag);
    return { phases: [phase.id], tasks };
  }

  const scope = NUMBERED_SCOPE.exec(subject)?.groups;
  if (scope?.phase) {
    const tasks = scope.taskSuffix ? [scope.phase + scope.taskSuffix] : [];
    return { phases: [scope.phase], tasks };
  }

  // Some formats call a phase a task, so the tag names no phase, and is looked up both ways.
  if (tag) return { phases: [], tasks: [tag] };
  return undefined;
}

function branchSelection(branch: string): Selection | undefined {
  const phase = findPhase(branch);
  if (!phase) return undefined;
  return { phases: [phase.id], tasks: leadingIds(phase.rest, BRANCH_SEPARATOR) };
}

/** What a branch name, a title or a commit subject says about phases. A revert says nothing. */
export function mentionIn(source: "branch" | "title" | "commit", text: string): Signal[] {
  if (REVERT.test(text)) return [];
  const selection = source === "branch" ? branchSelection(text) : subjectSelection(text);
  if (!selection) return [];
  if (UNFINISHED.test(text)) selection.tasks = [];
  selection.tasks = withoutPutOff(selection.tasks, text);
  return [{ source, selection }];
}

/** A clause that puts work off and names no task speaks for the whole subject. */
function withoutPutOff(tasks: string[], text: string): string[] {
  const clauses = findPutOffClauses(text.slice(0, LONGEST_SUBJECT));
  if (clauses.length === 0) return tasks;
  const isAboutOthers = (words: string[]): boolean =>
    words.some((word) => TASK_ID.test(word)) && !tasks.some((id) => isAmong(id, words));
  if (clauses.every(isAboutOthers)) return tasks;
  if (clauses.some((words) => !tasks.some((id) => isAmong(id, words)))) return [];
  return tasks.filter((id) => !isAmong(id, clauses.flat()));
}

function isAmong(id: string, words: string[]): boolean {
  return words.some((word) => sameId(word, id));
}

/** Merges are left out: their subjects name other people's branches. */
export function subjectsOf(commits: { message: string; parents: string[] }[]): string[] {
  return commits
    .filter(({ parents }) => parents.length < 2)
    .map(({ message }) => firstLineOf(message).trim());
}

/**
 * The mentions in a PR's commit subjects, oldest first, apart from commits that the PR itself takes
 * back and tasks that a later subject puts off.
 */
export function commitMentions(subjects: string[]): Signal[] {
  const all = new Set(subjects);
  const signals: Signal[] = [];
  for (const subject of subjects) {
    if (all.has(`Revert "${subject}"`)) continue;
    const putOff = findPutOffClauses(subject.slice(0, LONGEST_SUBJECT)).flat();
    for (const { selection } of putOff.length > 0 ? signals : []) {
      selection.tasks = selection.tasks.filter((id) => !isAmong(id, putOff));
    }
    signals.push(...mentionIn("commit", subject));
  }
  return signals;
}
