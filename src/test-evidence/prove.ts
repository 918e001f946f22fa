import type { GateInput, GateResult, RunCommand } from "../gates/types.js";
import type { LinkedPhase } from "../link/types.js";
import { once, onceEach } from "../once.js";
import type { SyntaxLoader } from "../review/quality/types.js";
import type { TestContext } from "./context.js";
import type { ResultSource } from "./results/types.js";

/** Adds what the tests that ran have to say to gates that CI's steps have judged. */
export interface TestProver {
  /** The input to judge the steps with, so that no command runs twice. */
  input: GateInput;
  prove(gates: GateResult[]): Promise<GateResult[]>;
  /** Names the tests behind a step that has failed. */
  explain(gate: GateResult): Promise<GateResult>;
}

/** It loads the rest of this folder on first use, which keeps the Action's start-up small. */
export function createTestProver(
  given: GateInput & { syntax?: SyntaxLoader },
  linkedPhases: LinkedPhase[],
): TestProver {
  const commandsRun: string[] = [];
  const input = { ...given, run: remembering(given.run, commandsRun) };
  const readFile = onceEach(async (path: string) => {
    const { readTestFile } = await import("./source/read.js");
    return readTestFile(input.head, path, given.syntax);
  });
  const context: TestContext = { input, linkedPhases, readFile };
  let isSourceOpen = false;
  const openSource = once(() => {
    isSourceOpen = true;
    return openResults(input, [...commandsRun]);
  });

  async function explain(gate: GateResult): Promise<GateResult> {
    if (!isFailedStep(gate)) return gate;
    const { nameFailingTests } = await import("./steps.js");
    return nameFailingTests(gate, await openSource());
  }

  async function doubt(gate: GateResult): Promise<GateResult> {
    const hasResults = isSourceOpen || commandsRun.length > 0;
    if (!hasResults || !isPassedStep(gate)) return gate;
    const { unlessNoTestRan } = await import("./steps.js");
    return unlessNoTestRan(gate, await openSource());
  }

  async function prove(gates: GateResult[]): Promise<GateResult[]> {
    const { proveByTests } = await import("./gate.js");
    const proven = await Promise.all(gates.map((gate) => proveByTests(context, gate, openSource)));
    const explained = await Promise.all(proven.map(explain));
    return Promise.all(explained.map(doubt));
  }

  return { input, prove, explain };
}

/** A command that a gate has run is not run again for its tests. */
function remembering(run: RunCommand | undefined, commands: string[]): RunCommand | undefined {
  if (!run) return undefined;
  return onceEach((command: string) => {
    commands.push(command);
    return run(command);
  });
}

/** The workflow and shell parsers are loaded only when results are needed. */
async function openResults(input: GateInput, commandsRun: string[]): Promise<ResultSource> {
  if (input.ci) {
    const { resultsFromCi } = await import("./results/from-ci.js");
    return resultsFromCi(input, input.ci);
  }
  const { resultsFromCheckout } = await import("./results/from-checkout.js");
  return resultsFromCheckout(input, commandsRun);
}

function isFailedStep({ status, tests }: GateResult): boolean {
  return status === "failed" && !tests;
}

function isPassedStep({ status, tests, basis }: GateResult): boolean {
  return status === "passed" && !tests && basis !== "ci-passes";
}
