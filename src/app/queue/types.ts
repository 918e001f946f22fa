import {
  type CommentEdit,
  editsOf,
  keyOf,
  type Work,
  withCommentEdits,
} from "../../engine/work.js";

/** Work, and where to do it. It is plain JSON, so Redis can hold it. */
export interface QueueJob {
  installation: number;
  /** `owner/repo` */
  repository: string;
  work: Work;
  /** It stems from a sweep, so nobody is waiting for it. */
  background?: boolean;
  failures?: number;
}

export interface Retry {
  job: QueueJob;
  delayMs: number;
}

/** Does a job, and never rejects. */
export type JobRunner = (job: QueueJob) => Promise<Retry | undefined>;

/**
 * Runs the jobs of one key one after another. At most one of them waits, so a burst becomes one
 * run, which gets the comment edits of them all.
 */
export interface Queue {
  /** A job that is still delayed is replaced, and so is its delay. */
  add(job: QueueJob, delayMs?: number): Promise<void>;
  /** How many jobs wait or run. */
  depth(): Promise<number>;
  /** Resolves when nothing waits or runs. */
  idle(): Promise<void>;
  /** Finishes what would otherwise be lost, and gives up after a time. */
  stop(withinMs: number): Promise<void>;
}

export function jobKey({ repository, work }: QueueJob): string {
  return `${repository}/${keyOf(work)}`;
}

/** The job, with the edits of one whose place it takes. */
export function withEarlierEdits(job: QueueJob, earlier: CommentEdit[]): QueueJob {
  if (earlier.length === 0) return job;
  return { ...job, work: withCommentEdits(job.work, earlier.concat(editsOf(job.work))) };
}
