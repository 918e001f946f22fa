import type { Gate, GateResult, GateStatus, Waiver } from "../gates/types.js";
import type { LinkedPhase } from "../link/types.js";
import { shortHash } from "../plan/identity.js";
import type { Finding } from "../review/types.js";
import type { Command } from "./parse.js";

/** What a PR changes, and which phases it is linked to. A decision lapses when these change. */
export interface Fingerprints {
  diff: string;
  link: string;
}

/**
 * What the sticky comment showed, which is all that a person can have been answering. Receipts
 * store it under these keys.
 */
export interface ShownReport {
  /** The diff's fingerprint. */
  print: string;
  /** The link's fingerprint. */
  scope: string;
  gates: { id: string; key: string; status: GateStatus }[];
  /** The ids that stood for other gates in the view before this one. */
  reused?: string[];
}

export interface ShownView {
  view: ShownReport;
  /** When it was first shown. */
  since: string;
}

/** A `confirm` or `waive` by someone who may give it. */
export interface GateDecision {
  /** Changes with the comment's text. */
  key: string;
  at: string;
  command: Extract<Command, { kind: "confirm" | "waive" }>;
  waiver: Waiver;
}

/** Ties a decision to what was on view when it was made. Receipts store it under these keys. */
export interface Binding {
  decision: string;
  /** The diff's fingerprint. Missing when nothing was on view. */
  print?: string;
  /** The link's fingerprint. */
  scope?: string;
  gates: string[];
}

export type BoundDecision = GateDecision & { binding: Binding };

/** Every decision on a PR, and the fingerprints that tell which of them still hold. */
export interface Rulings {
  decisions: BoundDecision[];
  fingerprints: Fingerprints;
}

export function linkFingerprint(linkedPhases: LinkedPhase[]): string {
  const phases = linkedPhases.map(({ plan, phase }) => [plan.path, phase.id]);
  return shortHash(JSON.stringify(phases));
}

/** A gate's id is only its position. This is what a decision holds on to. */
export function gateKey({ source, text, rewordings = [] }: Gate, linkHash: string): string {
  const owner = source ? [source.plan, source.phase] : linkHash;
  return shortHash(JSON.stringify([owner, text, ...rewordings]));
}

export function viewOf({ diff, link }: Fingerprints, gates: GateResult[]): ShownReport {
  return {
    print: diff,
    scope: link,
    gates: gates.map((gate) => ({ id: gate.id, key: gateKey(gate, link), status: gate.status })),
  };
}

/** Whether each gate's id means the same in two views. */
export function isSameView(a: ShownReport, b: ShownReport): boolean {
  if (a.print !== b.print || a.scope !== b.scope) return false;
  if (a.gates.length !== b.gates.length) return false;
  return a.gates.every(({ key }, index) => key === b.gates[index]?.key);
}

/** A view as it is recorded in place of the one that was shown. */
export function succeedView(shown: ShownReport | undefined, view: ShownReport): ShownReport {
  if (!shown) return view;
  if (isSameView(shown, view)) return { ...view, reused: shown.reused };
  const oldKeys = new Map(shown.gates.map(({ id, key }) => [id, key]));
  const reused = view.gates.filter(({ id, key }) => oldKeys.has(id) && oldKeys.get(id) !== key);
  if (reused.length === 0) return view;
  return { ...view, reused: reused.map(({ id }) => id) };
}

/** Binds each decision once, when it is first seen, to the view that stood when it was made. */
export function bindDecisions(
  decisions: GateDecision[],
  known: Binding[],
  shown: ShownView | undefined,
): BoundDecision[] {
  return decisions.map((decision) => {
    const recorded = known.find((binding) => binding.decision === decision.key);
    return { ...decision, binding: recorded ?? bindToView(decision, shown) };
  });
}

/** GitHub's times are whole seconds, so within one it is not known which view an id was read in. */
function mayPrecede({ at, command: { gates } }: GateDecision, { view, since }: ShownView): boolean {
  const delay = Date.parse(at) - Date.parse(since);
  if (delay !== 0) return delay < 0;
  return gates !== "all" && gates.some((id) => view.reused?.includes(id));
}

function bindToView(decision: GateDecision, shown: ShownView | undefined): Binding {
  const { key, command } = decision;
  if (!shown || mayPrecede(decision, shown)) return { decision: key, gates: [] };
  const { view } = shown;
  const covered = view.gates.filter(({ id, status }) => coversGate(command, id, status));
  const gates = covered.map((gate) => gate.key);
  return { decision: key, print: view.print, scope: view.scope, gates };
}

function coversGate(command: GateDecision["command"], id: string, status: GateStatus): boolean {
  if (command.gates === "all") return isOpenToConfirm(status);
  if (!command.gates.includes(id)) return false;
  return command.kind === "waive" || status !== "failed";
}

function isOpenToConfirm(status: GateStatus): boolean {
  return status === "unproven" || status === "deferred";
}

function decisionsInForce({ decisions, fingerprints }: Rulings): BoundDecision[] {
  return decisions.filter(({ binding }) => binding.print === fingerprints.diff);
}

export function applyRulingsToGate(gate: GateResult, rulings: Rulings): GateResult {
  const decisions = decisionsInForce(rulings).filter(({ binding }) =>
    binding.gates.includes(gateKey(gate, rulings.fingerprints.link)),
  );
  const confirm = decisions.findLast(({ command }) => command.kind === "confirm");
  if (confirm && isOpenToConfirm(gate.status)) return settleGate(gate, "passed", confirm.waiver);
  const waive = decisions.findLast(({ command }) => command.kind === "waive");
  if (waive && gate.status !== "passed") return settleGate(gate, "waived", waive.waiver);
  return gate;
}

function settleGate(gate: GateResult, status: GateStatus, decidedBy: Waiver): GateResult {
  const { cause: _cause, fix: _fix, snippet: _snippet, ...withoutAdvice } = gate;
  return { ...withoutAdvice, status, decidedBy };
}

export function applyRulingsToFinding(finding: Finding, rulings: Rulings): Finding {
  const waive = decisionsInForce(rulings).findLast(({ command, binding }) => {
    const namesRule = command.kind === "waive" && command.rule === finding.rule;
    return namesRule && binding.scope === rulings.fingerprints.link;
  });
  return waive ? { ...finding, waiver: waive.waiver } : finding;
}
