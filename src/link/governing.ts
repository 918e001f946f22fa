import { counterpart } from "../plan/identity.js";
import { pairItems } from "../plan/pairing.js";
import type { Item, Phase, Plan } from "../plan/types.js";
import { isWork, phaseIn } from "./plan-edits.js";
import type { PlanEdit } from "./types.js";

/**
 * The version of an edited plan that a PR is judged by: the target's, plus the phases, tasks and gates that the PR
 * adds. Nothing else of the PR's copy counts, its ticks least of all.
 */
export function governingPlan(target: Plan | undefined, { before, after }: PlanEdit): Plan | undefined {
  if (!after) return target;
  if (!target) return before ? undefined : { ...after, phases: after.phases.map(untouched) };
  const added = after.phases.filter(({ id }) => !phaseIn(before, id) && !phaseIn(target, id));
  const phases = target.phases.map((phase) =>
    withAdditions(phase, phaseIn(before, phase.id), phaseIn(after, phase.id)),
  );
  return { ...target, phases: [...phases, ...added.map(untouched)] };
}

function untouched(phase: Phase): Phase {
  return {
    ...phase,
    status: phase.status === "done" ? "open" : phase.status,
    items: phase.items.map((item) => (isWork(item) ? { ...item, done: false } : item)),
  };
}

function withAdditions(phase: Phase, before: Phase | undefined, after: Phase | undefined): Phase {
  if (!after) return phase;
  const reworded = rewordings(phase, before, after);
  const kept = {
    ...phase,
    items: phase.items.map((item) => ({ ...item, text: reworded.get(item)?.text ?? item.text })),
  };
  const taken = new Set(phase.items.map(({ id }) => id));
  const added = after.items
    .filter((item) => isWork(item) && !counterpart(before, item) && !counterpart(kept, item))
    // An id that only counts positions may already mean another item on the target.
    .map((item) => ({ ...item, id: taken.has(item.id) ? `${item.id}+` : item.id, done: false }));
  return { ...phase, items: [...kept.items, ...added] };
}

/**
 * Whoever ticks an item often adds a remark to it. It stays one item, with the target's files and dependencies, under
 * the words that it will have after the merge. A gate does so only while it asks for the very same command.
 */
function rewordings(phase: Phase, before: Phase | undefined, after: Phase): Map<Item, Item> {
  const found = new Map<Item, Item>();
  for (const [old, now] of before ? pairItems(before, after) : []) {
    const item = counterpart(phase, old);
    const sameProof =
      item?.command !== undefined &&
      item.command === now.command &&
      item.check === now.check &&
      now.text.startsWith(item.text);
    if (item && old.text !== now.text && (item.role === "task" || sameProof)) found.set(item, now);
  }
  return found;
}
