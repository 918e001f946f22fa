import { addedLines, type Diff, touchedPaths } from "../files/diff.js";
import { MARKDOWN_EXTENSION } from "../files/paths.js";
import { type PlannedPhase, tasksOf } from "../plan/phase.js";
import { planSlug } from "./plan-names.js";

const WORD = /\p{Lu}?\p{Ll}{4,}|\p{Lu}{4,}|\p{Lo}{2,}/gu;
const GLOB_TAIL = /[*?{].*/;
/** Words that plans and code have in common, whatever they are about. */
const COMMON_WORDS = new Set(
  (
    "test spec file code type data with from that this when each into create update write " +
    "implement export import const function return class default value error index task"
  ).split(" "),
);
/** One word in the code can be chance. One in a file's name rarely is. */
const FEWEST_WORDS = 2;

/**
 * Whether a diff shows work on a phase, as opposed to the finished phases that share its id. Being
 * the only open one is not enough: the PR may be a fix to one of the others.
 */
export function showsWorkOn(diff: Diff, open: PlannedPhase, finished: PlannedPhase[]): boolean {
  const paths = touchedPaths(diff);
  const sharedFiles = new Set(finished.flatMap(declaredPaths));
  const ownFiles = declaredPaths(open).filter((path) => !sharedFiles.has(path));
  if (touchesAny(paths, ownFiles)) return true;
  if (touchesAny(paths, [...sharedFiles])) return false;

  const sharedWords = new Set(finished.flatMap(phaseWords));
  const ownWords = new Set(phaseWords(open).filter((word) => !sharedWords.has(word)));
  if (paths.flatMap(wordsOf).some((word) => ownWords.has(word))) return true;

  const code = diff.files.filter(({ path }) => !MARKDOWN_EXTENSION.test(path));
  const codeWords = code.flatMap(addedLines).flatMap(({ text }) => wordsOf(text));
  return new Set(codeWords.filter((word) => ownWords.has(word))).size >= FEWEST_WORDS;
}

function declaredPaths({ phase }: PlannedPhase): string[] {
  const files = phase.files.concat(tasksOf(phase).flatMap((task) => task.files));
  return files.map(({ pattern }) => pattern.replace(GLOB_TAIL, "")).filter(Boolean);
}

function touchesAny(paths: string[], declared: string[]): boolean {
  return declared.some((start) => paths.some((path) => `/${path}`.includes(`/${start}`)));
}

function phaseWords({ plan, phase }: PlannedPhase): string[] {
  const texts = tasksOf(phase).map(({ text }) => text);
  return [planSlug(plan.path) ?? "", phase.title, ...texts].flatMap(wordsOf);
}

function wordsOf(text: string): string[] {
  const words = text.match(WORD) ?? [];
  const singular = words.map((word) => word.toLowerCase().replace(/(?<!s)s$/, ""));
  return singular.filter((word) => !COMMON_WORDS.has(word));
}
