import { DAY_MS } from "../durations.js";
import type { RunCommand } from "../gates/types.js";
import type { PlanReader } from "../plan/reader.js";
import type { Report } from "../report/types.js";
import type { ModelReviewer } from "../review/model/types.js";
import type { SyntaxLoader } from "../review/quality/types.js";
import type { Host, Pull, PushRange, User } from "./ports.js";

/** An edit of our comment, as its webhook tells it. No later read says who made it. */
export interface CommentEdit {
  comment: number;
  by: Pick<User, "login" | "bot">;
  /** The editor is the account that wrote the comment. */
  byAuthor: boolean;
  at: string;
  before: string;
  after: string;
}

/**
 * An event only says where to look again, so doing its work twice or late is harmless. Only `edits`
 * is news that cannot be read again, and a queue that merges work must keep it.
 */
export type Work =
  /** `merged`: an event has announced the merge, which the API may not show yet. */
  | { kind: "pull"; number: number; edits?: CommentEdit[]; merged?: true }
  | { kind: "issue"; number: number }
  /** CI spoke about a commit. `branch` is the run's branch, where the event names one. */
  | { kind: "commit"; sha: string; branch?: string }
  /** Somebody pressed Re-run on our check. */
  | { kind: "rerun"; sha: string; branch?: string }
  | { kind: "merge-group"; sha: string; branch: string }
  /** A branch moved. */
  | { kind: "push"; branch: string; before: string; after: string }
  /** A push to the target that may have ticked something with no PR. */
  | { kind: "direct-push"; before: string; after: string }
  /** Commits that may hold PRs which were merged into another branch have reached the target. */
  | { kind: "carried"; before: string; after: string; branch?: string }
  /** Brings tracking issues and the dashboard in step with the plans. */
  | { kind: "roadmap" }
  /** Looks for whatever a lost webhook would have announced. */
  | { kind: "sweep" };

/** Work with the same key must not run side by side, and a burst of it may become one run. */
export function keyOf(work: Work): string {
  switch (work.kind) {
    case "pull":
    case "issue":
      return `${work.kind}/${work.number}`;
    case "commit":
    case "rerun":
    case "merge-group":
      return `${work.kind}/${work.sha}`;
    case "push":
      return `push/${work.branch}/${work.after}`;
    case "direct-push":
    case "carried":
      return `${work.kind}/${work.after}`;
    default:
      return work.kind;
  }
}

export function editsOf(work: Work): CommentEdit[] {
  return work.kind === "pull" ? (work.edits ?? []) : [];
}

export function withCommentEdits(work: Work, edits: CommentEdit[]): Work {
  if (work.kind !== "pull") return work;
  return { ...work, edits: edits.length > 0 ? edits : undefined };
}

export function numbersOf(pulls: Pull[]): number[] {
  return pulls.map(({ number }) => number);
}

export function pullWork(numbers: number[]): Work[] {
  return [...new Set(numbers)].map((number) => ({ kind: "pull", number }));
}

export function directPushWork(pushes: PushRange[]): Work[] {
  return pushes.map(({ before, after }) => ({ kind: "direct-push", before, after }));
}

/** Which try of a piece of work this is. The first is number 1. */
export interface Attempt {
  number: number;
  isLast: boolean;
}

/** What the engine is given to work with. */
export interface Context {
  host: Host;
  plans: PlanReader;
  syntax: SyntaxLoader;
  /** Set when the operator gave a model key. */
  models?: ModelReviewer;
  /** When phase-gate was installed. Earlier merges are settled only on a writer's command. */
  installedAt(): Promise<string>;
  now(): Date;
  /** Set by an entry that tries failed work again. */
  attempt?: Attempt;
  /** Evaluates and writes nothing, whatever the config says. */
  dryRun?: boolean;
  /**
   * The Action's inputs or the CLI's arguments. A command on the PR outranks them, unless they are
   * `final`.
   */
  selection?: { phase?: string; plan?: string; final?: boolean };
  /** The edits of our comment that this work was told of. */
  edits?: CommentEdit[];
  /** Set by `run-gates`. Runs the commands of the gates that CI does not prove. */
  run?: RunCommand;
  log(message: string, fields?: Record<string, unknown>): void;
}

/** The context for judging another PR: the selection was meant for this run's own. */
export function withoutSelection(context: Context): Context {
  return { ...context, selection: undefined };
}

export interface WorkResult {
  /** What was found, for a PR or a merge group. */
  report?: Report;
  /** The report as Markdown. */
  summary?: string;
  /** What this run ticked, as `02/B1`, or `02` for the phase itself. */
  ticked: string[];
  /** More work that follows from this. The App queues it, and the Action does it in turn. */
  next: Work[];
}

export function daysAgo(context: Pick<Context, "now">, days: number): string {
  return new Date(context.now().getTime() - days * DAY_MS).toISOString();
}
