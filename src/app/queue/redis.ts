import { setTimeout as sleep } from "node:timers/promises";
import { type Job as BullJob, Queue as BullQueue, DelayedError, Worker } from "bullmq";
import { Redis } from "ioredis";
import { type CommentEdit, editsOf, withCommentEdits } from "../../engine/work.js";
import { InputError, messageOf } from "../../errors.js";
import { settlesWithin } from "../deadline.js";
import { JOBS_AT_ONCE, laneOf } from "./lanes.js";
import { type JobRunner, jobKey, type Queue, type QueueJob, withEarlierEdits } from "./types.js";

const IDLE_POLL_MS = 25;
/** BullMQ runs jobs that have no priority first. */
const BACKGROUND_PRIORITY = 1;
/** Jobs that find their lane full come back this far apart, and so in the order given. */
const TURN_MS = 50;
const LONGEST_TURN_MS = 5000;
const EDITS_KEPT_SECONDS = 24 * 60 * 60;

export interface RedisOptions {
  url: string;
  /** Replicas share a queue by giving the same name. */
  name: string;
  lockMs: number;
  onError(error: Error): void;
}

/**
 * This connection fails at once while Redis is away, so that a webhook is refused and not left
 * hanging.
 */
async function connect(url: string): Promise<Redis> {
  const redis = new Redis(url, { lazyConnect: true, enableOfflineQueue: false });
  let cause: unknown;
  redis.on("error", (error) => {
    cause = error;
  });
  try {
    await redis.connect();
    return redis;
  } catch (error) {
    redis.disconnect();
    throw new InputError(
      `Redis at ${new URL(url).host} cannot be used: ${messageOf(cause ?? error)}`,
      "Correct REDIS_URL, or unset it to run one replica with its queue in memory.",
    );
  }
}

function withoutEdits(job: QueueJob): QueueJob {
  return { ...job, work: withCommentEdits(job.work, []) };
}

export async function createRedisQueue(
  run: JobRunner,
  { url, name, lockMs, onError }: RedisOptions,
): Promise<Queue> {
  const producer = await connect(url);
  const consumer = new Redis(url, { maxRetriesPerRequest: null }).on("error", onError);
  const queue = new BullQueue<QueueJob>(name, { connection: producer }).on("error", onError);

  /** BullMQ drops or replaces a job that it merges, so comment edits wait in a list beside it. */
  const editsKey = (job: QueueJob): string => `${name}:edits:${jobKey(job)}`;

  async function storeEdits(job: QueueJob): Promise<void> {
    const edits = editsOf(job.work).map((edit) => JSON.stringify(edit));
    if (edits.length === 0) return;
    await producer.rpush(editsKey(job), ...edits);
    await producer.expire(editsKey(job), EDITS_KEPT_SECONDS);
  }

  /** This replica's lanes that are in use. */
  const lanes = new Map<string, { running: number; lastTurn: number }>();

  /** A job whose lane is full goes back to Redis, where it holds no slot. */
  async function handleInLane(queued: BullJob<QueueJob>, token?: string): Promise<void> {
    const { name: laneName, width } = laneOf(queued.data);
    const lane = lanes.get(laneName) ?? { running: 0, lastTurn: 0 };
    lanes.set(laneName, lane);
    if (lane.running >= width) {
      const now = Date.now();
      lane.lastTurn = Math.min(Math.max(lane.lastTurn, now) + TURN_MS, now + LONGEST_TURN_MS);
      await queued.moveToDelayed(lane.lastTurn, token);
      throw new DelayedError();
    }
    lane.running += 1;
    try {
      await handle(queued, token);
    } finally {
      lane.running -= 1;
      if (lane.running === 0) lanes.delete(laneName);
    }
  }

  /** BullMQ drops a job whose key waits already, so a sweep's job must take on its urgency. */
  async function moveToForeground(job: QueueJob): Promise<void> {
    const id = await queue.getDeduplicationJobId(jobKey(job));
    const waiting = id ? await queue.getJob(id) : undefined;
    if (!waiting?.data.background) return;
    await waiting.updateData(withoutEdits(job));
    await waiting.changePriority({ priority: 0 });
  }

  async function handle(queued: BullJob<QueueJob>, token?: string): Promise<void> {
    const job = queued.data;
    const stored = job.work.kind === "pull" ? await consumer.lrange(editsKey(job), 0, -1) : [];
    const edits = stored.map((edit): CommentEdit => JSON.parse(edit));
    const retry = await run(withEarlierEdits(job, edits));
    if (!retry) {
      if (stored.length > 0) await consumer.ltrim(editsKey(job), stored.length, -1);
      return;
    }
    await queued.updateData(withoutEdits(retry.job));
    await queued.moveToDelayed(Date.now() + retry.delayMs, token);
    throw new DelayedError();
  }

  const worker = new Worker<QueueJob>(name, handleInLane, {
    connection: consumer,
    concurrency: JOBS_AT_ONCE,
    lockDuration: lockMs,
    stalledInterval: lockMs / 4,
    maxStalledCount: 3,
  }).on("error", onError);

  async function depth(): Promise<number> {
    const counts = await queue.getJobCounts("waiting", "prioritized", "delayed", "active");
    return Object.values(counts).reduce((sum, count) => sum + count, 0);
  }

  return {
    async add(job, delayMs = 0) {
      await storeEdits(job);
      await queue.add(job.work.kind, withoutEdits(job), {
        delay: delayMs,
        priority: job.background ? BACKGROUND_PRIORITY : undefined,
        // Redis itself keeps one active and one waiting job for each id, across all replicas.
        deduplication: { id: jobKey(job), replace: true, keepLastIfActive: true },
        removeOnComplete: true,
        removeOnFail: true,
      });
      // This fails when the job has just ended, and the work is safely queued in any case.
      if (!job.background) await moveToForeground(job).catch(() => undefined);
    },
    depth,
    async idle() {
      while ((await depth()) > 0) await sleep(IDLE_POLL_MS);
    },
    async stop(withinMs) {
      // Waiting jobs stay in Redis, for another replica or the next start.
      await settlesWithin(withinMs, worker.close());
      await queue.close();
      producer.disconnect();
      consumer.disconnect();
    },
  };
}
