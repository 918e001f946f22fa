import { realpathSync } from "node:fs";
import type { Comparison, History } from "../engine/ports.js";
import { InputError } from "../errors.js";
import type { DiskCache } from "../files/cache.js";
import type { FileTree } from "../files/tree.js";
import { findDivergence, NO_COMMIT } from "./commits.js";
import { diffIndex } from "./diff.js";
import { localHistory, resolveCommit } from "./history.js";
import { readLayout } from "./layout.js";
import { type ObjectReader, objectReader } from "./objects.js";
import { type Branch, branchNamed, defaultBranchOf, readRefs } from "./refs.js";
import { stageEverything } from "./snapshot.js";
import { git, type Repository } from "./spawn.js";
import { listedTree } from "./trees.js";

/** A local repository as it was when opened. */
export interface Checkout {
  /** The top of the working tree, or a bare repository's own folder. */
  root: string;
  bare: boolean;
  /** History was cut short, so the oldest commits seem to have no parents. */
  shallow: boolean;
  /** The commit that is checked out, or `NO_COMMIT`. */
  head: string;
  history: History;
  resolve(ref: string): Promise<string>;
  /** The branch that a ref names. With no ref, the one that is checked out. */
  branch(ref?: string): Promise<string | undefined>;
  defaultBranch(): Promise<Branch>;
  /** The files as `git add --all && git commit` would record them. */
  workingTree(): Promise<FileTree>;
  compareWorkingTree(base: string): Promise<Comparison>;
}

/** A checkout, with the means to put further questions to git. */
export interface OpenCheckout extends Checkout {
  repository: Repository;
  readObject: ObjectReader;
  indexFile: string;
}

export function openCheckout(cwd: string): Promise<Checkout> {
  return requireCheckout(cwd);
}

export async function requireCheckout(cwd: string, cache?: DiskCache): Promise<OpenCheckout> {
  const checkout = await findCheckout(cwd, cache);
  if (checkout) return checkout;
  throw new InputError(
    `${cwd} is not in a git repository.`,
    "Install git, and run this inside a clone.",
  );
}

/** Undefined outside a repository, and where git is not installed. */
export async function findCheckout(
  cwd: string,
  cache?: DiskCache,
): Promise<OpenCheckout | undefined> {
  const here = realpathSync(cwd);
  // Both processes start at once. Outside a repository, the failure to read refs is of no interest.
  const readingRefs = readRefs({ root: here });
  readingRefs.catch(() => {});
  const layout = await readLayout(here);
  if (!layout) return undefined;

  const { root, bare, shallow, head } = layout;
  const refs = await readingRefs;
  const readObject = objectReader({ root });
  const committed: Repository = { root, hasWorkingTree: !bare };
  // Otherwise a commit's id does not settle what its history is.
  if (!shallow && !refs.hasReplacements) committed.cache = cache;

  let staging: Promise<Repository> | undefined;
  const stageOnce = (): Promise<Repository> => {
    if (bare) {
      throw new InputError(
        "This repository has no working tree.",
        "Pass --head with a branch or a commit.",
      );
    }
    staging ??= stageEverything(root, layout.indexFile, layout.objectsFolder);
    return staging;
  };

  return {
    root,
    bare,
    shallow,
    head,
    repository: committed,
    readObject,
    indexFile: layout.indexFile,
    history: localHistory(committed, refs, readObject),
    resolve: (ref) => resolveCommit(readObject, ref),
    branch: async (ref = "HEAD") => branchNamed(refs, ref),

    async defaultBranch() {
      const branch = defaultBranchOf(refs, bare);
      if (branch) return branch;
      if (head === NO_COMMIT) return { name: "main", sha: head };
      throw new InputError(
        "Cannot tell which branch is the default.",
        "Pass --base with the target branch, or run `git remote set-head origin --auto`.",
      );
    },

    async workingTree() {
      const repository = await stageOnce();
      const readStaged = objectReader(repository);
      const listing = await git(repository, ["ls-files", "--stage", "-z"]);
      // Most files are unchanged, and a second reader is a second process.
      return listedTree(listing, async (id) => (await readObject(id)) ?? readStaged(id));
    },

    async compareWorkingTree(base) {
      const from = base === NO_COMMIT ? base : await resolveCommit(readObject, base);
      const [repository, { mergeBase, commits }] = await Promise.all([
        stageOnce(),
        findDivergence({ root }, from, head),
      ]);
      const start = mergeBase === NO_COMMIT ? await emptyTreeId(repository) : mergeBase;
      return { mergeBase, commits, diff: await diffIndex(repository, start) };
    },
  };
}

async function emptyTreeId(repository: Repository): Promise<string> {
  const id = await git(repository, ["hash-object", "-t", "tree", "--stdin"]);
  return id.trim();
}
