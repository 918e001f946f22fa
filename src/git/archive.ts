import { availableParallelism } from "node:os";
import type { Archive, CommitOutline } from "../engine/audit/archive.js";
import { memoryTree } from "../files/tree.js";
import type { OpenCheckout } from "./checkout.js";
import { listCommits, NO_COMMIT } from "./commits.js";
import { listWorkingFiles } from "./folder.js";
import { gitOnce } from "./kept.js";
import { git, type Repository, splitRecords, tryGit } from "./spawn.js";
import { listedTree } from "./trees.js";

const RENAMES = ["-r", "-z", "--find-renames", "--name-status", "--diff-filter=R"];
const RENAME_RECORD = /R\d+\0(?<from>[^\0]+)\0(?<to>[^\0]+)\0/g;
const OUTLINE_FORMAT = "--format=%x00%H %P%x00%s";
const OUTLINE_RECORD = /\0(?<ids>[^\0]+)\0(?<subject>[^\n]*)/g;
/** Parts are counted from the oldest commit, so that a kept answer outlasts new commits. */
const COMMITS_A_PART = 500;
const ADDED_PATHS = [
  "-r",
  "-z",
  "--root",
  "--no-commit-id",
  "--no-renames",
  "--name-only",
  "--diff-filter=A",
];
/**
 * `check-ignore` gives up at a path outside the repository, or one that looks like pathspec magic.
 */
const UNCHECKABLE_PATH = /^[/:]|(?:^|\/)\.\.(?:\/|$)/;
/** Git walks the history for each, so with more it is quicker to list all of it. */
const MOST_COMPARED = 20;

export function localArchive(checkout: OpenCheckout): Archive {
  const { root, repository, readObject, history, head, shallow, bare } = checkout;
  return {
    history,
    head,
    shallow,

    async commitsFrom(shas) {
      if (shas.length === 0) return [];
      const ancestor = await findCommonAncestor(root, shas);
      const older = ancestor ? ["--not", `${ancestor}^@`] : [];
      const args = ["rev-list", OUTLINE_FORMAT, head, ...older, "--"];
      return readOutlines(await gitOnce(repository, args));
    },

    async lifeOf(path, from) {
      const args = ["--date-order", "--remove-empty", from, "--", path];
      const straight = await listCommits(repository, ["--first-parent", ...args]);
      const isStraight = straight.commits.every(({ parents }) => parents.length <= 1);
      const { commits } = isStraight ? straight : await listCommits(repository, args);
      return { commits, isStraight };
    },

    async partOfTree(sha, places) {
      if (sha === NO_COMMIT) return memoryTree({});
      const args = ["ls-tree", "-r", "-z", "--full-tree", sha, "--", ...places];
      return listedTree(await git(repository, args), readObject);
    },

    async renamedFrom(path, parent, sha) {
      const listing = await gitOnce(repository, ["diff-tree", ...RENAMES, parent, sha, "--"]);
      const renames = [...listing.matchAll(RENAME_RECORD)];
      return renames.find(({ groups }) => groups?.to === path)?.groups?.from;
    },

    paths: async () => (head === NO_COMMIT ? [] : listAddedPaths(repository, head)),

    newPaths: async () => (bare ? [] : (await listWorkingFiles(root)).paths),

    async ignored(paths) {
      const checkable = paths.filter((path) => !UNCHECKABLE_PATH.test(path));
      const input = checkable.map((path) => `${path}\0`).join("");
      const env = { GIT_LITERAL_PATHSPECS: "0" };
      const args = ["check-ignore", "--stdin", "-z", "--no-index"];
      const { stdout } = await tryGit({ root, env }, args, input);
      return splitRecords(stdout);
    },
  };
}

function readOutlines(listing: string): CommitOutline[] {
  return Array.from(listing.matchAll(OUTLINE_RECORD), ({ groups }) => {
    const [sha = "", ...parents] = groups?.ids?.trim().split(" ") ?? [];
    return { sha, parents, subject: groups?.subject ?? "" };
  });
}

/** This compares every commit with its parent, so it takes every core. */
async function listAddedPaths(repository: Repository, head: string): Promise<string[]> {
  const listing = await gitOnce(repository, ["rev-list", "--reverse", head, "--"]);
  const waiting = listing.trimEnd().split("\n");
  const lists: string[][] = [];

  async function keepBusy(): Promise<void> {
    while (waiting.length > 0) {
      const part = `${waiting.splice(0, COMMITS_A_PART).join("\n")}\n`;
      const added = await gitOnce(repository, ["diff-tree", "--stdin", ...ADDED_PATHS], part);
      lists.push(splitRecords(added));
    }
  }

  await Promise.all(Array.from({ length: availableParallelism() }, keepBusy));
  return lists.flat();
}

/** Empty when there is none, or when it would take too long to find. */
async function findCommonAncestor(root: string, shas: string[]): Promise<string> {
  if (shas.length > MOST_COMPARED) return "";
  if (shas.length === 1) return shas[0] ?? "";
  const { stdout } = await tryGit({ root }, ["merge-base", "--octopus", ...shas]);
  return stdout.trim();
}
