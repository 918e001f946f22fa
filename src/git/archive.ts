import type { Archive } from "../engine/audit/archive.js";
import type { Checkout } from "./checkout.js";
import { listCommits, NO_COMMIT } from "./commits.js";
import { git, splitRecords, tryGit } from "./spawn.js";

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

export function localArchive({ root, history, head, shallow }: Checkout): Archive {
  const tips = head === NO_COMMIT ? ["--max-count=0", "--all"] : [head];
  return {
    history,
    head,
    shallow,

    async commitsFrom(shas) {
      if (shas.length === 0) return [];
      const ancestor = await findCommonAncestor(root, shas);
      const older = ancestor ? ["--not", `${ancestor}^@`] : [];
      const listing = await listCommits({ root }, [...tips, ...older, "--"]);
      return listing.commits;
    },

    async lifeOf(path, from) {
      const args = ["--date-order", "--remove-empty", from, "--", path];
      const listing = await listCommits({ root }, args);
      return listing.commits;
    },

    async paths() {
      const commits = await git({ root }, ["rev-list", ...tips, "--"]);
      const added = await git({ root }, ["diff-tree", "--stdin", ...ADDED_PATHS], commits);
      return splitRecords(added);
    },

    async ignored(paths) {
      const checkable = paths.filter((path) => !UNCHECKABLE_PATH.test(path));
      const input = checkable.map((path) => `${path}\0`).join("");
      const repository = { root, env: { GIT_LITERAL_PATHSPECS: "0" } };
      const args = ["check-ignore", "--stdin", "-z", "--no-index"];
      const { stdout } = await tryGit(repository, args, input);
      return splitRecords(stdout);
    },
  };
}

/** Empty when there is none, or when it would take too long to find. */
async function findCommonAncestor(root: string, shas: string[]): Promise<string> {
  if (shas.length > MOST_COMPARED) return "";
  const { stdout } = await tryGit({ root }, ["merge-base", "--octopus", ...shas]);
  return stdout.trim();
}
