import { counterpart } from "../plan/identity.js";
import type { Item, Phase, Plan } from "../plan/types.js";
import { phaseIn } from "./plan-edits.js";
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

function isWork({ role }: Item): boolean {
  return role === "task" || role === "gate";
}

function untouched(phase: Phase): Phase {
  return {
    ...phase,
    status: phase.status === "done" ? "open" : phase.status,
    items: phase.items.map((item) => (isWork(item) ? { ...item, done: false } : item)),
  };
}

function withAdditions(phase: Phase, before: Phase | undefined, after: Phase | undefined): Phase {
  const taken = new Set(phase.items.map(({ id }) => id));
  const added = (after?.items ?? [])
    .filter((item) => isWork(item) && !counterpart(before, item) && !counterpart(phase, item))
    // An id that only counts positions may already mean another item on the target.
    .map((item) => ({ ...item, id: taken.has(item.id) ? `${item.id}+` : item.id, done: false }));
  return added.length > 0 ? { ...phase, items: [...phase.items, ...added] } : phase;
}
