import { ignoreInputError } from "../errors.js";
import type { Settlement } from "../report/types.js";
import { codeSpan } from "../text/escape.js";
import type { MergedPull } from "./history/merged.js";
import { ACTIONS_BOT, type Host, type Pull, Unavailable } from "./ports.js";
import { type Conversation, findUnanswered } from "./pull/conversation.js";
import { judgePull } from "./pull/judge.js";
import type { PullEvaluation } from "./pull/types.js";
import { commitToTarget } from "./settle/commit.js";
import { planSettlement, type SettlementPlan } from "./settle/decide.js";
import { readTarget, type Target } from "./target.js";
import { findTickPull } from "./tick-branch.js";
import { proposeTicks, wasTurnedDown } from "./tick-pull/propose.js";
import { type Context, pullWork, type WorkResult } from "./work.js";

export interface SettlementResult extends Pick<WorkResult, "ticked" | "next"> {
  evaluation: PullEvaluation;
}

const ATTEMPTS = 5;
/** So many lost races for a branch that has not moved are a refusal in words that we misread. */
const RACES_ON_ONE_TIP = 3;

const QUEUED = "The tick pull request is in the merge queue, and they follow when it has left";

/** Ticks what a merged PR has earned, or unticks what it has lost. */
export async function settleMerge(
  context: Context,
  pull: MergedPull,
  conversation: Conversation,
): Promise<SettlementResult> {
  const racedTips: string[] = [];
  for (let attempt = 0; attempt < ATTEMPTS; attempt += 1) {
    const target = await readTarget(context, pull.defaultBranch).catch(ignoreInputError);
    if (!target) {
      // The report says what is wrong with the config, and the merge stays to be settled.
      const evaluation = await judgePull(context, pull, { conversation });
      return { evaluation, ticked: [], next: [] };
    }
    const open = await context.host.pulls.listOpen();
    const isStuck = racedTips.filter((sha) => sha === target.sha).length >= RACES_ON_ONE_TIP;
    const needsTickPull = isStuck || findTickPull(open, target.branch) !== undefined;
    const settle = needsTickPull ? settleByTickPull : settleByCommit;
    const result = await settle(context, pull, target, conversation);
    if (result === "raced") {
      if (!needsTickPull) racedTips.push(target.sha);
      continue;
    }
    const wasProposed = needsTickPull || conversation.receipt?.settlement?.state === "proposed";
    if (!wasProposed || !(await wasOutrun(context.host, target, result))) return result;
  }
  throw new Unavailable(
    `The target branch kept moving while the ticks for #${pull.number} were being written.`,
  );
}

/**
 * A tick PR can be merged just as its edits are withdrawn. "Nothing is left to do" is final, so it
 * must have been said of the target as it is.
 */
async function wasOutrun(
  { history }: Host,
  target: Target,
  { evaluation, next }: SettlementResult,
): Promise<boolean> {
  const state = evaluation.report.settlement?.state;
  const leftAlone = (state === "nothing" || state === "ticked") && next.length === 0;
  return leftAlone && (await history.tip(target.branch)) !== target.sha;
}

async function settleByCommit(
  context: Context,
  pull: MergedPull,
  target: Target,
  conversation: Conversation,
): Promise<SettlementResult | "raced"> {
  const planned = await planSettlement(context, pull, target, target.tree, conversation);
  const { edits, message, settlement } = planned;
  if (!message) return resultOf(planned, settlement);
  if (context.dryRun) {
    const detail = `A real run would commit "${message.subject}"`;
    return resultOf(planned, { state: "nothing", phases: [], detail });
  }
  if (await wasProposalDeclined(context.host, conversation)) {
    const detail = "A person closed the pull request that held them";
    return resultOf(planned, { ...settlement, state: "refused", detail });
  }

  const merge = { ...pull.merge, ownLogin: conversation.sticky?.author.login };
  const written = await commitToTarget(context, target, message, edits, merge);
  if (written.status === "raced") return "raced";
  if (written.status === "held") {
    return blockedResult(planned, "running-workflow", describeHold(written.workflow));
  }
  if (written.status === "refused") {
    const fix = "Check that phase-gate has `contents: write`, and that no rule forbids the change";
    return blockedResult(planned, "refusal", `The commit was refused: ${written.words}. ${fix}`);
  }
  if (written.status !== "moved") return settleByTickPull(context, pull, target, conversation);

  const { commit } = written;
  context.log("moved the plan", { pull: pull.number, commit, state: settlement.state });
  return {
    evaluation: withSettlement(planned.evaluation, { ...settlement, commit }),
    ticked: listTicked(settlement),
    // A push with the Action's own token starts no workflow, so we ask here for what follows it.
    next: [{ kind: "push", branch: target.branch, before: target.sha, after: commit }],
  };
}

