import { EventEmitter, once } from "node:events";
import pLimit, { type LimitFunction } from "p-limit";
import { editsOf, withCommentEdits } from "../../engine/work.js";
import { settlesWithin } from "../deadline.js";
import { JOBS_AT_ONCE, laneOf } from "./lanes.js";
import { type JobRunner, jobKey, type Queue, type QueueJob, withEarlierEdits } from "./types.js";

interface Waiting {
  job: QueueJob;
  /** Set while the job is delayed. */
  timer?: NodeJS.Timeout;
}

export function createMemoryQueue(run: JobRunner): Queue {
  const waiting = new Map<string, Waiting>();
  const running = new Set<string>();
  const lanes = new Map<string, { limit: LimitFunction; jobs: number }>();
  const overall = pLimit(JOBS_AT_ONCE);
  const events = new EventEmitter().setMaxListeners(0);
  let draining = false;

  const depth = (): number => waiting.size + running.size;

  async function schedule(key: string, job: QueueJob): Promise<void> {
    const { name, width } = laneOf(job);
    const lane = lanes.get(name) ?? { limit: pLimit(width), jobs: 0 };
    lanes.set(name, lane);
    lane.jobs += 1;
    await lane.limit(overall, () => start(key));
    lane.jobs -= 1;
    if (lane.jobs === 0) lanes.delete(name);
  }

  async function start(key: string): Promise<void> {
    const due = waiting.get(key);
    if (!due || due.timer || running.has(key)) return;
    waiting.delete(key);
    running.add(key);
    const retry = await run(due.job);
    running.delete(key);

    // A job that arrived meanwhile takes the place of a retry.
    const next = waiting.get(key);
    if (next && retry) next.job = withEarlierEdits(next.job, editsOf(retry.job.work));
    if (next && !next.timer) void schedule(key, next.job);
    if (!next && retry && !draining) put(retry.job, retry.delayMs);
    if (depth() === 0) events.emit("idle");
  }

  function put(added: QueueJob, delayMs: number): void {
    const key = jobKey(added);
    const earlier = waiting.get(key);
    const job = earlier ? withEarlierEdits(added, editsOf(earlier.job.work)) : added;
    const alreadyDue = earlier && !earlier.timer;
    // A job that is already due keeps its place, unless this one moves it to the foreground.
    const movesToForeground = earlier?.job.background && !job.background;
    if (alreadyDue && !movesToForeground) {
      earlier.job = { ...earlier.job, work: withCommentEdits(earlier.job.work, editsOf(job.work)) };
      return;
    }
    clearTimeout(earlier?.timer);
    if (delayMs > 0 && !alreadyDue && !draining) {
      waiting.set(key, { job, timer: setTimeout(release, delayMs, key) });
    } else {
      waiting.set(key, { job });
      void schedule(key, job);
    }
  }

  /** Ends a job's delay. */
  function release(key: string): void {
    const delayed = waiting.get(key);
    if (!delayed?.timer) return;
    clearTimeout(delayed.timer);
    waiting.set(key, { job: delayed.job });
    void schedule(key, delayed.job);
  }

  async function idle(): Promise<void> {
    while (depth() > 0) await once(events, "idle");
  }

  return {
    add: async (job, delayMs = 0) => put(job, delayMs),
    depth: async () => depth(),
    idle,
    async stop(withinMs) {
      draining = true;
      // Each delayed job gets one last try. What still fails is left to the sweep at the next
      // start.
      for (const key of [...waiting.keys()]) release(key);
      await settlesWithin(withinMs, idle());
      waiting.clear();
    },
  };
}
