import { InputError, inputError } from "../../errors.js";
import { touchedPaths } from "../../files/diff.js";
import { type FileTree, memoryTree } from "../../files/tree.js";
import { linkPull } from "../../link/link.js";
import { subjectsOf } from "../../link/mentions.js";
import type { Signal } from "../../link/signals.js";
import { tickedFiles } from "../../link/ticked-files.js";
import { once } from "../../once.js";
import { readHeadTree } from "../history/head-tree.js";
import type { Commit, History, Host, Pull } from "../ports.js";
import type { Context } from "../work.js";
import type { PullChange } from "./change.js";
import { chooseSignals } from "./signals.js";
import type { LinkedPull, PullLink, PullState } from "./types.js";

/** Finds the phases that a PR delivers, and the tasks that it claims of each. */
export async function linkToPhases(context: Context, state: PullState): Promise<PullLink> {
  const { change } = state;
  if (change instanceof InputError) return { kind: "broken-config", error: change };

  const signals = chooseSignals(context, state, subjectsOf(change.comparison.commits));
  const isCommanded = signals.some(({ source }) => source === "command");
  if (!mayHavePlans(context, change) && !isCommanded) return { kind: "no-plans", change };
  try {
    return await linkChange(context, state, change, signals);
  } catch (error) {
    return { kind: "bad-link", change, error: inputError(error) };
  }
}

function mayHavePlans({ plans }: Context, change: PullChange): boolean {
  const { against, comparison, config } = change;
  const emptyFiles = comparison.diff.files.map(({ path }) => [path, ""]);
  const changedPaths = memoryTree(Object.fromEntries(emptyFiles));
  const mayHoldPlan = (tree: FileTree): boolean =>
    tree.truncated || plans.discover(tree, config.plans).length > 0;
  if (mayHoldPlan(against.tree) || mayHoldPlan(changedPaths)) return true;

  const { likely, possible } = tickedFiles(comparison.diff, changedPaths, config);
  return likely.length > 0 || possible.length > 0;
}

async function linkChange(
  { host, plans }: Context,
  { pull, conversation, readRecord }: PullState,
  change: PullChange,
  signals: Signal[],
): Promise<LinkedPull> {
  const { history } = host;
  const { target, against, config } = change;
  const { diff, mergeBase } = change.comparison;
  const base = mergeBase === against.sha ? against.tree : await history.tree(mergeBase);
  const head = await readHeadTree(history, pull.head.sha, base, diff);
  const trees = { target: against.tree, base, head, diff };
  const isStacked = pull.base.branch !== target.branch;
  const readFork = once(async () => {
    const fork = await history.compare(against.sha, mergeBase);
    return history.tree(fork.mergeBase);
  });
  const carriedPaths = once(() => readCarriedPaths(host, pull, change.comparison.commits));
  const links = await linkPull({
    ...trees,
    branch: pull.head.branch,
    readFork: isStacked ? readFork : undefined,
    isCarried: async (path) => (await carriedPaths()).includes(path),
    // A title can be edited after the merge. By then the pins hold the plan that it chose.
    title: pull.merge ? undefined : pull.title,
    plans,
    config,
    signals,
    laterSignals: readRecord.laterSignals,
    pins: conversation.receipt?.pins ?? [],
    knewTarget: (signal) => wasGivenAfter(history, against.sha, signal),
  });
  return { kind: "linked", change, trees, links };
}

/** The files that the PRs which were merged into a PR's branch have changed. */
async function readCarriedPaths(
  { pulls, history }: Host,
  { head }: Pull,
  [oldest]: Commit[],
): Promise<string[]> {
  if (!oldest || head.fork) return [];
  const merged = await pulls.listMerged(oldest.authoredAt);
  const carried = merged.filter(({ base }) => base.branch === head.branch);
  const comparisons = await Promise.all(
    carried.map((each) => history.compare(each.base.sha, each.head.sha, each)),
  );
  return comparisons.flatMap(({ diff }) => touchedPaths(diff));
}

/** Whether a signal is a command that was posted after a commit was made. */
async function wasGivenAfter(history: History, sha: string, signal: Signal): Promise<boolean> {
  if (!signal.comment) return false;
  const { committedAt } = await history.commit(sha);
  return Date.parse(committedAt) < Date.parse(signal.comment.at);
}
