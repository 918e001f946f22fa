import type { Commit, Pull } from "../ports.js";

const REVERTS_COMMIT = /^\s*This reverts commit ([0-9a-f]{7,64})/gm;
const REVERTS_PULL = /^\s*Reverts ([\w.-]+\/[\w.-]+)#(\d+)/gm;

/** The commits that a message says it reverts, in the words of `git revert`. */
export function revertedCommits(message: string): string[] {
  return [...message.matchAll(REVERTS_COMMIT)].flatMap(([, sha]) => sha ?? []);
}

/** The PRs that a message says it reverts, in the words of GitHub's Revert button. */
export function revertedPulls(message: string, repository: string): number[] {
  return [...message.matchAll(REVERTS_PULL)]
    .filter(([, name]) => name?.toLowerCase() === repository.toLowerCase())
    .map(([, , number]) => Number(number));
}

/** Whether a commit takes back a PR, or part of it. `landed` is the PR's commits as they are on the target. */
export function reverts({ message }: Commit, pull: Pull, landed: string[], repository: string): boolean {
  // A squash can keep nothing of a revert but its title.
  const titled = [`Revert "${pull.title}" (#`, `Revert "${pull.title} (#${pull.number})"`].some((title) =>
    message.startsWith(title),
  );
  return (
    titled ||
    revertedPulls(message, repository).includes(pull.number) ||
    revertedCommits(message).some((prefix) => landed.some((sha) => sha.startsWith(prefix)))
  );
}
