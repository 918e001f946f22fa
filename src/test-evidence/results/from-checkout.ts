import { withNested } from "../../gates/commands/call.js";
import { expandCommand } from "../../gates/commands/expand.js";
import { findChangeToCommand } from "../../gates/evidence/redefinition.js";
import { usualCommand } from "../../gates/evidence/usual-command.js";
import { leftToCi, leftToRunFlag } from "../../gates/not-run.js";
import { readRequiredChecks } from "../../gates/sentence/required-checks.js";
import type { GateInput, RunCommand } from "../../gates/types.js";
import { onceEachInTurn } from "../../once.js";
import type { Stack } from "../../tools/types.js";
import type { ResultSet, ResultSource } from "./types.js";

/** For a repository whose scripts say nothing of how its tests are run. */
const PLAIN_COMMANDS: Partial<Record<Stack, string>> = {
  python: "pytest -v",
  go: "go test -v ./...",
  rust: "cargo test",
};

/** Results of `check --run`. `done` are the commands that other gates have run already. */
export function resultsFromCheckout(input: GateInput, done: string[]): ResultSource {
  const { run } = input;
  // Commands share one checkout, so they must not overlap.
  const read = onceEachInTurn(async (command) => run && runCommand(command, input, run));
  const readAll = async (commands: string[]): Promise<ResultSet[]> => {
    const sets = await Promise.all(commands.map(read));
    return sets.filter((set) => set !== undefined);
  };
  const behind: ResultSource["readBehind"] = async ({ name }) =>
    done.includes(name) ? read(name) : undefined;

  return {
    async roundsFor(stacks) {
      if (!run) return leftToRunFlag(input, "its tests");
      const commands = await findTestCommands(input, stacks);
      if (commands.length === 0 && done.length === 0) return leftToCi();
      return [() => readAll(done), ...commands.map((command) => () => readAll([command]))];
    },
    readBehind: behind,
    knownBehind: behind,
  };
}

async function findTestCommands(
  input: GateInput,
  stacks: (Stack | undefined)[],
): Promise<string[]> {
  const asks = ["tests pass", "e2e tests pass"].flatMap((text) => readRequiredChecks(text));
  const usual = await Promise.all(
    asks.map((ask) => usualCommand(ask, input.targetTree, input.head)),
  );
  const plain = stacks.map((stack) => stack && PLAIN_COMMANDS[stack]);
  const commands = new Set([...usual, ...plain]);
  return [...commands].filter((command) => command !== undefined);
}

async function runCommand(command: string, input: GateInput, run: RunCommand): Promise<ResultSet> {
  const { ok, tests = { runs: [] } } = await run(command);
  return {
    ...tests,
    name: `The output of ${command}`,
    calls: withNested(await expandCommand(command, input.head)),
    isRed: !ok,
    findRedefinition: () => findChangeToCommand(command, input),
  };
}
