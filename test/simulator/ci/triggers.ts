import { changedPaths } from "../git/history.js";
import { pullSummaryJson } from "../json/pulls.js";
import { loginOf, MAINTAINER } from "../model/accounts.js";
import { filesBetween, filesOf, testMerge } from "../model/lookup.js";
import type { MergeGroup, Pull, Repo } from "../model/types.js";
import type { Trigger } from "./workflows.js";

export function pushTrigger(repo: Repo, branch: string, sha: string): Trigger {
  const commit = repo.store.commit(sha);
  return {
    event: "push",
    sha,
    checkout: sha,
    branch,
    filterBranch: branch,
    paths: changedPaths(repo.store, commit),
    actor: loginOf(commit.author) ?? MAINTAINER,
    github: { sha, ref: `refs/heads/${branch}`, ref_name: branch },
  };
}

/** A fork's pushes run in the fork, and a PR that conflicts starts no `pull_request` run. */
export function pullTriggers(repo: Repo, pull: Pull): Trigger[] {
  const { branch, sha, fork } = pull.head;
  const push = fork ? [] : [pushTrigger(repo, branch, sha)];
  const checkout = testMerge(repo, pull);
  if (!checkout) return push;
  const github = {
    sha: checkout,
    ref: `refs/pull/${pull.number}/merge`,
    head_ref: branch,
    base_ref: pull.base.branch,
    event: { number: pull.number, pull_request: pullSummaryJson(repo, pull) },
  };
  const paths = filesOf(repo, pull).map(({ path }) => path);
  const where = { sha, checkout, branch, fork, filterBranch: pull.base.branch };
  return [...push, { event: "pull_request", ...where, paths, actor: pull.author, github }];
}

/** A group's branch is pushed like any other, so both events fire. */
export function groupTriggers(repo: Repo, { pull, branch, sha, onto }: MergeGroup): Trigger[] {
  const push = pushTrigger(repo, branch, sha);
  const paths = filesBetween(repo, onto, sha).map(({ path }) => path);
  return [push, { ...push, event: "merge_group", filterBranch: pull.base.branch, paths }];
}
