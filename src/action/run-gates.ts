import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { perform } from "../engine/perform.js";
import type { Context } from "../engine/work.js";
import { InputError } from "../errors.js";
import { runRecord } from "../gates/run-record.js";
import type { CommandResult, RunCommand } from "../gates/types.js";
import { openCheckout } from "../git/checkout.js";
import { commandRunner } from "../git/run-command.js";
import { shortSha } from "../text/wording.js";
import type { Job } from "./context.js";
import { withRetries } from "./drain.js";
import { gateEnvironment } from "./gate-environment.js";
import type { Inputs } from "./inputs.js";
import { annotate, log, logGroup } from "./log.js";
import { setOutputs, writeSummary } from "./results.js";
import type { Run } from "./runner.js";
import { workOf } from "./work.js";

/** Every other event has a token that can write, or runs on a commit other than the change. */
const EVENTS = ["pull_request", "merge_group"];
/** A hosted job's own limit. The workflow's `timeout-minutes` is the place for a shorter one. */
const TIMEOUT_SECONDS = 6 * 60 * 60;

/** Runs the linked gates that the rest of CI does not, and resolves to whether they all passed. */
export async function runGates({ context }: Job, inputs: Inputs, run: Run): Promise<boolean> {
  const [work] = EVENTS.includes(run.event) ? workOf(run) : [];
  if (!work) {
    throw new InputError(
      `\`run-gates\` does not work on this \`${run.event}\` event.`,
      "Put it in a job that runs only on `pull_request` and `merge_group`.",
    );
  }
  await requireCheckout(run);

  const env = gateEnvironment(process.env, inputs["github-token"]);
  const runner = commandRunner({ cwd: run.workspace, timeoutSeconds: TIMEOUT_SECONDS, env });
  const outcomes = new Map<string, CommandResult>();
  const gateContext: Context = {
    ...context,
    dryRun: true,
    models: undefined,
    selection: { phase: inputs.phase, plan: inputs.plan },
    run: recordOutcomes(runner, outcomes),
  };
  const result = await withRetries(() => perform(gateContext, work), sleep);

  annotateOutcomes(outcomes);
  setOutputs(result.report, [result]);
  if (result.summary) await writeSummary([result.summary]);
  return [...outcomes.values()].every(({ ok }) => ok);
}

/** The notice is the record from which a later evaluation learns what ran here. */
function annotateOutcomes(outcomes: Map<string, CommandResult>): void {
  const passed: string[] = [];
  const failed: string[] = [];
  for (const [command, { ok }] of outcomes) {
    if (ok) passed.push(command);
    else failed.push(command);
  }
  annotate({ level: "notice", ...runRecord(passed, failed) });

  for (const [command, { ok, result }] of outcomes) {
    if (ok) continue;
    annotate({ level: "error", title: "A gate failed", message: `\`${command}\`: ${result}` });
  }
}

/** Runs each command once, however often the evaluation is tried, and keeps its outcome. */
function recordOutcomes(runCommand: RunCommand, outcomes: Map<string, CommandResult>): RunCommand {
  return async (command) => {
    const known = outcomes.get(command);
    if (known) return known;
    log(`Running ${command}`);
    const outcome = await runCommand(command);
    outcomes.set(command, outcome);
    logGroup(`${command}: ${outcome.result}`, outcome.output);
    return outcome;
  };
}

/**
 * A command that passes in an empty folder, or on another commit, would be taken for proof of this
 * one.
 */
async function requireCheckout({ workspace, sha, head }: Run): Promise<void> {
  const fix = "Run `actions/checkout` before this step, with no `ref` and no `path`.";
  const found = await findCheckedOutCommit(workspace);
  if (found && found !== sha && found !== head) {
    throw new InputError(
      `The workspace holds ${shortSha(found)}, which is not the commit under test.`,
      fix,
    );
  }
  if (readdirSync(workspace).length === 0) throw new InputError("The workspace is empty.", fix);
}

/** Undefined on a runner without git, where actions/checkout unpacks an archive. */
async function findCheckedOutCommit(workspace: string): Promise<string | undefined> {
  if (!existsSync(join(workspace, ".git"))) return undefined;
  const checkout = await openCheckout(workspace);
  return checkout.head;
}
