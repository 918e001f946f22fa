import { addedLines, type Diff } from "../files/diff.js";
import { counterpart } from "../plan/identity.js";
import { findAdmission } from "../plan/items/admission.js";
import { followsMerge } from "../plan/items/later-work.js";
import { samePhase } from "../plan/pairing.js";
import type { Item } from "../plan/types.js";
import { completesPhase } from "./completion.js";
import { editOf, ticksOf } from "./own-ticks.js";
import type { LinkedPhase, PlanEdit } from "./types.js";

/**
 * A merge cannot deliver what comes after it, so such tasks stay open. They remain claimed where the
 * PR ticks them or claims nothing else, as a follow-up does, and a person then has to confirm them.
 */
export function withoutLaterWork(
  linkedPhases: LinkedPhase[],
  planEdits: PlanEdit[],
  diff: Diff,
): LinkedPhase[] {
  const isFollowUp = linkedPhases.every(
    (linked) => findTasksAfterMerge(linked).length === linked.claims.length,
  );
  return linkedPhases.map((linked) => {
    const afterMerge = isFollowUp ? [] : findTasksAfterMerge(linked);
    const later = afterMerge.concat(findPutOffTasks(linked, planEdits, diff));
    return withoutClaims(linked, later, planEdits);
  });
}

function findTasksAfterMerge({ phase, claims }: LinkedPhase): Item[] {
  return claims.filter((task) => followsMerge(task, phase));
}

function withoutClaims(linked: LinkedPhase, later: Item[], planEdits: PlanEdit[]): LinkedPhase {
  const { phase, claims } = linked;
  if (later.length === 0) return linked;

  const tickedIds = ticksOf(linked, planEdits).items.map((item) => counterpart(phase, item)?.id);
  const due = claims.filter((task) => !later.includes(task) || tickedIds.includes(task.id));
  const narrowed = { ...linked, claims: due };
  return { ...narrowed, completes: completesPhase(narrowed) };
}

/** The claimed tasks beside which the PR itself writes that they are not done: "(blocked)". */
function findPutOffTasks(
  { plan, phase, claims }: LinkedPhase,
  planEdits: PlanEdit[],
  diff: Diff,
): Item[] {
  const copy = editOf(plan, planEdits)?.after;
  const edited = samePhase(phase, plan, copy);
  const change = diff.files.find(({ path }) => path === copy?.path);
  if (!edited || !change || edited.items.every(({ done }) => done)) return [];

  // An item's text leaves out its status, so the line is read as it is written.
  const written = new Map(addedLines(change).map(({ line, text }) => [line, text]));
  return claims.filter((task) => {
    const own = counterpart(edited, task);
    if (!own || own.done || own.path) return false;
    return findAdmission(written.get(own.line) ?? "") !== undefined;
  });
}
