import { once } from "node:events";
import { availableParallelism } from "node:os";
import { type ResourceLimits, Worker } from "node:worker_threads";
import { type PlanJob, runPlanJob } from "./job.js";

/** Somewhere to read plans, one batch at a time. */
export interface PlanThread {
  run(jobs: PlanJob[]): Promise<(Uint8Array | undefined)[]>;
  close(): Promise<unknown>;
}

/** Starting a thread and warming it up takes as long as reading about this many plans. */
const PLANS_WORTH_A_THREAD = 100;
/** Each takes about 50 MB. */
const MOST_THREADS = 4;
/** The threads share this much room for new objects. With less, they spend their time tidying. */
const YOUNG_HEAP_MB = 96;
/** The lower this limit, the less garbage V8 lets a thread keep. */
const OLD_HEAP_MB = 256;

const THIS_THREAD: PlanThread = {
  run: (jobs) => Promise.all(jobs.map(runPlanJob)),
  close: async () => {},
};

/** A thread for each core that so many plans can keep busy. */
export function startThreads(script: URL, plans: number): PlanThread[] {
  const worthwhile = Math.floor(plans / PLANS_WORTH_A_THREAD);
  const length = Math.min(worthwhile, availableParallelism(), MOST_THREADS);
  if (worthwhile < 2) return [THIS_THREAD];
  const limits: ResourceLimits = {
    maxYoungGenerationSizeMb: YOUNG_HEAP_MB / length,
    maxOldGenerationSizeMb: OLD_HEAP_MB,
  };
  return Array.from({ length }, () => startThread(script, limits));
}

/** Where a thread cannot start, or dies, this one does its work. */
function startThread(script: URL, resourceLimits: ResourceLimits): PlanThread {
  let worker: Worker;
  try {
    worker = new Worker(script, { resourceLimits });
  } catch {
    return THIS_THREAD;
  }
  let hasFailed = false;
  worker.on("error", () => {
    hasFailed = true;
  });
  return {
    async run(jobs) {
      if (hasFailed) return THIS_THREAD.run(jobs);
      worker.postMessage(jobs);
      const answer = await once(worker, "message").catch(() => undefined);
      return answer ? answer[0] : THIS_THREAD.run(jobs);
    },
    close: () => worker.terminate(),
  };
}
