import type { Diff } from "../../files/diff.js";
import { subjectsOf } from "../../link/mentions.js";
import type { Case } from "../case.js";
import { pendingTree } from "../tick-pull/find.js";
import type { Context } from "../work.js";
import { afterMerge, inMergeGroup } from "./further-evidence.js";
import { approversOf, authorsOf } from "./people.js";
import type { LinkedPull, PullFacts } from "./types.js";

const CI_STARTS_WITHIN_MS = 60 * 60 * 1000;

/** Gathers from GitHub what a verdict depends on. An unlinked PR needs none of it. */
export async function caseOf(
  context: Context,
  facts: PullFacts & LinkedPull,
  print: (diff: Diff) => string,
): Promise<Case> {
  const { host, plans, syntax, models, run } = context;
  const { pull, config, target, trees, linked, comparison, around, group } = facts;
  const isJudged = linked.deliveries.some(({ advisory }) => !advisory);
  const needsApprovals = isJudged && (config.approvals.count > 0 || config.approvals.significant !== undefined);
  const hasSameChanges = async (commit: string): Promise<boolean> =>
    print((await host.history.compare(facts.baseSha, commit)).diff) === print(trees.diff);
  const [ci, neighbours, approvers] = await Promise.all([
    isJudged ? around.ci() : undefined,
    isJudged ? around.neighbours() : undefined,
    needsApprovals ? approversOf(context, pull, authorsOf(pull, comparison.commits), hasSameChanges) : [],
  ]);
  const merged =
    pull.merge && pull.base.branch === target.branch ? afterMerge(host, pull.merge.sha, target.branch) : undefined;
  return {
    plans,
    syntax,
    models,
    run,
    history: host.history,
    config,
    ...trees,
    ...linked,
    targetSha: facts.against.sha,
    headSha: pull.head.sha,
    progress: facts.progress ?? (await pendingTree(host.history, target, neighbours?.open ?? [])),
    occasion: { kind: "pull", baseBranch: pull.base.branch, headBranch: pull.head.branch, fork: pull.head.fork },
    ci,
    isLate: context.now().getTime() - Date.parse(facts.receipt.headSince ?? "") > CI_STARTS_WITHIN_MS,
    description: pull.body,
    subjects: subjectsOf(comparison.commits),
    approvers,
    rivals: pull.state === "open" ? (neighbours?.claims ?? []) : [],
    furtherEvidence: group ? inMergeGroup(host, group, pull.base.branch) : merged,
  };
}
