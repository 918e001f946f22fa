// What the ports answer with. Times are ISO 8601 strings in UTC, on the host's clock.

import type { Diff } from "../files/diff.js";

export interface Commit {
  sha: string;
  parents: string[];
  message: string;
  authoredAt: string;
  committedAt: string;
  /** The logins of its author and committer, where the host knows them. */
  logins: string[];
  /** As git records it. Only a local checkout gives it. */
  authorName?: string;
}

export interface Comparison {
  mergeBase: string;
  /** Reachable from the head and not from the base, oldest first. */
  commits: Commit[];
  /** From the merge base to the head. */
  diff: Diff;
}

export interface User {
  login: string;
  bot: boolean;
  /** This is the account that phase-gate writes as. */
  self: boolean;
}

/** The login that a workflow's own token writes as. */
export const ACTIONS_BOT = "github-actions[bot]";

/** What an issue and a PR have in common. */
export interface Post {
  number: number;
  url: string;
  title: string;
  body: string;
  author: User;
  labels: string[];
}

export interface Pull extends Post {
  draft: boolean;
  state: "open" | "closed" | "merged";
  head: { sha: string; branch: string; fork: boolean };
  base: { sha: string; branch: string };
  defaultBranch: string;
  updatedAt: string;
  /** How many comments it has. Lists do not say. */
  commentCount?: number;
  /** `sha` is the merge commit, the squash commit or the rebased tip. Lists do not say `by`. */
  merge?: { sha: string; at: string; by?: User };
}

export interface Comment {
  id: number;
  /** The number of the issue or PR. */
  issue: number;
  url: string;
  body: string;
  author: User;
  createdAt: string;
  updatedAt: string;
}

export interface Labeller extends User {
  at?: string;
}

export interface Review {
  author: User;
  state: string;
  commit: string | null;
  submittedAt: string | undefined;
}

export interface Issue extends Post {
  state: "open" | "completed" | "not-planned";
  closedAt?: string;
  /** Lists do not say. */
  closedBy?: User;
  isPull: boolean;
}

/** Where a branch was, and where one push took it. */
export interface PushRange {
  before: string;
  after: string;
}

export interface Push extends PushRange {
  at: string;
  by: User;
  /** False for the merge button, a merge queue and the branch's creation. */
  direct: boolean;
}
