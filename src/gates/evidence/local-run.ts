import { type Judgement, worstOf } from "../judgement.js";
import type { GateFacts } from "../types.js";
import { changeToCommand, unlessRedefined } from "./redefinition.js";

/** Runs a gate's commands in the checkout. */
export async function judgeByRunning(
  commands: string[],
  facts: GateFacts,
  run: NonNullable<GateFacts["run"]>,
): Promise<Judgement> {
  const judgements: Judgement[] = [];
  for (const command of commands) {
    const { ok, result, output } = await run(command);
    const evidence = [{ name: command, result, ...(ok ? {} : { output }) }];
    judgements.push(
      unlessRedefined({ status: ok ? "passed" : "failed", evidence }, await changeToCommand(command, facts)),
    );
  }
  return worstOf(judgements);
}
