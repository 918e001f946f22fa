import type { Commit } from "../engine/ports.js";
import { InputError } from "../errors.js";
import { shortSha } from "../text/wording.js";
import { gitOnce } from "./kept.js";
import { type Repository, tryGit } from "./spawn.js";

/** Stands for the tip of a branch that has no commits yet. */
export const NO_COMMIT = "0".repeat(40);

/** The boundary mark, then the fields that `parseCommit` reads, in its order. */
const FIELDS = ["%m", "%H", "%P", "%at", "%ct", "%aN", "%ae", "%ce", "%B"];
const BOUNDARY_MARK = "-";
const FORMAT = `--format=%x00${FIELDS.join("%x00")}%x00`;
const GITHUB_ADDRESS = /^(?:\d+\+)?(?<login>[^@]+)@users\.noreply\.github\.com$/;

interface CommitListing {
  commits: Commit[];
  /** With `--boundary`, the excluded commits that are parents of listed ones. */
  boundary: string[];
}

/** `args` must name each commit by its full id. */
export async function listCommits(repository: Repository, args: string[]): Promise<CommitListing> {
  const output = await gitOnce(repository, ["rev-list", FORMAT, ...args]);
  const fields = output.split("\0");
  const listing: CommitListing = { commits: [], boundary: [] };
  // Between two commits stands a header line of git's own, which takes up one field.
  for (let start = 1; start < fields.length; start += FIELDS.length + 1) {
    const mark = fields[start];
    const commit = parseCommit(fields.slice(start + 1, start + FIELDS.length));
    if (mark === BOUNDARY_MARK) listing.boundary.push(commit.sha);
    else listing.commits.push(commit);
  }
  return listing;
}

function parseCommit(fields: string[]): Commit {
  const [sha = "", parents = "", authored, committed, authorName] = fields;
  const [authorEmail = "", committerEmail = "", message = ""] = fields.slice(5);
  return {
    sha,
    parents: parents.split(" ").filter(Boolean),
    message: message.trimEnd(),
    authoredAt: isoTime(authored),
    committedAt: isoTime(committed),
    authorName,
    logins: findLogins([authorEmail, committerEmail]),
  };
}

/** In a clone, only GitHub's no-reply addresses say whose account made a commit. */
function findLogins(emails: string[]): string[] {
  const logins = new Set<string>();
  for (const email of emails) {
    const login = GITHUB_ADDRESS.exec(email)?.groups?.login;
    if (login) logins.add(login);
  }
  return [...logins];
}

function isoTime(seconds: string | undefined): string {
  return new Date(Number(seconds) * 1000).toISOString().replace(".000Z", "Z");
}

/** What `head` adds to `base`, oldest first. */
export async function findDivergence(
  repository: Repository,
  base: string,
  head: string,
): Promise<{ mergeBase: string; commits: Commit[] }> {
  if (base === head || head === NO_COMMIT) return { mergeBase: head, commits: [] };
  const { commits, boundary } = await listCommits(repository, [
    "--boundary",
    "--topo-order",
    head,
    `^${base}`,
    "--",
  ]);
  commits.reverse();
  if (commits.length === 0) return { mergeBase: head, commits };
  // The walk nearly always shows the merge base too, which saves a process.
  const mergeBase =
    boundary.length === 1 ? boundary[0] : await findMergeBase(repository, base, head);
  if (mergeBase) return { mergeBase, commits };
  throw new InputError(
    `${shortSha(base)} and ${shortSha(head)} have no commit in common.`,
    "In a shallow clone, run `git fetch --unshallow`. Otherwise pass --base with a commit that this branch grew from.",
  );
}

/** Empty when the two have no commit in common. */
async function findMergeBase(repository: Repository, base: string, head: string): Promise<string> {
  const { stdout } = await tryGit(repository, ["merge-base", base, head]);
  return stdout.trim();
}
