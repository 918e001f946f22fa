import { onceEach } from "../once.js";
import { CI_PASSES, type Demand, demandOf } from "./demand.js";
import type { CiDemand, CiJudge } from "./evidence/from-ci.js";
import { judgeTestsExist } from "./evidence/tests-exist.js";
import { usualCommand } from "./evidence/usual-command.js";
import type { Judgement } from "./judgement.js";
import { withFallback } from "./of-phase.js";
import type { Gate, GateFacts, GateResult } from "./types.js";

type Prove = (gate: Gate) => Promise<GateResult>;

/** Gives each gate, in order, one of passed, failed, pending and unproven. Adds "CI passes" where it is due. */
export function proveGates(gates: Gate[], facts: GateFacts): Promise<GateResult[]> {
  return Promise.all(withFallback(gates, (gate) => demandOf(gate, facts.config, facts.declared)).map(prover(facts)));
}

export function proveCiPasses(facts: GateFacts): Promise<GateResult> {
  return prover(facts)({ id: "G1", text: CI_PASSES });
}

/** The workflow and shell parsers are loaded only when there is CI to read or a command to run. */
function prover(facts: GateFacts): Prove {
  const { ci } = facts;
  const run = facts.run && oneAtATime(facts.run);
  let judgeFromCi: Promise<CiJudge> | undefined;

  async function automated(gate: Gate, demand: CiDemand): Promise<GateResult> {
    if (ci) judgeFromCi ??= import("./evidence/from-ci.js").then(({ ciJudge }) => ciJudge(facts, ci));
    const fromCi = await (await judgeFromCi)?.(gate, demand);
    const stated = { ...gate, ...("command" in demand && demand.command ? { command: demand.command } : {}) };
    const leftToUs = !fromCi || fromCi.cause === "no-evidence" || fromCi.cause === "filtered";
    const commands = leftToUs ? await commandsOf(gate, demand, facts) : [];
    if (!run || commands.length === 0) return { ...stated, basis: demand.basis, ...(fromCi ?? notRun(commands)) };
    const { judgeByRunning } = await import("./evidence/local-run.js");
    return { ...stated, basis: "run", ...(await judgeByRunning(commands, facts, run)) };
  }

  return async (gate) => {
    const demand = demandOf(gate, facts.config, facts.declared);
    switch (demand.basis) {
      case "person":
        return { ...gate, basis: "person", ...needsPerson(gate) };
      case "bookkeeping":
        return { ...gate, basis: "bookkeeping", status: "passed", vacuous: true, evidence: [] };
      case "tests-exist":
        return { ...gate, basis: "tests-exist", ...judgeTestsExist(facts.diff) };
      default:
        return withDemandBeyond(await automated(gate, demand), demand);
    }
  };
}

/** Empty when some part of the gate has no command. */
async function commandsOf(gate: Gate, demand: CiDemand, { target, head }: GateFacts): Promise<string[]> {
  if (demand.basis !== "kind") return gate.command ? [gate.command] : [];
  const usual = await Promise.all(demand.asks.map((ask) => usualCommand(ask, target, head)));
  if (!usual.every((command) => command !== undefined)) return [];
  return demand.command === undefined ? usual : [demand.command, ...usual];
}

/** A command that fails still fails the gate, but its success is not all that the sentence asks for. */
function withDemandBeyond(result: GateResult, demand: Demand): GateResult {
  if (demand.basis !== "command" || !demand.beyond || result.status === "failed" || result.status === "pending") {
    return result;
  }
  const { snippet: _snippet, ...rest } = result;
  const detail = `The gate asks for ${demand.beyond}.`;
  return { ...rest, basis: "person", ...needsPerson(result), evidence: result.evidence, detail };
}

function needsPerson({ id }: Gate): Judgement {
  return {
    status: "unproven",
    cause: "needs-person",
    evidence: [],
    fix: `Check it, then comment \`/phase-gate confirm ${id}\`.`,
  };
}

function notRun(commands: string[]): Judgement {
  const fix = commands.length > 0 ? "Add `--run` to run it here." : "Open a pull request, and CI will decide.";
  return { status: "unproven", cause: "not-run", evidence: [], fix };
}

/** Commands share one checkout, so they must not overlap, and two gates may name the same one. */
function oneAtATime<T>(run: (command: string) => Promise<T>): (command: string) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return onceEach((command) => {
    const result = last.then(() => run(command));
    last = result;
    return result;
  });
}
