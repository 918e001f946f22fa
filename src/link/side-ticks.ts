import type { Diff } from "../files/diff.js";
import { wordingOf } from "../plan/pairing.js";
import { isFinished, isWork, type PlannedPhase } from "../plan/phase.js";
import type { Item, Plan } from "../plan/types.js";
import { patchBoxes } from "./patch-boxes.js";

const STRIKE_MARKS = /~~/g;

/**
 * The phase to judge a PR by, when it ticks only boxes that claim nothing: an optional task, or one
 * under "Future work". They say that work is done all the same, so red CI must not pass unseen.
 */
export function findSideTickPhase(plan: Plan, diff: Diff): PlannedPhase | undefined {
  const change = diff.files.find(({ path }) => path === plan.path);
  if (!change) return undefined;
  const { added, removed } = patchBoxes(change);
  const wasOpen = new Set(removed.filter(({ ticked }) => !ticked).map(({ wording }) => wording));
  const items = plan.phases.flatMap((phase) => phase.items);
  const answered = new Set(items.filter(claimsNoWork).map(({ text }) => wordingOf(text)));

  const ticks = added
    .filter(({ ticked }) => ticked)
    .map(({ wording }) => wording.replace(STRIKE_MARKS, ""))
    .filter((wording) => wasOpen.has(wording) && !wording.includes("?"));
  const tick = ticks.find((wording) => !isOneOf(wording, answered));
  if (tick === undefined) return undefined;

  const holder = plan.phases.find((phase) =>
    phase.items.some(({ text }) => tick.endsWith(wordingOf(text))),
  );
  const phase = holder ?? plan.phases.find((each) => !isFinished(each)) ?? plan.phases.at(-1);
  return phase && { plan, phase };
}

/** A reviewer's note, or work that the target has ticked in the meantime. */
function claimsNoWork(item: Item): boolean {
  return item.role === "note" || (isWork(item) && item.done);
}

/** An item's text leaves out the id that its line starts with. */
function isOneOf(wording: string, texts: Set<string>): boolean {
  return texts.has(wording) || texts.has(wording.replace(/^\S+ /, ""));
}
