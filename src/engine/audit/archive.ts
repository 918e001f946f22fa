import type { FileTree } from "../../files/tree.js";
import type { Commit, History } from "../ports.js";

/** As much of a commit as shows which pull request brought it in. */
export interface CommitOutline extends Pick<Commit, "sha" | "parents"> {
  subject: string;
}

export interface FileLife {
  commits: Commit[];
  /** No merge brought a change to the file, so first parents alone lead to these commits. */
  isStraight: boolean;
}

/**
 * A repository's whole past. It is too much to ask of GitHub's API, so only a local checkout gives
 * it.
 */
export interface Archive {
  history: History;
  head: string;
  /** The oldest commits are missing. */
  shallow: boolean;
  /** Some commits and all that lead from them to the head. It may list more. */
  commitsFrom(shas: string[]): Promise<CommitOutline[]>;
  /** The commits that changed a file, newest first, back to the one that last created it. */
  lifeOf(path: string, head: string): Promise<FileLife>;
  /** A commit's tree that lists only some files and folders. */
  partOfTree(sha: string, places: string[]): Promise<FileTree>;
  /** The path that a file had in a commit's parent, if the commit renames it. */
  renamedFrom(path: string, parent: string, sha: string): Promise<string | undefined>;
  /** Every path that a commit added, of all that the head grew from. */
  paths(): Promise<string[]>;
  /** The files that are not committed yet, and that git does not ignore. It may list more. */
  newPaths(): Promise<string[]>;
  /** Those of some paths that git ignores, and so knows nothing about. */
  ignored(paths: string[]): Promise<string[]>;
}
