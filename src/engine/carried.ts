import { DAY_MS } from "../durations.js";
import { byMergeTime, isMerged, type MergedPull } from "./history/merged.js";
import { mayCarry } from "./history/route.js";
import { type Host, type Pull, Unavailable } from "./ports.js";
import { readComments, readConversation } from "./pull/conversation.js";
import { commitToTarget } from "./settle/commit.js";
import { needsSettling } from "./settle/due.js";
import { readTarget, type Target } from "./target.js";
import { findTickPull } from "./tick-branch.js";
import { computeChain } from "./tick-pull/chain.js";
import { proposeTicks } from "./tick-pull/propose.js";
import { type Context, daysAgo, pullWork, type Work, type WorkResult } from "./work.js";

type CarriedWork = Extract<Work, { kind: "carried" }>;

/** How long claims may wait on another branch and still be found without a command. */
const LONGEST_WAIT_DAYS = 90;
/** A squash is younger than the PRs that it holds. */
const SQUASH_MARGIN_MS = 14 * DAY_MS;

/** The merged PRs since a time, and any older ones that come with them for free. */
export function listMergedAround({ pulls }: Host, since: string): Promise<Pull[]> {
  return pulls.listMergedAround?.(since) ?? pulls.listMerged(since);
}

/** Work for those PRs whose branch other PRs were merged into. Any other costs no request. */
export function workForCarriers(pulls: Pull[], merged: Pull[]): Work[] {
  const others = merged.filter(isMerged);
  const carriers = pulls
    .filter(isMerged)
    .filter((pull) => others.some((other) => mayCarry(pull, other)));
  return carriers.map(({ base, head }) => ({
    kind: "carried",
    before: base.sha,
    after: head.sha,
    branch: head.branch,
  }));
}

/** Settles the PRs that a stack or a release has brought to the target. */
export async function settleCarried(context: Context, work: CarriedWork): Promise<WorkResult> {
  const target = await readTarget(context, await context.host.defaultBranch());
  const due: number[] = [];
  const arrivals: number[] = [];
  for (const pull of await findCarried(context, work, target)) {
    const conversation = await readConversation(context, pull, await readComments(context, pull));
    const { receipt } = conversation;
    if (!(await needsSettling(context, pull, conversation))) continue;
    due.push(pull.number);
    if (receipt && !receipt.arrived) arrivals.push(pull.number);
  }
  const pushes = arrivals.length > 1 ? await tickTogether(context, target, arrivals) : [];
  return { ticked: [], next: pullWork(due).concat(pushes) };
}

/** Oldest first. Whether each has really arrived is checked on that PR. */
async function findCarried(
  context: Context,
  work: CarriedWork,
  target: Target,
): Promise<MergedPull[]> {
  const { commits } = await context.host.history.compare(work.before, work.after);
  if (commits.length === 0) return [];
  const oldest = Math.min(...commits.map(({ authoredAt }) => Date.parse(authoredAt)));
  const since = Math.max(
    oldest - SQUASH_MARGIN_MS,
    Date.parse(daysAgo(context, LONGEST_WAIT_DAYS)),
  );
  const merged = await context.host.pulls.listMerged(new Date(since).toISOString());
  const elsewhere = merged.filter(isMerged).filter(({ base }) => base.branch !== target.branch);

  const shas = new Set(commits.map(({ sha }) => sha));
  const isOnBranch = ({ base, merge }: MergedPull): boolean =>
    base.branch === work.branch && Date.parse(merge.at) >= oldest;
  const carried = new Set(elsewhere.filter((pull) => shas.has(pull.merge.sha) || isOnBranch(pull)));
  // A Set's iterator also visits what is added on the way, which follows a stack to any depth.
  for (const carrier of carried) {
    for (const pull of elsewhere) {
      if (mayCarry(carrier, pull)) carried.add(pull);
    }
  }
  return [...carried].sort(byMergeTime);
}

/**
 * One commit for a whole release, so that the target's CI runs once and the settlements do not
 * race. Where it cannot be made, each PR's own settlement takes the usual way and says why.
 */
async function tickTogether(context: Context, target: Target, numbers: number[]): Promise<Work[]> {
  const { host } = context;
  if (context.dryRun) return [];
  const tickPull = findTickPull(await host.pulls.listOpen(), target.branch);
  if (tickPull) return proposeTogether(context, target, numbers);
  const { edits, entries } = await computeChain(context, target, numbers);
  if (entries.length < 2) return [];

  const subject = `Update the plan for ${entries.length} pull requests`;
  const trailers = entries.map(({ message }) => message.trailers).join("\n");
  const written = await commitToTarget(context, target, { subject, trailers }, edits);
  if (written.status === "raced") throw new Unavailable("The target branch moved.", 0);
  if (written.status === "protected") return proposeTogether(context, target, numbers);
  if (written.status !== "moved") return [];
  return [{ kind: "push", branch: target.branch, before: target.sha, after: written.commit }];
}

async function proposeTogether(
  context: Context,
  target: Target,
  numbers: number[],
): Promise<Work[]> {
  const proposal = await proposeTicks(context, target, undefined, numbers);
  if (proposal === "raced") throw new Unavailable("The tick branch moved.", 0);
  return proposal.changed && proposal.tickPull ? pullWork([proposal.tickPull.number]) : [];
}
