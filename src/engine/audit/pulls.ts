import type { CommitOutline } from "./archive.js";

const MERGED = /^Merge pull request #(?<number>\d+)/;
const SQUASHED = /\(#(?<number>\d+)\)$/;

/**
 * The PR that brought each commit in, as far as GitHub's merge and squash subjects tell. A rebase
 * leaves no trace.
 */
export function pullsByCommit(commits: CommitOutline[], head: string): Map<string, number> {
  const unvisited = new Map(commits.map((commit) => [commit.sha, commit]));
  const pulls = new Map<string, number>();

  function visitBranch(tip: string, branchPull: number | undefined): void {
    // Oldest first, so that a commit belongs to the first merge that reached it.
    for (const commit of takeFirstParents(unvisited, tip).reverse()) {
      const pull = choosePull(commit, branchPull);
      if (pull) pulls.set(commit.sha, pull);
      for (const parent of commit.parents.slice(1)) visitBranch(parent, pull);
    }
  }

  visitBranch(head, undefined);
  return pulls;
}

/** Takes a commit and its line of first parents out of `unvisited`, newest first. */
function takeFirstParents(unvisited: Map<string, CommitOutline>, tip: string): CommitOutline[] {
  const branch: CommitOutline[] = [];
  let commit = unvisited.get(tip);
  while (commit) {
    unvisited.delete(commit.sha);
    branch.push(commit);
    commit = unvisited.get(commit.parents[0] ?? "");
  }
  return branch;
}

function choosePull(commit: CommitOutline, branchPull: number | undefined): number | undefined {
  const named = readPullNumber(commit.subject);
  const isMerge = commit.parents.length > 1;
  if (isMerge) return named ?? branchPull;
  // Inside a PR's branch, "(#7)" on an ordinary commit more often names an issue.
  return branchPull ?? named;
}

/** The PR that a subject names. On the main line, that is the one which brought the commit in. */
export function readPullNumber(subject: string): number | undefined {
  const match = MERGED.exec(subject) ?? SQUASHED.exec(subject);
  return Number(match?.groups?.number) || undefined;
}
