import { existsSync } from "node:fs";
import { checkLocal } from "../../engine/local.js";
import { InputError } from "../../errors.js";
import { requireCheckout } from "../../git/checkout.js";
import { commandRunner } from "../../git/run-command.js";
import { createPlanReader } from "../../plan/reader.js";
import { loadSyntax } from "../../syntax/load.js";
import { shortSha } from "../../text/wording.js";
import { readTimeout } from "../arguments.js";
import { openUserCache } from "../cache.js";
import { readConversationStart } from "./conversation.js";
import { readOwnWork } from "./own-work.js";
import { readStopEvent } from "./protocol.js";
import { reasonToContinue } from "./reason.js";

const FIX_FOLDER = "Run the hook on the machine, or in the container, where the agent works.";

export interface StopOptions {
  base?: string;
  run?: boolean;
  timeout: string;
}

/** The answer that sends an agent back, or undefined when it may stop. */
export async function answerStop(input: string, options: StopOptions): Promise<object | undefined> {
  const event = readStopEvent(input);
  if (!event.canBeSentBack) return undefined;

  const startedAt = readConversationStart(event.transcript);
  const reason = await judgeFolder(event.folder ?? process.cwd(), startedAt, options);
  return reason === undefined ? undefined : event.sendBack(reason);
}

async function judgeFolder(
  folder: string,
  startedAt: number | undefined,
  options: StopOptions,
): Promise<string | undefined> {
  const timeoutSeconds = readTimeout(options.timeout);
  if (!existsSync(folder)) {
    throw new InputError(`The event names the folder ${folder}, which is not there.`, FIX_FOLDER);
  }
  const checkout = await requireCheckout(folder, openUserCache("git"));
  const work = await readOwnWork(checkout, options.base, startedAt);
  if (!work) return undefined;

  const runner = commandRunner({ cwd: checkout.root, timeoutSeconds, env: process.env });
  const report = await checkLocal({
    ...work,
    // A branch is named before its work is done, so its name claims nothing yet.
    branch: undefined,
    history: checkout.history,
    plans: createPlanReader(),
    syntax: loadSyntax,
    run: options.run ? runner : undefined,
  });

  const command = ["phase-gate check"];
  const targetTip = await checkout.history.tip(work.targetBranch);
  const needsBase = options.base !== undefined || (targetTip && targetTip !== work.targetSha);
  if (needsBase) command.push(`--base ${shortSha(work.targetSha)}`);
  if (options.run) command.push("--run");
  return reasonToContinue(report, command.join(" "));
}
