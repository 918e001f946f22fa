// All that the engine may ask of GitHub or of git.

import type { FileEdits, FileTree } from "../files/tree.js";
import type { CiResults } from "../gates/types.js";
import type { CheckOutput, InlineComment } from "../report/types.js";
import type {
  Comment,
  Commit,
  Comparison,
  Issue,
  Labeller,
  Pull,
  Push,
  Review,
} from "./records.js";

export * from "./records.js";

/** Git's own data, which GitHub and a local checkout can both answer. */
export interface History {
  /** Undefined when there is no such branch. */
  tip(branch: string): Promise<string | undefined>;
  tree(sha: string): Promise<FileTree>;
  commit(sha: string): Promise<Commit>;
  /** Give `pull` to get past the 300 files that GitHub lists for a comparison. */
  compare(base: string, head: string, pull?: Pull): Promise<Comparison>;
  /** The commits up to `head` that changed a path, newest first. */
  commitsTouching(path: string, head: string, since?: string): Promise<Commit[]>;
  /**
   * A quick way to see that a commit has changed `path` since the file `added` was added. False
   * settles nothing.
   */
  hasSurelyChanged?(path: string, added: string, head: string): Promise<boolean>;
}

export interface Pulls {
  get(number: number): Promise<Pull>;
  listOpen(): Promise<Pull[]>;
  /** Merged PRs that were last updated at or after a time. */
  listMerged(since: string): Promise<Pull[]>;
  /** The same, with the older ones that the same requests happen to show. */
  listMergedAround?(since: string): Promise<Pull[]>;
  /** This repository's PRs, in any state, that hold a commit or were merged as it. */
  containing(sha: string): Promise<Pull[]>;
  reviews(number: number): Promise<Review[]>;
  inlineComments(number: number): Promise<Comment[]>;
  /** Posts one review. Resolves to false when GitHub refuses an anchor. */
  postReview(
    number: number,
    head: string,
    body: string,
    comments: InlineComment[],
  ): Promise<boolean>;
  create(pull: { head: string; base: string; title: string; body: string }): Promise<Pull>;
  update(number: number, change: { body?: string; state?: "closed" }): Promise<void>;
}

/** Issues, and the comments and labels that PRs share with them. */
export interface Issues {
  get(number: number): Promise<Issue | undefined>;
  /** Issues without PRs, in any state, that carry a label. */
  labelled(label: string): Promise<Issue[]>;
  create(issue: { title: string; body: string; labels: string[] }): Promise<Issue>;
  update(number: number, change: { body?: string; state?: "open" | "completed" }): Promise<void>;
  addLabels(number: number, labels: string[]): Promise<void>;
  removeLabel(number: number, label: string): Promise<void>;
  /** Who last added each label, and when. */
  labellers(number: number): Promise<Map<string, Labeller>>;
  /** Oldest first. */
  comments(number: number): Promise<Comment[]>;
  /** The hundred most recently written or edited comments in the repository. */
  recentComments(): Promise<Comment[]>;
  comment(number: number, body: string): Promise<Comment>;
  editComment(id: number, body: string): Promise<Comment>;
  deleteComment(id: number): Promise<void>;
  react(comment: number, reaction: "eyes" | "+1" | "confused"): Promise<void>;
}

export interface BranchRefusal {
  /** What GitHub answered. */
  words: string;
  /** The branch's own PR is in a merge queue, so the refusal will pass. */
  isQueued: boolean;
}

export interface Branches {
  /** Makes a commit on no branch: the tree of `onto` with the edits. File modes are kept. */
  createCommit(commit: {
    onto: string;
    parents: string[];
    message: string;
    edits: FileEdits;
  }): Promise<string>;
  /**
   * Never forces. `raced`: not a fast-forward. `protected`: a rule or a merge queue forbids
   * pushing, and `onRefusal` is told why.
   */
  advance(
    branch: string,
    sha: string,
    onRefusal?: (refusal: BranchRefusal) => void,
  ): Promise<"moved" | "raced" | "protected">;
  /** Resolves to false when the branch exists. */
  create(branch: string, sha: string): Promise<boolean>;
  delete(branch: string): Promise<void>;
}

/** One repository on GitHub. Any call may reject with `Forbidden` or `Unavailable`. */
export interface Host {
  /** `name` is `owner/repo`, and `url` its web address. */
  repository: { name: string; url: string };
  defaultBranch(): Promise<string>;
  history: History;
  branches: Branches;
  pulls: Pulls;
  issues: Issues;
  ci(sha: string): Promise<CiResults>;
  /** The repository's newest workflow runs, as text that changes when one starts or ends. */
  recentRuns?(): Promise<string[]>;
  canWrite(login: string): Promise<boolean>;
  /**
   * A config on another repository's default branch. Undefined when it is missing, or the token may
   * not see it.
   */
  readConfigFile?(repository: string, path: string): Promise<Uint8Array | undefined>;
  /**
   * Shows the check or status named `phase-gate` on a commit. Writes nothing if it already says the
   * same.
   */
  showVerdict(sha: string, output: CheckOutput, url?: string): Promise<void>;
  /** Writes a commit's verdict again as it is. Only a check has a Re-run button that needs this. */
  repeatVerdict?(sha: string): Promise<void>;
  /** The title of the verdict that a commit shows, if it shows one. */
  shownVerdict(sha: string): Promise<string | undefined>;
  /**
   * The same with the address that it links to. Without this, a push's check does not follow its
   * CI.
   */
  shownCheck?(sha: string): Promise<{ title: string; url: string | undefined } | undefined>;
  /** The last hundred moves of a branch, newest first. Without this, the sweep finds no push. */
  pushes?(branch: string): Promise<Push[]>;
}

/** The token may not do this, and asking again will not help. */
export class Forbidden extends Error {
  override readonly name = "Forbidden";
}

/**
 * GitHub failed, throttled us, or does not show yet what a webhook announced. Worth trying again.
 */
export class Unavailable extends Error {
  override readonly name = "Unavailable";

  constructor(
    message: string,
    /** Set when GitHub said how long to wait. */
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}
