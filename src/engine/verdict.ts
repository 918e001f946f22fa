import { unfoldRepeats } from "../gates/repeats.js";
import type { GateResult } from "../gates/types.js";
import type { Obstacle, Report, Verdict } from "../report/types.js";
import type { Stage } from "../review/types.js";

const WORST_FIRST: Verdict[] = ["error", "fail", "pending", "pass", "unlinked"];

const UNREVIEWED: Stage[] = [
  { id: "spec", verdict: "skipped", findings: [] },
  { id: "quality", verdict: "skipped", findings: [] },
];

export function worstVerdict(verdicts: Verdict[]): Verdict {
  return WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? "unlinked";
}

/** Completes a report, whose verdict follows from its parts and is never set by hand. */
export function reportOf(head: string, parts: Partial<Omit<Report, "verdict" | "head">>): Report {
  const report = {
    phases: [],
    gates: [],
    stages: UNREVIEWED,
    obstacles: [],
    notices: [],
    ...parts,
    head,
  };
  return { ...report, verdict: verdictOf(report) };
}

function verdictOf({ phases, obstacles, gates, stages }: Omit<Report, "verdict">): Verdict {
  const verdicts = gates.map(gateVerdict);
  for (const obstacle of obstacles) verdicts.push(obstacle.verdict);
  if (stages.some(({ verdict }) => verdict === "fail")) verdicts.push("fail");
  if (phases.length > 0) verdicts.push("pass");
  return worstVerdict(verdicts);
}

function gateVerdict({ status, cause }: GateResult): Verdict {
  if (status === "failed") return "fail";
  if (status === "pending") return "pending";
  // A gate that only the merge queue runs cannot be a condition for entering it.
  if (status === "unproven" && cause !== "queue-only") return "pending";
  return "pass";
}

export function errorReport(head: string, { message, fix }: Omit<Obstacle, "verdict">): Report {
  return reportOf(head, { obstacles: [{ verdict: "error", message, fix }] });
}

export function withNotices(report: Report, notices: string[]): Report {
  return { ...report, notices: report.notices.concat(notices) };
}

/** Whether something real stands behind a phase's ticks. */
export function hasProof(gates: GateResult[], plan: string, phase: string): boolean {
  return unfoldRepeats(gates).some((gate) => {
    const isSettled = gate.status === "passed" || gate.status === "waived";
    return isSettled && !gate.vacuous && appliesToPhase(gate, plan, phase);
  });
}

/** A phase stays open while one of its gates is left for later, though no task is. */
export function hasDeferredGate(gates: GateResult[], plan: string, phase: string): boolean {
  return gates.some(
    (gate) => gate.status === "deferred" && gate.source && appliesToPhase(gate, plan, phase),
  );
}

/** A gate that no plan states applies to every phase. */
export function appliesToPhase({ source }: GateResult, plan: string, phase: string): boolean {
  return !source || (source.plan === plan && source.phase === phase);
}
