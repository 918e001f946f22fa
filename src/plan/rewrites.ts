import { pairItems } from "./pairing.js";
import { tasksOf } from "./phase.js";
import type { Item, Phase } from "./types.js";

/** Short words are mostly grammar. */
const LONG_WORD = /[\p{L}\p{N}]{4,}/gu;
const FEWEST_KEPT = 0.25;

/**
 * `pairItems`, and also each open task that was rewritten beyond recognition, with the new task
 * that took its place. Agents do that to say what they built instead. A new task stands in for one
 * old task at most.
 */
export function pairWithRewrites(before: Phase, after: Phase): Map<Item, Item> {
  const pairs = new Map(pairItems(before, after));
  const paired = new Set(pairs.values());
  const lost = tasksOf(before).filter((task) => !task.done && !pairs.has(task));
  const gained = tasksOf(after).filter((task) => !paired.has(task));

  const gainedById = new Map(gained.map((task) => [task.id, task]));
  for (const task of lost) {
    const sameNumber = gainedById.get(task.id);
    if (!sameNumber || !canStandIn(sameNumber, task)) continue;
    pairs.set(task, sameNumber);
    gainedById.delete(task.id);
  }

  // A name such as `T004` survives rewriting, so a task that loses its name is gone.
  const unnamed = lost.filter((task) => !task.named && !pairs.has(task));
  const spare = [...gainedById.values()].filter(({ done }) => done);
  for (const [index, task] of unnamed.entries()) {
    const standIn = spare[index];
    if (standIn) pairs.set(task, standIn);
  }
  return pairs;
}

/** It says what was built, or it is still open and about the same thing. */
function canStandIn(now: Item, old: Item): boolean {
  return now.done || shareKept(old, now) >= FEWEST_KEPT;
}

/** How much of an old item's wording, from 0 to 1, is found in a new one. */
export function shareKept(old: Pick<Item, "text">, now: Pick<Item, "text">): number {
  const oldWords = old.text.toLowerCase().match(LONG_WORD) ?? [];
  const newWords = new Set(now.text.toLowerCase().match(LONG_WORD));
  const kept = oldWords.filter((word) => newWords.has(word));
  return kept.length / Math.max(oldWords.length, 1);
}
