import { hasPushMark, withoutPushMark } from "../gates/push-mark.js";
import type { Evidence, GateResult } from "../gates/types.js";
import { clip, clipProse, codeSpan } from "../text/escape.js";

/** A gate's status, with the kinds of `unproven` that a reader acts on differently told apart. */
export type GateState = GateResult["status"] | "person" | "not-run" | "queued";

const WORST_FIRST: GateState[] = [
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

export function gateStateOf({ status, cause }: GateResult): GateState {
  if (status !== "unproven") return status;
  if (cause === "needs-person") return "person";
  if (cause === "queue-only") return "queued";
  if (cause === "not-run") return "not-run";
  return "unproven";
}

function rankOf(gate: GateResult): number {
  return WORST_FIRST.indexOf(gateStateOf(gate));
}

export function worstFirst(gates: GateResult[]): GateResult[] {
  return gates.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Whether the gate keeps the verdict from being a pass. */
export function holdsBack(gate: GateResult): boolean {
  return rankOf(gate) <= WORST_FIRST.indexOf("pending");
}

export function waitsForCi(gates: GateResult[]): boolean {
  return gates.some(({ status }) => status === "pending");
}

/** The gate's text, and its command where the text does not show it. */
export function gateLabel({ text, command }: GateResult): string {
  const label = clipProse(text, 200);
  if (!command) return label;
  const showsCommand = command.split(" && ").every((part) => text.includes(part));
  if (showsCommand) return label;
  return `${label} ${codeSpan(clip(command, 120))}`;
}

/** A piece of evidence, and the words that follow its name. */
export interface EvidenceLine extends Evidence {
  words: string;
}

/** The evidence and the reason behind a gate's status, with nothing said twice. */
export function explainGate(gate: GateResult): { evidence: EvidenceLine[]; detail?: string } {
  const evidence = withoutRepeats(gate.evidence).sort(failuresFirst).map(describeEvidence);
  const detail = describeDeferral(gate) ?? gate.detail;
  const [first, ...others] = evidence;
  if (!first || !detail?.startsWith(`${first.name} `)) return { evidence, detail };

  // The detail opens with the evidence's name, so the two become one line.
  const merged = { ...first, words: detail.slice(first.name.length + 1) };
  return { evidence: [merged, ...others] };
}

/** A workflow that ran for both the push and the pull request is shown once. */
function withoutRepeats(evidence: Evidence[]): Evidence[] {
  const distinct = new Map<string, Evidence>();
  for (const entry of evidence) distinct.set(`${entry.result} ${entry.name}`, entry);
  const repeatsPullRun = ({ result, name }: Evidence): boolean =>
    hasPushMark(name) && distinct.has(`${result} ${withoutPushMark(name)}`);
  return [...distinct.values()].filter((entry) => !repeatsPullRun(entry));
}

/** Among twelve matrix legs, the one that failed is the one to see. */
function failuresFirst(a: Evidence, b: Evidence): number {
  return resultRank(a) - resultRank(b);
}

function resultRank({ result }: Evidence): number {
  if (result === "failure") return 0;
  if (result === "success") return 2;
  return 1;
}

function describeEvidence(entry: Evidence): EvidenceLine {
  const words = RESULTS.get(entry.result) ?? entry.result.replaceAll("_", " ");
  return { ...entry, words };
}

/** What to do about a gate. Undefined when there is nothing to do but wait. */
export function gateFix(gate: GateResult): string | undefined {
  if (!holdsBack(gate)) return undefined;
  if (gate.fix) return gate.fix;
  const state = gateStateOf(gate);
  const confirm = `\`/phase-gate confirm ${gate.id}\``;
  if (state === "person") return `Try it, then comment ${confirm}`;
  if (state === "unproven") return `Have CI prove it, or comment ${confirm}`;
  return undefined;
}

/** Why a gate that is not proven holds nothing back. */
export function describeDeferral(gate: GateResult): string | undefined {
  switch (gateStateOf(gate)) {
    case "deferred":
      return `Deferred to ${gate.deferredTo ?? "the pull request that finishes the phase"}.`;
    case "queued":
      return gate.detail ?? "It runs in the merge queue, and must pass there.";
    default:
      return undefined;
  }
}
