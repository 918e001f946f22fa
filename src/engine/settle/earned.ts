import { unfoldRepeats } from "../../gates/repeats.js";
import type { GateResult } from "../../gates/types.js";
import { remainingTasks } from "../../link/completion.js";
import { type OwnTicks, ticksOf } from "../../link/own-ticks.js";
import type { LinkedPhase, PlanEdit } from "../../link/types.js";
import { counterpart } from "../../plan/identity.js";
import { isFinished, itemsOf, type PlannedPhase } from "../../plan/phase.js";
import { followItem } from "../../plan/same-work.js";
import type { Item, Phase } from "../../plan/types.js";
import type { TrailerPhase } from "../trailers.js";
import { appliesToPhase, hasDeferredGate, hasProof } from "../verdict.js";

/** Items to tick or untick in one phase, and whether its status follows. */
export interface PhaseUpdate {
  items: Item[];
  status: boolean;
  /** Why a phase with no task left stays open. */
  detail?: string;
}

const GAINED_GATE =
  "The phase stays open, because it has gained a gate that this pull request was not held to";

const LATER_GATE = "The phase stays open, because a gate can only be met after the merge";

const WAIVED_TASK = "A task that only a person can do stays open, because it was waived";

/** What a passing PR has earned. `current` is the plan as it stands, which may have moved on. */
export function earnedBy(
  linkedPhase: LinkedPhase,
  gates: GateResult[],
  current: PlannedPhase,
): PhaseUpdate {
  const { plan, phase, claims, completes } = linkedPhase;
  if (!hasProof(gates, plan.path, phase.id)) return { items: [], status: false };
  const confirmed = claims.filter((task) => !isWaived(task, linkedPhase, gates));
  if (confirmed.length < claims.length) {
    return { items: confirmed, status: false, detail: WAIVED_TASK };
  }
  if (!completes) return { items: claims, status: false };
  if (leavesTaskOpen(linkedPhase, current.phase)) return { items: claims, status: false };
  if (hasDeferredGate(gates, plan.path, phase.id)) {
    return { items: claims, status: false, detail: LATER_GATE };
  }
  if (hasGainedGate(phase, current.phase)) {
    return { items: claims, status: false, detail: GAINED_GATE };
  }

  // A gate that all phases share is ticked with the last of them.
  const isLastPhase = current.plan.phases.every(
    (other) => other.id === current.phase.id || isFinished(other),
  );
  // A gate that the plan has dropped since has no box, and keeps nothing open.
  const kept = findPassedGates(linkedPhase, gates).filter((gate) =>
    counterpart(current.phase, gate),
  );
  const due = kept.filter(({ shared }) => isLastPhase || !shared);
  return { items: claims.concat(due), status: true };
}

/** A task that only a person can do has a gate of its own. A waiver does not say that it was done. */
function isWaived(task: Item, { plan, phase }: LinkedPhase, gates: GateResult[]): boolean {
  return unfoldRepeats(gates).some((gate) => {
    const isAboutTask = gate.source?.item === task.id && appliesToPhase(gate, plan.path, phase.id);
    return isAboutTask && gate.status === "waived";
  });
}

/** Whether the phase as it stands has work that was added or reopened after the merge. */
function leavesTaskOpen(linkedPhase: LinkedPhase, current: Phase): boolean {
  const { phase } = linkedPhase;
  const claims = linkedPhase.claims.flatMap((task) => followItem(task, phase, current) ?? []);
  return remainingTasks({ ...linkedPhase, phase: current, claims }).length > 0;
}

function hasGainedGate(judged: Phase, current: Phase): boolean {
  const judgedGates = new Set(itemsOf(judged, "gate").map((gate) => counterpart(current, gate)));
  return itemsOf(current, "gate").some((gate) => !judgedGates.has(gate));
}

function findPassedGates({ plan, phase }: LinkedPhase, gates: GateResult[]): Item[] {
  const results = unfoldRepeats(gates).filter(
    ({ source }) => source?.plan === plan.path && source.phase === phase.id,
  );
  return itemsOf(phase, "gate").filter(({ id }) => {
    const result = results.find(({ source }) => source?.item === id);
    return result?.status === "passed";
  });
}

/** A PR's own ticks, without those that the target had from elsewhere by the time of the merge. */
function ticksBroughtBy(linkedPhase: LinkedPhase, planEdits: PlanEdit[]): OwnTicks {
  const { phase } = linkedPhase;
  const { items, status } = ticksOf(linkedPhase, planEdits);
  const brought = items.filter((item) => !counterpart(phase, item)?.done);
  return { items: brought, status: status && phase.status !== "done" };
}

/** A failing PR loses its own ticks. A phase that was finished on the strength of them reopens. */
export function lostByFailing(
  linkedPhase: LinkedPhase,
  planEdits: PlanEdit[],
  current: Phase,
): PhaseUpdate {
  const { items, status } = ticksBroughtBy(linkedPhase, planEdits);
  const losesTask = items.some(({ role }) => role === "task");
  const wasFinishedSince = current.status === "done" && linkedPhase.phase.status !== "done";
  return { items, status: status || (losesTask && wasFinishedSince) };
}

/**
 * What a revert takes back: the ticks that our commits made for the PR, and the PR's own. A phase
 * with an open task is not done, whichever PR finished it.
 */
export function takenBack(
  linkedPhase: LinkedPhase,
  planEdits: PlanEdit[],
  ourTicks: TrailerPhase[],
): PhaseUpdate {
  const weFinished = ourTicks.some(({ status }) => status);
  const claims = ourTicks.length > 0 ? linkedPhase.claims : [];
  const gates = weFinished ? itemsOf(linkedPhase.phase, "gate").filter(({ done }) => !done) : [];
  const own = ticksBroughtBy(linkedPhase, planEdits);
  const items = claims.concat(gates, own.items);
  return { items, status: weFinished || own.status || items.length > 0 };
}
