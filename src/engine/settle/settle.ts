import { InputError } from "../../errors.js";
import type { Settlement } from "../../report/types.js";
import { Forbidden, type Pull, Unavailable } from "../ports.js";
import { type Conversation, unanswered } from "../pull/conversation.js";
import { judgePull } from "../pull/judge.js";
import { wasSeenUnlinked } from "../pull/signals.js";
import type { Judgement } from "../pull/types.js";
import { readTarget, type Target } from "../target.js";
import { findTickPull } from "../tick-pull/find.js";
import { proposeTicks } from "../tick-pull/propose.js";
import type { Context, Work, WorkResult } from "../work.js";
import { type MergedPull, readAftermath } from "./aftermath.js";
import { type Decision, decide } from "./decide.js";

export interface Settled extends Pick<WorkResult, "ticked" | "next"> {
  judgement: Judgement;
}

const ATTEMPTS = 5;
/** Only a writer's command, or a revert, reopens these. */
const FINAL: Settlement["state"][] = ["ticked", "nothing", "refused"];

/** Ticks what a merged PR has earned, or unticks what it has lost. Undefined when there is no reason to look. */
export async function settleMerge(
  context: Context,
  pull: MergedPull,
  conversation: Conversation,
  onStart: () => void,
): Promise<Settled | undefined> {
  if (!context.dryRun && !(await needsLook(context, pull, conversation))) return undefined;
  onStart();
  for (let attempt = 0; attempt < ATTEMPTS; attempt += 1) {
    const target = await readTarget(context, pull.defaultBranch).catch((error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    });
    // The judgement says what is wrong with the config, and the receipt stays open for another look.
    if (!target) return { judgement: await judgePull(context, pull, { conversation }), ticked: [], next: [] };
    const settled = await settleOn(context, pull, target, conversation);
    if (settled !== "raced") return settled;
  }
  throw new Unavailable(`The target branch kept moving while the ticks for #${pull.number} were being written.`);
}

async function needsLook(context: Context, pull: MergedPull, conversation: Conversation): Promise<boolean> {
  const { host } = context;
  const { receipt } = conversation;
  const commands = unanswered(conversation);
  if (!receipt) {
    const installed = Date.parse(await context.installedAt());
    if (commands.some(({ comment }) => Date.parse(comment.createdAt) >= installed)) return true;
    return Date.parse(pull.merge.at) > installed && !(await wasSeenUnlinked(host, pull));
  }
  const { settlement } = receipt;
  if (commands.length > 0 || !settlement || !FINAL.includes(settlement.state)) return true;
  if (receipt.phases.length === 0 || settlement.unticks) return false;
  const tip = await host.history.tip(pull.base.branch);
  return tip !== undefined && (await readAftermath(host, pull, tip)).revert !== undefined;
}

async function settleOn(
  context: Context,
  pull: MergedPull,
  target: Target,
  conversation: Conversation,
): Promise<Settled | "raced"> {
  const { branches, pulls } = context.host;
  const queued = findTickPull(await pulls.listOpen(), target.branch);
  if (queued) return byTickPull(context, pull, target, conversation);

  const decision = await decide(context, pull, target, target.tree, conversation);
  const { edits, message, settlement } = decision;
  if (!message) return settled(decision, settlement);
  if (context.dryRun)
    return settled(decision, { state: "nothing", phases: [], detail: `A real run would commit "${message.subject}"` });
  if (await wasDeclined(context, conversation)) {
    return settled(decision, {
      ...settlement,
      state: "refused",
      detail: "A person closed the pull request that held them",
    });
  }
  try {
    const text = `${message.subject}\n\n${message.trailers}\n`;
    const commit = await branches.createCommit({ onto: target.sha, parents: [target.sha], message: text, edits });
    const moved = await branches.advance(target.branch, commit);
    if (moved !== "moved") return moved === "raced" ? moved : await byTickPull(context, pull, target, conversation);
    context.log("moved the plan", { pull: pull.number, commit, state: settlement.state });
    // A push with the Action's own token starts no workflow, so what follows from it is asked for here.
    const next: Work[] = [{ kind: "push", branch: target.branch, before: target.sha, after: commit }];
    return { ...settled(decision, { ...settlement, commit }), ticked: tickedBy(settlement), next };
  } catch (error) {
    if (!(error instanceof Forbidden)) throw error;
    return settled(decision, {
      ...settlement,
      state: "refused",
      detail: "GitHub refused the commit: phase-gate needs `contents: write`",
    });
  }
}

async function wasDeclined({ host }: Context, conversation: Conversation): Promise<boolean> {
  const prior = conversation.receipt?.settlement;
  if (prior?.state !== "proposed" || !prior.pull || unanswered(conversation).length > 0) return false;
  return (await host.pulls.get(prior.pull)).state === "closed";
}

async function byTickPull(
  context: Context,
  pull: MergedPull,
  target: Target,
  conversation: Conversation,
): Promise<Settled | "raced"> {
  const proposal = await proposeTicks(context, target, { pull, conversation });
  if (proposal === "raced") return proposal;
  const { decisions, tickPull, refusal, changed } = proposal;
  const decision = decisions.find(({ judgement }) => judgement.pull.number === pull.number);
  if (!decision) throw new Error(`The tick pull request left out #${pull.number}.`);
  const { settlement, message } = decision;
  const next = changed && tickPull ? [{ kind: "pull", number: tickPull.number } as const] : [];
  if (!message) return { ...settled(decision, settlement), next };
  if (refusal) return settled(decision, { ...settlement, state: "refused", detail: refusal });
  return {
    ...settled(decision, {
      ...settlement,
      state: "proposed",
      pull: tickPull?.number,
      detail: proposalDetail(settlement, tickPull),
    }),
    next,
  };
}

function proposalDetail({ detail }: Settlement, tickPull: Pull | undefined): string | undefined {
  const details = [
    tickPull?.author.login === "github-actions[bot]" &&
      "GitHub starts no CI on it by itself: approve its runs, or close and reopen it",
    detail,
  ];
  return details.filter(Boolean).join(". ") || undefined;
}

function settled({ judgement }: Decision, settlement: Settlement): Settled {
  const { report, receipt } = judgement;
  return {
    judgement: { ...judgement, report: { ...report, settlement }, receipt: { ...receipt, settlement } },
    ticked: [],
    next: [],
  };
}

function tickedBy({ state, phases }: Settlement): string[] {
  if (state !== "ticked") return [];
  return phases.flatMap(({ id, tasks, status }) => [...tasks.map((task) => `${id}/${task}`), ...(status ? [id] : [])]);
}
