import type { Commit } from "../ports.js";

const MERGED = /^Merge pull request #(\d+)/;
const SQUASHED = /\(#(\d+)\)$/;

/** The PR that brought each commit in, as far as GitHub's merge and squash subjects tell. A rebase leaves no trace. */
export function pullsByCommit(commits: Commit[], head: string): Map<string, number> {
  const unvisited = new Map(commits.map((commit) => [commit.sha, commit]));
  const pulls = new Map<string, number>();

  const visitBranch = (tip: string, pull: number | undefined): void => {
    const branch: Commit[] = [];
    for (let commit = unvisited.get(tip); commit; commit = unvisited.get(commit.parents[0] ?? "")) {
      unvisited.delete(commit.sha);
      branch.push(commit);
    }
    // Oldest first, so that a commit belongs to the first merge that reached it.
    for (const { sha, message, parents } of branch.reverse()) {
      const [subject = ""] = message.split("\n", 1);
      const named = Number((MERGED.exec(subject) ?? SQUASHED.exec(subject))?.[1]) || undefined;
      // Inside a PR's branch, "(#7)" on an ordinary commit more often names an issue.
      const own = parents.length > 1 ? (named ?? pull) : (pull ?? named);
      if (own) pulls.set(sha, own);
      for (const parent of parents.slice(1)) visitBranch(parent, own);
    }
  };
  visitBranch(head, undefined);
  return pulls;
}