/** A person closed the tick PR that held this PR's ticks, and no writer has asked again. */
async function wasProposalDeclined(host: Host, conversation: Conversation): Promise<boolean> {
  const last = conversation.receipt?.settlement;
  if (last?.state !== "proposed" || !last.pull) return false;
  if (findUnanswered(conversation).length > 0) return false;
  return wasTurnedDown(host, last.pull);
}

async function settleByTickPull(
  context: Context,
  pull: MergedPull,
  target: Target,
  conversation: Conversation,
): Promise<SettlementResult | "raced"> {
  const proposal = await proposeTicks(context, target, { pull, conversation });
  if (proposal === "raced") return "raced";
  const { settlements, tickPull, refusal, leftOut, changed } = proposal;
  const planned = settlements.find(({ evaluation }) => evaluation.pull.number === pull.number);
  if (!planned) throw new Error(`The tick pull request left out #${pull.number}.`);

  // Its ticks may be among another PR's, which can still drop out, so it waits until they land.
  const mayBeCovered =
    tickPull && !planned.message && ["nothing", "ticked"].includes(planned.settlement.state);
  const onTarget = mayBeCovered
    ? await planSettlement(context, pull, target, target.tree, conversation)
    : planned;

  const next = changed && tickPull ? pullWork([tickPull.number]) : [];
  if (!onTarget.message) return resultOf(planned, planned.settlement, next);
  if (refusal) return blockedResult(planned, "refusal", refusal);
  if (leftOut?.includes(pull.number)) return blockedResult(planned, "queued-tick-pull", QUEUED);
  return resultOf(planned, asProposed(onTarget.settlement, tickPull), next);
}

function asProposed(settlement: Settlement, tickPull: Pull | undefined): Settlement {
  const details: string[] = [];
  if (tickPull?.author.login === ACTIONS_BOT) {
    details.push("GitHub starts no CI on it by itself: approve its runs, or close and reopen it");
  }
  if (settlement.detail) details.push(settlement.detail);
  const detail = details.join(". ") || undefined;
  return { ...settlement, state: "proposed", pull: tickPull?.number, detail };
}

function resultOf(
  planned: SettlementPlan,
  settlement: Settlement,
  next: WorkResult["next"] = [],
): SettlementResult {
  return { evaluation: withSettlement(planned.evaluation, settlement), ticked: [], next };
}

function blockedResult(
  planned: SettlementPlan,
  blocker: Settlement["blocker"],
  detail: string,
): SettlementResult {
  const state = blocker === "refusal" ? "refused" : "waiting";
  return resultOf(planned, { ...planned.settlement, state, blocker, detail });
}

function describeHold(workflow: string): string {
  return (
    `A push now would cancel the run of ${codeSpan(workflow)}, so they follow when it ends. ` +
    "`after_merge.skip_ci` spares this wait"
  );
}

function withSettlement(evaluation: PullEvaluation, settlement: Settlement): PullEvaluation {
  return { ...evaluation, report: { ...evaluation.report, settlement } };
}

function listTicked({ state, phases }: Settlement): string[] {
  if (state !== "ticked") return [];
  const ticked: string[] = [];
  for (const { id, tasks, status } of phases) {
    for (const task of tasks) ticked.push(`${id}/${task}`);
    if (status) ticked.push(id);
  }
  return ticked;
}
