import { distance } from "fastest-levenshtein";
import { counterpart, textHash } from "./identity.js";
import { samePhase, wordingOf } from "./pairing.js";
import { type PlannedPhase, tasksOf } from "./phase.js";
import type { Item, Phase, Plan } from "./types.js";

const WORD = /[\p{L}\p{N}]+/gu;
/** One letter turns a shorter word into another: `get` and `set`. */
const SHORTEST_MISSPELT = 4;
const JOINS = new Set(["and", "also", "plus", "then"]);
/** Comparing every lost task with every new one would let a huge plan stall the App. */
const MOST_CANDIDATES = 200;

/**
 * An item of `before` in a version of its phase that other people have edited. An id alone is not
 * enough, as it is within one pull request, because they may have given it to other work.
 */
export function followItem(item: Item, before: Phase, after: Phase | undefined): Item | undefined {
  if (!after) return undefined;
  const found = counterpart(after, item);
  const hasSameText = found && textHash(found) === textHash(item);
  if (hasSameText && !mayBeAnotherTwin(item, found, before, after)) return found;
  if (item.role !== "task") return undefined;

  const reworded = findNewTasks(before, after).filter((task) => {
    if (isMended(item.text, task.text)) return true;
    // A twin that keeps the old text hides the id from `counterpart`.
    const keepsId = task === found || (task.named && task.id === item.id);
    return keepsId && saysTheSame(item, task);
  });
  return reworded.length === 1 ? reworded[0] : undefined;
}

/**
 * A twin that is found by its place among the others alone may be a new one, if one of them has
 * gained words as it came.
 */
function mayBeAnotherTwin(item: Item, found: Item, before: Phase, after: Phase): boolean {
  if (item.role !== "task" || found.id === item.id) return false;
  // A PR's rewording can make twins that no reading has marked as such.
  if (!item.repeat)
    return before.items.some(({ id, text }) => id === found.id && text === found.text);
  if (item.repeat.context && item.repeat.context === found.repeat?.context) return false;
  const words = wordsOf(item.text);
  return findNewTasks(before, after).some((task) => holdsAll(wordsOf(task.text), words));
}

/** A plan's file is often reused for the next feature, with the same ids all over again. */
export function followPhase(
  { plan, phase }: PlannedPhase,
  current: Plan | undefined,
): Phase | undefined {
  const found = samePhase(phase, plan, current);
  if (!found || found.title === phase.title) return found;
  const taskTexts = new Set(tasksOf(phase).map(({ text }) => text));
  const sharesTask = found.items.some(({ text }) => taskTexts.has(text));
  return sharesTask ? found : undefined;
}

const newTasks = new WeakMap<Phase, { before: Phase; tasks: Item[] }>();

function findNewTasks(before: Phase, after: Phase): Item[] {
  const known = newTasks.get(after);
  if (known?.before === before) return known.tasks;
  const oldHashes = new Set(before.items.map(textHash));
  const all = after.items.filter((item) => item.role === "task" && !oldHashes.has(textHash(item)));
  const tasks = all.slice(0, MOST_CANDIDATES);
  newTasks.set(after, { before, tasks });
  return tasks;
}

function wordsOf(text: string): string[] {
  return wordingOf(text).match(WORD) ?? [];
}

/** The same words, apart from spelling, case and punctuation. */
function isMended(old: string, now: string): boolean {
  const oldWords = wordsOf(old);
  const newWords = wordsOf(now);
  if (oldWords.length === 0 || oldWords.length !== newWords.length) return false;
  return oldWords.every((word, index) => isSameWord(word, newWords[index] ?? ""));
}

function isSameWord(a: string, b: string): boolean {
  if (a === b) return true;
  if (/\d/.test(a + b)) return false;
  const edits = distance(a, b);
  if (edits === 1) return Math.max(a.length, b.length) >= SHORTEST_MISSPELT;
  const areSwapped = [...a].sort().join("") === [...b].sort().join("");
  return edits === 2 && areSwapped;
}

/** One text only adds words to the other, and the new one joins no further work to the old. */
function saysTheSame(old: Item, now: Item): boolean {
  const oldWords = wordsOf(old.text);
  const newWords = wordsOf(now.text);
  if (countJoins(newWords) > countJoins(oldWords)) return false;
  return holdsAll(newWords, oldWords) || holdsAll(oldWords, newWords);
}

function countJoins(words: string[]): number {
  return words.filter((word) => JOINS.has(word)).length;
}

function holdsAll(words: string[], wanted: string[]): boolean {
  return wanted.every((word) => words.some((other) => isSameWord(word, other)));
}
