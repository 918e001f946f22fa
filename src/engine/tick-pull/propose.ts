import { InputError } from "../../errors.js";
import { type Comparison, Forbidden, type Host, type Pull } from "../ports.js";
import type { SettlementPlan } from "../settle/decide.js";
import { quoteRefusal } from "../settle/refusal.js";
import type { Target } from "../target.js";
import { chooseTickBranch, findTickPull, pullsOn } from "../tick-branch.js";
import type { Context } from "../work.js";
import { type Chain, computeChain, holdsExactly, type Newcomer } from "./chain.js";
import { findStandingSettlement } from "./standing.js";
import {
  buildChainMessage,
  describeRefusal,
  describeTickPull,
  TITLE,
  WITHDRAWN,
} from "./wording.js";

export interface Proposal {
  settlements: SettlementPlan[];
  tickPull?: Pull;
  /** The tick PR is new, or has a new commit. */
  changed: boolean;
  /** Why there is no tick PR, and what to do about it. */
  refusal?: string;
  /** Set when the tick PR is in a merge queue and cannot change: the PRs that it lacks. */
  leftOut?: number[];
}

interface TickBranch {
  sha: string;
  /** With the target. */
  comparison: Comparison;
  /** The target has since changed a file that it edits. */
  isBehind: boolean;
}

/** What GitHub holds of a proposal so far. */
interface Existing {
  branchName: string;
  tickPull?: Pull;
  branch?: TickBranch;
}

/**
 * Whether a person closed the tick PR, and not phase-gate. With a personal token, only the
 * description tells the two apart.
 */
export async function wasTurnedDown({ pulls, issues }: Host, number: number): Promise<boolean> {
  const { state, body } = await pulls.get(number);
  if (state !== "closed" || body === WITHDRAWN) return false;
  const issue = await issues.get(number);
  return !issue?.closedBy?.bot;
}

/**
 * Keeps the one PR that carries ticks to a protected branch. Its branch is only ever
 * fast-forwarded, so of two settlements that race, one loses, reads again and keeps both.
 * `arrivals` are further PRs to take in.
 */
export async function proposeTicks(
  context: Context,
  target: Target,
  newcomer?: Newcomer,
  arrivals: number[] = [],
): Promise<Proposal | "raced"> {
  const { host } = context;
  const existing = await readExisting(host, target);
  const { tickPull, branch } = existing;
  if (newcomer && branch && tickPull?.head.sha === branch.sha && !branch.isBehind) {
    const standing = await findStandingSettlement(context, target, branch.comparison, newcomer);
    if (standing) return { settlements: [standing], tickPull, changed: false };
  }

  const carried = await findCarriedPulls(host, existing);
  const numbers = [...new Set(carried.concat(arrivals))];
  const chain = await computeChain(context, target, numbers, newcomer);
  const { settlements } = chain;
  if (context.dryRun) return { settlements, tickPull, changed: false };
  try {
    return await writeProposal(host, target, existing, chain);
  } catch (error) {
    const refusal = describeRefusal(target.branch, existing.branchName, quoteRefusal(error));
    return { settlements, changed: false, refusal };
  }
}

async function readExisting({ pulls, history }: Host, target: Target): Promise<Existing> {
  const tickPull = findTickPull(await pulls.listOpen(), target.branch);
  const branchName = tickPull?.head.branch ?? (await chooseTickBranch(history));
  const sha = await history.tip(branchName);
  if (!sha) return { branchName, tickPull };
  const comparison = await history.compare(target.sha, sha);
  const { mergeBase, diff } = comparison;
  const base = mergeBase === target.sha ? target.tree : await history.tree(mergeBase);
  const isBehind = diff.files.some(
    ({ path }) => base.blobs.get(path) !== target.tree.blobs.get(path),
  );
  return { branchName, tickPull, branch: { sha, comparison, isBehind } };
}

async function findCarriedPulls(host: Host, { tickPull, branch }: Existing): Promise<number[]> {
  if (!branch) return [];
  if (!tickPull && (await isLeftOver(host, branch.sha))) return [];
  return pullsOn(branch.comparison.commits);
}

/** The branch of a tick PR that is over, as opposed to one whose PR is about to be opened. */
async function isLeftOver({ pulls }: Host, sha: string): Promise<boolean> {
  const holders = await pulls.containing(sha);
  return holders.some(({ state, head }) => state !== "open" && head.sha === sha);
}

async function writeProposal(
  host: Host,
  target: Target,
  existing: Existing,
  chain: Chain,
): Promise<Proposal | "raced"> {
  const { branchName, tickPull, branch } = existing;
  const { settlements } = chain;
  if (chain.edits.size === 0) {
    if (tickPull) await host.pulls.update(tickPull.number, { state: "closed", body: WITHDRAWN });
    return { settlements, changed: false };
  }

  const needsCommit = !branch || !isUpToDate(branch, chain);
  if (needsCommit) {
    const status = await pushChain(host, target, existing, chain);
    if (status === "raced") return "raced";
    if (status === "queued") {
      const carried = pullsOn(branch?.comparison.commits ?? []);
      const due = settlements.map(({ evaluation }) => evaluation.pull.number);
      const leftOut = due.filter((number) => !carried.includes(number));
      return { settlements, tickPull, changed: false, leftOut };
    }
  }

  const body = describeTickPull(target.branch, chain);
  if (!tickPull) {
    const opened = await openTickPull(host, target, branchName, body);
    return { settlements, tickPull: opened, changed: true };
  }
  if (tickPull.body !== body) await host.pulls.update(tickPull.number, { body });
  return { settlements, tickPull, changed: needsCommit };
}

function isUpToDate({ comparison, isBehind }: TickBranch, { edits, entries }: Chain): boolean {
  const carried = pullsOn(comparison.commits);
  const due = entries.map(({ pull }) => pull);
  return holdsExactly(comparison, edits) && !isBehind && carried.join() === due.join();
}

async function pushChain(
  { branches }: Host,
  target: Target,
  { branchName, branch }: Existing,
  chain: Chain,
): Promise<"moved" | "raced" | "queued"> {
  const commit = await branches.createCommit({
    onto: target.sha,
    parents: chooseParents(target, branch),
    message: buildChainMessage(chain),
    edits: chain.edits,
  });
  if (!branch) return (await branches.create(branchName, commit)) ? "moved" : "raced";
  let refusal = { words: `${branchName} is protected.`, isQueued: false };
  const status = await branches.advance(branchName, commit, (given) => {
    refusal = given;
  });
  if (status !== "protected") return status;
  if (refusal.isQueued) return "queued";
  throw new Forbidden(refusal.words);
}

/** The new commit must descend from both the branch and the target. */
function chooseParents(target: Target, branch: TickBranch | undefined): string[] {
  if (!branch || branch.comparison.commits.length === 0) return [target.sha];
  if (branch.comparison.mergeBase === target.sha) return [branch.sha];
  return [branch.sha, target.sha];
}

async function openTickPull(
  { pulls }: Host,
  target: Target,
  head: string,
  body: string,
): Promise<Pull> {
  try {
    return await pulls.create({ head, base: target.branch, title: TITLE, body });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // GitHub allows one open PR for a branch, and another run may just have opened it.
    const other = findTickPull(await pulls.listOpen(), target.branch);
    if (other) return other;
    throw error;
  }
}
