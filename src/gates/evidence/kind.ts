import { touchedPaths } from "../../files/diff.js";
import { listChecks } from "../ci/checks.js";
import { type CiContext, isInPlay } from "../ci/context.js";
import type { Check } from "../ci/run-checks.js";
import { type GateOutcome, judge } from "../outcome.js";
import { kindsNamed } from "../sentence/kinds.js";
import { checkName, isPlain, type RequiredCheck } from "../sentence/required-checks.js";
import type { Gate } from "../types.js";
import type { Pipeline } from "../workflows/types.js";
import { bareName, findAwaitedCi, isOpaque } from "./foreign-ci.js";
import { findKindProof } from "./kind-proof.js";
import { stepCommandsOfKind } from "./kind-steps.js";
import { findUntouchedSource } from "./plan-package.js";
import { judgeProof, type KindProof } from "./proof.js";
import { findChangeToSteps, stepCommandsBehind, unlessRedefined } from "./redefinition.js";
import { judgeRunGates } from "./run-gates.js";
import { suggestMapping, suggestStep } from "./suggestion.js";
import { usualCommand } from "./usual-command.js";

const EVERY_TEST = /\b(all|existing|full|entire|whole)\b(?!.*\bunit\b)/i;

/** A gate such as "All tests pass" rests on every step and check that is clearly of its kind. */
export async function judgeKind(
  ciContext: CiContext,
  gate: Gate,
  ask: RequiredCheck,
  allowed: string[],
): Promise<GateOutcome> {
  const find = (pipeline: Pipeline): KindProof => findProofIn(ciContext, pipeline, gate, ask);
  const proof = find(ciContext.mergedPipeline);
  const checks = await listChecks(ciContext);
  const named = checks.filter((check) => isNamedFor(ask, check));
  const steps = await judgeProof(ciContext, proof, find, allowed);

  const onTarget = find(ciContext.targetPipeline);
  const behindChecks = stepCommandsBehind(ciContext, named);
  const restsOn = onTarget.parts.flat().concat(onTarget.related, behindChecks);
  const change = await findChangeToSteps(ciContext, restsOn);

  const isProvableByName = named.length > 0 && proof.objection === undefined;
  let stepEvidence = steps.evidence;
  if (isProvableByName) stepEvidence = stepEvidence.filter(({ result }) => result !== "filtered");
  const checkEvidence = named.map(({ evidence }) => evidence);
  const outcome = judge(stepEvidence.concat(checkEvidence), allowed);
  const isProvable = proof.parts.length > 0 || isProvableByName;
  if (isProvable || outcome.status === "failed") return unlessRedefined(outcome, change);

  const command = await usualCommand(ask, ciContext.input.targetTree, ciContext.input.head);
  if (command !== undefined) {
    const recorded = await judgeRunGates(ciContext, command);
    if (recorded) return unlessRedefined(recorded, change);
  }
  const awaited = findAwaitedCi(ciContext, checks);
  if (awaited.length > 0) return judge(awaited);

  const detail = proof.objection ?? `No step or check is clearly one for ${checkName(ask)}.`;
  const suggestion = suggestEvidence(ciContext, gate, command);
  return unlessRedefined({ ...judge([]), detail, ...suggestion }, change);
}

/** A check whose steps cannot be read counts by its name, for a gate that asks no particulars. */
function isNamedFor(ask: RequiredCheck, check: Check): boolean {
  if (!isPlain(ask) || !isOpaque(check)) return false;
  return kindsNamed(bareName(check)).includes(ask.kind);
}

function suggestEvidence(
  { mergedPipeline, input }: CiContext,
  gate: Gate,
  command: string | undefined,
): Pick<GateOutcome, "command" | "fix" | "snippet"> {
  if (command === undefined) return suggestMapping(gate, "NAME");
  return { command, ...suggestStep(command, mergedPipeline, input.ciTrigger) };
}

/**
 * A release workflow's swallowed tests say nothing of this commit, but a filtered one explains a
 * missing proof.
 */
function findProofIn(
  ciContext: CiContext,
  pipeline: Pipeline,
  gate: Gate,
  ask: RequiredCheck,
): KindProof {
  const touched = touchedPaths(ciContext.input.diff);
  const asksForTests = ask.kind === "tests" && isPlain(ask);
  const ownSource = asksForTests ? findUntouchedSource(gate, pipeline.tree, touched) : undefined;
  const changed = touched.concat(ownSource ?? []);
  const liveSteps = pipeline.steps.filter(({ workflow }) => isInPlay(ciContext, workflow));
  const livePipeline = { ...pipeline, steps: liveSteps };
  const proof = { ...findKindProof(ask, livePipeline, changed), mustCover: changed };
  if (proof.parts.length === 0) proof.parts = findKindProof(ask, pipeline, changed).parts;

  // "All tests pass" is not true while the end-to-end tests fail, though "Unit tests pass" may be.
  if (asksForTests && EVERY_TEST.test(gate.text)) {
    const endToEnd = stepCommandsOfKind("e2e", livePipeline).filter(({ call }) => !call.doubt);
    proof.related = proof.related.concat(endToEnd);
  }
  return proof;
}
