import { applyRulingsToGate } from "../../commands/decisions.js";
import { gatesOf } from "../../gates/of-phase.js";
import { proveCiPasses, proveGates, proveNothingIsRed } from "../../gates/prove.js";
import { foldRepeats } from "../../gates/repeats.js";
import type { GateInput, GateResult } from "../../gates/types.js";
import type { LinkedPhase } from "../../link/types.js";
import { createTestProver } from "../../test-evidence/prove.js";
import { keepFallback } from "./added-gates.js";
import { askIfAdmitted, withoutAdmitted } from "./admitted.js";
import { readCodeOf } from "./backing.js";
import { deferIfNotDue, deferUnmarked } from "./defer.js";
import { addFurtherEvidence } from "./further-evidence.js";
import type { EvaluationInput } from "./input.js";
import { endIfNeverEnded, endIfNeverStarted } from "./overdue.js";
import { askAboutTasks } from "./person-tasks.js";
import { askWriterToVouch, explainMissingWork, findPhasesWithoutProof } from "./vouch.js";

/**
 * Proves the phases' gates from CI, and then applies what people have confirmed and waived. What no
 * plan states is numbered last, so that no gate's id moves when it comes or goes.
 */
export async function assessGates(
  input: EvaluationInput,
  linkedPhases: LinkedPhase[],
): Promise<GateResult[]> {
  const { planEdits, otherCommit } = input;
  const declared = await input.plans.declaredCommands(input.target);
  const gateInput = { ...input, targetTree: input.target, declared };

  const stated = await keepFallback(gatesOf(linkedPhases), linkedPhases, gateInput);
  const tests = createTestProver(gateInput, linkedPhases);
  const proven = await tests.prove(await proveGates(stated, tests.input));
  let gates = proven.map((gate) => endIfNeverStarted(gate, input));
  gates = gates.map((gate) => deferIfNotDue(gate, linkedPhases, planEdits));
  const missingWork = explainMissingWork(input, linkedPhases);
  if (missingWork)
    gates.push(askWriterToVouch(nextId(gates), missingWork, linkedPhases, planEdits));

  if (otherCommit) gates = await addFurtherEvidence(otherCommit, gates, gateInput);
  gates = gates.map((gate) => endIfNeverEnded(gate, input));
  if (isDirectPush(input)) gates = deferUnmarked(gates, input);
  const backings = await readCodeOf(input).backings();
  gates = gates.map((gate) => askIfAdmitted(gate, linkedPhases, backings));
  gates = gates.concat(askAboutTasks(withoutAdmitted(linkedPhases, backings), gates.length + 1));

  const lastId = nextId(gates);
  gates = foldRepeats(gates, linkedPhases).map((gate) => applyRulings(gate, input));
  const redCi = await findRedCi(lastId, proven, gateInput);
  if (redCi?.status === "pending" && gates.some(isHeldByCi)) return gates;
  const last = redCi ?? (await askWhereNothingRan(lastId, gates, linkedPhases, gateInput));
  return last ? gates.concat(applyRulings(await tests.explain(last), input)) : gates;
}

function nextId(gates: GateResult[]): string {
  return `G${gates.length + 1}`;
}

/** While one gate is, a further row to say that CI still runs tells nobody anything. */
function isHeldByCi({ status }: GateResult): boolean {
  return status === "pending" || status === "failed";
}

function isDirectPush({ ciTrigger }: EvaluationInput): boolean {
  return ciTrigger.kind === "push" && ciTrigger.direct === true;
}

function applyRulings(gate: GateResult, { rulings }: EvaluationInput): GateResult {
  return rulings ? applyRulingsToGate(gate, rulings) : gate;
}

/** It is never deferred: a partial claim needs green CI as much as a whole one. */
async function findRedCi(
  id: string,
  proven: GateResult[],
  input: EvaluationInput & GateInput,
): Promise<GateResult | undefined> {
  const gate = await proveNothingIsRed(id, proven, input);
  return gate && endIfNeverEnded(gate, input);
}

/** Every gate may be deferred, but ticks that neither CI nor a person has backed get no green. */
async function askWhereNothingRan(
  id: string,
  gates: GateResult[],
  linkedPhases: LinkedPhase[],
  input: EvaluationInput & GateInput,
): Promise<GateResult | undefined> {
  // A pushed commit has nowhere to confirm, and is held by `judgePush`.
  if (isDirectPush(input)) return undefined;
  const unbacked = findPhasesWithoutProof(gates, linkedPhases, input.planEdits);
  if (unbacked.length === 0) return undefined;
  const ciPasses = await proveCiPasses(input);
  if (ciPasses.status !== "unproven" || ciPasses.cause === "redefined") return undefined;
  const why = "No CI has built, tested or linted this pull request";
  return askWriterToVouch(id, why, unbacked, input.planEdits);
}
