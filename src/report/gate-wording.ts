import type { Evidence, GateResult } from "../gates/types.js";
import { clip, codeSpan } from "./text.js";

/** A gate's status, with the kinds of `unproven` that a reader acts on differently told apart. */
export type Standing = GateResult["status"] | "person" | "not-run" | "queued";

const WORST_FIRST: Standing[] = [
  "failed",
  "unproven",
  "person",
  "not-run",
  "pending",
  "queued",
  "deferred",
  "waived",
  "passed",
];

const RESULTS = new Map([
  ["success", "passed"],
  ["failure", "failed"],
  ["error", "errored"],
  ["expected", "has not started"],
  ["running", "is running"],
  ["in_progress", "is running"],
  ["queued", "is queued"],
  ["pending", "is pending"],
  ["skipped", "was skipped"],
  ["cancelled", "was cancelled"],
  ["neutral", "was neutral"],
]);

export function standingOf({ status, cause }: GateResult): Standing {
  if (status !== "unproven") return status;
  if (cause === "needs-person") return "person";
  if (cause === "queue-only") return "queued";
  return cause === "not-run" ? "not-run" : "unproven";
}

export function worstFirst(gates: GateResult[]): GateResult[] {
  const rank = (gate: GateResult): number => WORST_FIRST.indexOf(standingOf(gate));
  return gates.toSorted((a, b) => rank(a) - rank(b));
}

export function holdsBack(gate: GateResult): boolean {
  return WORST_FIRST.indexOf(standingOf(gate)) <= WORST_FIRST.indexOf("pending");
}

/** The gate's text, and its command where the text does not show it. */
export function gateLabel({ text, command }: GateResult): string {
  const label = clip(text, 200);
  const shown = command?.split(" && ").every((part) => text.includes(part)) ?? true;
  return command && !shown ? `${label} ${codeSpan(clip(command, 120))}` : label;
}

/** Completes "CI / check › Lint …". */
export function resultWords({ result }: Evidence): string {
  return RESULTS.get(result) ?? result.replaceAll("_", " ");
}

/** Among twelve matrix legs, the one that failed comes first. */
export function tellingFirst(evidence: Evidence[]): Evidence[] {
  const rank = ({ result }: Evidence): number => ["failure", "success"].indexOf(result);
  const withRank = (wanted: number): Evidence[] => evidence.filter((entry) => rank(entry) === wanted);
  return [...withRank(0), ...withRank(-1), ...withRank(1)];
}

/** What to do about a gate. Undefined when there is nothing to do but wait. */
export function gateFix(gate: GateResult): string | undefined {
  const standing = standingOf(gate);
  if (!holdsBack(gate)) return undefined;
  if (gate.fix) return gate.fix;
  if (standing === "person") return `Try it, then comment \`/phase-gate confirm ${gate.id}\``;
  if (standing === "unproven") return `Have CI prove it, or comment \`/phase-gate confirm ${gate.id}\``;
  return undefined;
}

/** Why a gate that is not proven holds nothing back. */
export function gateExcuse(gate: GateResult): string | undefined {
  if (gate.status === "deferred") return "Deferred to the pull request that finishes the phase.";
  if (standingOf(gate) === "queued") return gate.detail ?? "It runs in the merge queue, and must pass there.";
  return undefined;
}
