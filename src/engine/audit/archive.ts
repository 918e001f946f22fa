import type { Commit, History } from "../ports.js";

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
  commitsFrom(shas: string[]): Promise<Commit[]>;
  /** The commits that changed a file, newest first, back to the one that last created it. */
  lifeOf(path: string, head: string): Promise<Commit[]>;
  /** Every path that a commit added, of all that the head grew from. */
  paths(): Promise<string[]>;
  /** Those of some paths that git ignores, and so knows nothing about. */
  ignored(paths: string[]): Promise<string[]>;
}
