import type { History } from "../engine/ports.js";
import { InputError } from "../errors.js";
import { type FileTree, memoryTree } from "../files/tree.js";
import { createChangeTest } from "./changed-since.js";
import { findDivergence, listCommits, NO_COMMIT } from "./commits.js";
import { diffCommits } from "./diff.js";
import type { ObjectReader } from "./objects.js";
import { type Refs, tipOf } from "./refs.js";
import { searchCommit } from "./search.js";
import { git, type Repository } from "./spawn.js";
import { listedTree } from "./trees.js";

const OBJECT_ID = /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/;

export async function resolveCommit(readObject: ObjectReader, ref: string): Promise<string> {
  const commit = await readObject(`${ref}^{commit}`);
  if (commit) return commit.id;
  throw new InputError(
    `There is no commit, branch or tag named "${ref}" in this clone.`,
    "Check the spelling, or run `git fetch`. A shallow clone needs `git fetch --unshallow`.",
  );
}

export function localHistory(
  repository: Repository,
  refs: Refs,
  readObject: ObjectReader,
): History {
  /** Only full ids reach git's command line, so no ref is ever taken for an option or a path. */
  const toObjectId = async (ref: string): Promise<string> =>
    OBJECT_ID.test(ref) ? ref : resolveCommit(readObject, ref);

  return {
    tip: async (branch) => tipOf(refs, branch),

    async tree(sha): Promise<FileTree> {
      if (sha === NO_COMMIT) return memoryTree({});
      const id = await toObjectId(sha);
      const listing = await git(repository, ["ls-tree", "-r", "-z", "--full-tree", id]);
      const tree = listedTree(listing, readObject);
      const search: FileTree["search"] = (texts) =>
        searchCommit(repository, { id, paths: [...tree.blobs.keys()] }, texts);
      return { ...tree, search, isAtHand: () => true };
    },

    async commit(sha) {
      const id = await toObjectId(sha);
      const { commits } = await listCommits(repository, ["--max-count=1", id, "--"]);
      const [commit] = commits;
      if (commit) return commit;
      throw new InputError(`${sha} is not a commit.`, "Name a commit, a branch or a tag.");
    },

    async compare(base, head) {
      const [from, to] = await Promise.all([toObjectId(base), toObjectId(head)]);
      const { mergeBase, commits } = await findDivergence(repository, from, to);
      return { mergeBase, commits, diff: await diffCommits(repository, mergeBase, to) };
    },

    async commitsTouching(path, head, since) {
      if (head === NO_COMMIT) return [];
      const args = ["--date-order"];
      if (since) args.push(`--since=${since}`);
      args.push(await toObjectId(head), "--", path);
      const { commits } = await listCommits(repository, args);
      return commits;
    },

    hasSurelyChanged: createChangeTest(repository, readObject),
  };
}
