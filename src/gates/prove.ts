import { once, onceEachInTurn } from "../once.js";
import { judgeFiles } from "./evidence/files.js";
import type { CiJudge, CiRequirement } from "./evidence/from-ci.js";
import { judgeTestsExist } from "./evidence/tests-exist.js";
import { usualCommand } from "./evidence/usual-command.js";
import { leftToCi, leftToRunFlag } from "./not-run.js";
import { withFallback } from "./of-phase.js";
import type { GateOutcome } from "./outcome.js";
import { CI_PASSES, type GateRequirement, requirementOf } from "./requirement.js";
import type { Gate, GateInput, GateResult, RunCommand } from "./types.js";

/** What the gates of one evaluation share. */
interface Prover {
  input: GateInput;
  /** Gives nothing in a local check, which has no CI. */
  loadCiJudge(): Promise<CiJudge | undefined>;
  run: RunCommand | undefined;
}

/**
 * Gives each gate, in order, one of passed, failed, pending and unproven. Adds "CI passes" where it
 * is due.
 */
export function proveGates(gates: Gate[], input: GateInput): Promise<GateResult[]> {
  const prover = createProver(input);
  const all = withFallback(gates, (gate) => requirementOf(gate, input.config, input.declared));
  return Promise.all(all.map((gate) => proveGate(gate, prover)));
}

export function proveCiPasses(input: GateInput): Promise<GateResult> {
  return proveGate({ id: "G1", text: CI_PASSES }, createProver(input));
}

/**
 * The gate that no plan has to state: no build, test or lint is red or still runs. Undefined when
 * it holds, or when the other gates show all that stands against it.
 */
export async function proveNothingIsRed(
  id: string,
  gates: GateResult[],
  input: GateInput,
): Promise<GateResult | undefined> {
  if (!input.ci) return undefined;
  const { findRedCi } = await import("./evidence/from-ci.js");
  const outcome = await findRedCi(input, input.ci, gates);
  return outcome && { id, text: "No build, test or lint fails", basis: "ci-passes", ...outcome };
}

/** The workflow and shell parsers are loaded only when there is CI to read or a command to run. */
function createProver(input: GateInput): Prover {
  const loadCiJudge = once(async () => {
    if (!input.ci) return undefined;
    const { createCiJudge } = await import("./evidence/from-ci.js");
    return createCiJudge(input, input.ci);
  });
  // Commands share one checkout, so they must not overlap, and two gates may name the same one.
  return { input, loadCiJudge, run: input.run && onceEachInTurn(input.run) };
}

async function proveGate(gate: Gate, prover: Prover): Promise<GateResult> {
  const { config, declared, diff, ciTrigger } = prover.input;
  const requirement = requirementOf(gate, config, declared);
  switch (requirement.basis) {
    case "person": {
      const byFiles = requirement.files && judgeFiles(requirement.files, prover.input);
      if (byFiles) return { ...gate, basis: "tests-exist", ...byFiles };
      return { ...gate, basis: "person", ...needsPerson(gate) };
    }
    case "bookkeeping":
      if (requirement.needsPull && ciTrigger.kind === "push" && ciTrigger.direct) {
        return { ...gate, basis: "person", ...needsPerson(gate) };
      }
      return { ...gate, basis: "bookkeeping", status: "passed", vacuous: true, evidence: [] };
    case "tests-exist":
      return { ...gate, basis: "tests-exist", ...judgeTestsExist(diff) };
    default: {
      const result = await proveAutomatically(gate, requirement, prover);
      return askPersonForRest(await distrustIfLoosened(result, prover.input), requirement);
    }
  }
}

/** CI decides where it can. What it leaves open is run here, if that is allowed. */
async function proveAutomatically(
  gate: Gate,
  requirement: CiRequirement,
  { input, loadCiJudge, run }: Prover,
): Promise<GateResult> {
  const stated = { ...gate };
  if ("command" in requirement && requirement.command) stated.command = requirement.command;

  const judgeFromCi = await loadCiJudge();
  const fromCi = await judgeFromCi?.(gate, requirement);
  const isLeftOpen = !fromCi || fromCi.cause === "no-evidence" || fromCi.cause === "filtered";
  const commands = isLeftOpen ? await commandsOf(gate, requirement, input) : [];
  if (!run || commands.length === 0) {
    const notRun = commands.length > 0 ? leftToRunFlag(input, "it") : leftToCi();
    const outcome = fromCi ?? notRun;
    return { ...stated, basis: requirement.basis, ...outcome };
  }

  const { judgeByRunning } = await import("./evidence/local-run.js");
  const { commandToRun } = await import("./evidence/plan-package.js");
  const trees = [input.targetTree, input.head];
  const inPlace = await Promise.all(
    commands.map((command) =>
      requirement.basis === "command" ? commandToRun(gate, command, trees) : command,
    ),
  );
  const outcome = await judgeByRunning(inPlace, input, run);
  return { ...stated, basis: "run", ...outcome };
}

async function distrustIfLoosened(result: GateResult, input: GateInput): Promise<GateResult> {
  if (result.status !== "passed") return result;
  const { unlessSubjectLoosened } = await import("./evidence/redefinition.js");
  return unlessSubjectLoosened(result, input);
}

/** Empty when some part of the gate has no command. */
async function commandsOf(
  gate: Gate,
  requirement: CiRequirement,
  { targetTree, head }: GateInput,
): Promise<string[]> {
  if (requirement.basis !== "kind") return gate.command ? [gate.command] : [];
  const usual = await Promise.all(
    requirement.asks.map((ask) => usualCommand(ask, targetTree, head)),
  );
  if (!usual.every((command) => command !== undefined)) return [];
  return requirement.command === undefined ? usual : [requirement.command, ...usual];
}

/**
 * A command that fails still fails the gate, but its success is not all that the sentence asks for.
 */
function askPersonForRest(result: GateResult, requirement: GateRequirement): GateResult {
  if (requirement.basis !== "command" || !requirement.beyond) return result;
  if (result.status === "failed" || result.status === "pending") return result;

  const { snippet: _snippet, ...rest } = result;
  const detail = `The gate asks for ${requirement.beyond}.`;
  return { ...rest, basis: "person", ...needsPerson(result), evidence: result.evidence, detail };
}

export function needsPerson({ id }: Pick<Gate, "id">): GateOutcome {
  return {
    status: "unproven",
    cause: "needs-person",
    evidence: [],
    fix: `Check it, then comment \`/phase-gate confirm ${id}\`.`,
  };
}
