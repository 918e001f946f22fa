import { unfoldRepeats } from "../../gates/repeats.js";
import type { GateResult } from "../../gates/types.js";
import { ticksOf } from "../../link/own-ticks.js";
import { versionsOf } from "../../link/plan-edits.js";
import type { LinkedPhase, PlanEdit } from "../../link/types.js";
import { counterpart } from "../../plan/identity.js";
import { holdsBack } from "../../report/gate-wording.js";
import { phaseName, taskName } from "../../text/wording.js";
import { hasProof } from "../verdict.js";
import type { EvaluationInput } from "./input.js";
import { showsWork, withoutModeChanges } from "./work.js";

/** Why a change shows no work for its ticks. Green CI then says nothing about them. */
export function explainMissingWork(
  { planOnly, planEdits, diff, target }: EvaluationInput,
  linkedPhases: LinkedPhase[],
): string | undefined {
  if (planOnly) return "This pull request changes only plan files";

  const plans = planEdits.flatMap(versionsOf).concat(linkedPhases.map(({ plan }) => plan));
  const planFiles = new Set(plans.flatMap(({ sources }) => sources));
  const claims = linkedPhases.flatMap((linkedPhase) => linkedPhase.claims);
  const besidePlans = diff.files.filter(({ path }) => !planFiles.has(path));
  const files = withoutModeChanges(besidePlans, target, claims);
  if (showsWork({ ...diff, files }, claims)) return undefined;
  return "This pull request changes no code, and no file that its tasks name";
}

/** The phases whose ticks would get a green check, though no check or person has proven them. */
export function findPhasesWithoutProof(
  gates: GateResult[],
  linkedPhases: LinkedPhase[],
  planEdits: PlanEdit[],
): LinkedPhase[] {
  if (gates.some((gate) => holdsBack(gate) || gate.cause === "queue-only")) return [];
  // That a test file has changed does not show that anything ran it.
  const proving = unfoldRepeats(gates).filter(
    ({ basis, decidedBy }) => basis !== "tests-exist" || decidedBy,
  );
  return linkedPhases.filter((linkedPhase) => {
    const { plan, phase } = linkedPhase;
    if (hasProof(proving, plan.path, phase.id)) return false;
    const ticksItself = ticksOf(linkedPhase, planEdits).items.length > 0;
    return ticksItself || hasProof(gates, plan.path, phase.id);
  });
}

/** `why` is a sentence without its full stop. */
export function askWriterToVouch(
  id: string,
  why: string,
  linkedPhases: LinkedPhase[],
  planEdits: PlanEdit[],
): GateResult {
  const ticks = linkedPhases.map((linkedPhase) => describeTicks(linkedPhase, planEdits));
  return {
    id,
    text: `The work behind these ticks is done: ${ticks.join("; ")}`,
    status: "unproven",
    basis: "person",
    cause: "needs-person",
    evidence: [],
    detail: `${why}, so a writer has to vouch for its ticks.`,
  };
}

/** For example "Phase 02 (B1, B2, its status)". */
function describeTicks(linkedPhase: LinkedPhase, planEdits: PlanEdit[]): string {
  const { phase, claims } = linkedPhase;
  const own = ticksOf(linkedPhase, planEdits);
  const names = new Set<string>();
  for (const item of claims.concat(own.items)) {
    const { id } = counterpart(phase, item) ?? item;
    names.add(taskName(id));
  }
  const parts = [...names];
  if (own.status) parts.push("its status");
  return `${phaseName(phase.id)} (${parts.join(", ") || "its gates"})`;
}
