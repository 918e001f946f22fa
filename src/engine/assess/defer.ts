import type { GateResult, UnprovenCause } from "../../gates/types.js";
import { ticksOf } from "../../link/own-ticks.js";
import type { LinkedPhase, PlanEdit } from "../../link/types.js";
import { counterpart } from "../../plan/identity.js";
import { followsMerge, isMetAfterMerge } from "../../plan/items/later-work.js";
import { appliesToPhase } from "../verdict.js";
import type { EvaluationInput } from "./input.js";

/** Any other cause is this PR's own doing, or CI that could still report, and so cannot wait. */
const DEFERRABLE: (UnprovenCause | undefined)[] = ["needs-person", "no-evidence", "filtered"];

/** An unproven gate waits for the PR that finishes its phase, unless this PR ticks it. */
export function deferIfNotDue(
  gate: GateResult,
  linkedPhases: LinkedPhase[],
  planEdits: PlanEdit[],
): GateResult {
  if (gate.status !== "unproven" || !DEFERRABLE.includes(gate.cause)) return gate;
  const isDue = linkedPhases.some((linkedPhase) => isDueIn(linkedPhase, gate, planEdits));
  if (isDue) return gate;
  const deferred: GateResult = { ...gate, status: "deferred" };
  if (linkedPhases.some((linkedPhase) => waitsForMerge(linkedPhase, gate))) {
    deferred.deferredTo = "a follow-up, since it can only be met after the merge";
  }
  return deferred;
}

function isDueIn(linkedPhase: LinkedPhase, gate: GateResult, planEdits: PlanEdit[]): boolean {
  const { plan, phase, completes } = linkedPhase;
  if (!appliesToPhase(gate, plan.path, phase.id)) return false;
  const { items, status } = ticksOf(linkedPhase, planEdits);
  if (completes && (status || !waitsForMerge(linkedPhase, gate))) return true;
  return items.some((item) => counterpart(phase, item)?.id === gate.source?.item);
}

/** A follow-up, which claims no work for before a merge, is where such a gate is confirmed. */
function waitsForMerge({ plan, phase, claims }: LinkedPhase, gate: GateResult): boolean {
  if (!appliesToPhase(gate, plan.path, phase.id)) return false;
  const item = phase.items.find(({ id }) => id === gate.source?.item);
  if (!item || !isMetAfterMerge(item, phase)) return false;
  return claims.some((task) => !followsMerge(task, phase));
}

/**
 * We tick nothing for a direct push, so a gate that CI cannot prove is due only if the push ticks
 * it or marks its phase done.
 */
export function deferUnmarked(gates: GateResult[], input: EvaluationInput): GateResult[] {
  const { linkedPhases, planEdits } = input;
  const asMarked = linkedPhases.map((linkedPhase) => {
    const completes = linkedPhase.completes && ticksOf(linkedPhase, planEdits).status;
    return { ...linkedPhase, completes };
  });
  return gates.map((gate) => {
    // The demand that a writer vouch for the ticks is stated in no plan, and cannot wait.
    if (!gate.source) return gate;
    return deferIfNotDue(gate, asMarked, planEdits);
  });
}
