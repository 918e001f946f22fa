import { Forbidden, Unavailable } from "../../engine/ports.js";
import { InputError, messageOf } from "../../errors.js";
import type { Logger } from "../log.js";
import type { Tuning } from "../tuning.js";
import { type JobRunner, jobKey, type QueueJob, type Retry } from "./types.js";

/** A stack trace helps only with a fault of our own. */
export function logFields(error: unknown): Record<string, unknown> {
  if (error instanceof InputError) return { reason: error.message, fix: error.fix };
  if (error instanceof Unavailable || error instanceof Forbidden) {
    return { reason: messageOf(error) };
  }
  return { err: error };
}

/**
 * Decides when failed work runs again. Waiting holds no slot in the queue, so it delays nobody
 * else.
 */
export function createJobRunner(
  attempt: (job: QueueJob) => Promise<void>,
  { retryMs, attempts }: Pick<Tuning, "retryMs" | "attempts">,
  log: Logger,
): JobRunner {
  /**
   * A rate limit is the whole installation's, and GitHub may ban an App that keeps asking during
   * one.
   */
  const throttledUntil = new Map<number, number>();

  function throttledFor(installation: number): number {
    const left = (throttledUntil.get(installation) ?? 0) - Date.now();
    if (left <= 0) throttledUntil.delete(installation);
    return Math.max(left, 0);
  }

  function planRetry(job: QueueJob, error: unknown): Retry | undefined {
    const { installation } = job;
    const askedMs = error instanceof Unavailable ? (error.retryAfterMs ?? 0) : 0;
    if (askedMs > throttledFor(installation)) {
      throttledUntil.set(installation, Date.now() + askedMs);
    }

    const failures = (job.failures ?? 0) + 1;
    const fields = { job: jobKey(job), installation, failures, ...logFields(error) };
    if (error instanceof Forbidden || failures >= attempts) {
      log.error(fields, "Gave up until the next event or sweep");
      return undefined;
    }
    // The jitter keeps jobs that failed together from coming back together.
    const jitter = 1 + Math.random() / 2;
    const backoffMs = retryMs * 2 ** (failures - 1) * jitter;
    const delayMs = Math.ceil(Math.max(askedMs, backoffMs));
    log.warn({ ...fields, delayMs }, "Will try again");
    return { job: { ...job, failures }, delayMs };
  }

  return async (job) => {
    const throttledMs = throttledFor(job.installation);
    if (throttledMs > 0) return { job, delayMs: throttledMs };
    try {
      await attempt(job);
      return undefined;
    } catch (error) {
      return planRetry(job, error);
    }
  };
}
