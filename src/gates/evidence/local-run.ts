import { type GateOutcome, worstOf } from "../outcome.js";
import type { Evidence, GateInput, RunCommand } from "../types.js";
import { findChangeToCommand, unlessRedefined } from "./redefinition.js";

/** Runs a gate's commands in the checkout. */
export async function judgeByRunning(
  commands: string[],
  input: GateInput,
  run: RunCommand,
): Promise<GateOutcome> {
  const outcomes: GateOutcome[] = [];
  for (const command of commands) {
    const { ok, result, output } = await run(command);
    const evidence: Evidence = { name: command, result };
    if (!ok) evidence.output = output;
    const outcome: GateOutcome = { status: ok ? "passed" : "failed", evidence: [evidence] };
    const change = await findChangeToCommand(command, input);
    outcomes.push(unlessRedefined(outcome, change));
  }
  return worstOf(outcomes);
}
