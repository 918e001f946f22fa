import { InputError } from "../errors.js";
import { isRefused, isRefusedWith } from "../github/errors.js";
import { createPlanReaders } from "../plan/reader.js";
import { createModelReviewers } from "../review/model/reviewer.js";
import { loadSyntax } from "../syntax/load.js";
import { settlesWithin } from "./deadline.js";
import { connectGitHub, type GitHub } from "./github.js";
import { createJobs } from "./jobs.js";
import { createLog, type Logger } from "./log.js";
import { createMetrics } from "./metrics.js";
import { createParser } from "./parser.js";
import { createDebounce } from "./queue/debounce.js";
import { createMemoryQueue } from "./queue/memory.js";
import { createJobRunner } from "./queue/retries.js";
import type { JobRunner, Queue } from "./queue/types.js";
import { cannotListen, createServer } from "./server.js";
import type { Settings } from "./settings.js";
import { createSweeper } from "./sweep.js";
import { defaultTuning, type Tuning } from "./tuning.js";
import { listenToWebhooks } from "./webhooks.js";

export interface App {
  url: string;
  webhookUrl: string;
  metricsUrl: string | undefined;
  /**
   * Rejects with an InputError if GitHub turns the App's id and key down. An outage is no reason to
   * reject.
   */
  checkCredentials(): Promise<void>;
  /** Queues a sweep now, as the timer does. */
  sweep(): Promise<void>;
  /** Resolves when no work waits or runs. */
  idle(): Promise<void>;
  /** Takes no more webhooks, and drains the queue. */
  stop(): Promise<void>;
}

const CLOSE_MS = 2000;
const UNKNOWN_APP = /integration not found/i;

async function openQueue(
  run: JobRunner,
  settings: Settings,
  { lockMs }: Tuning,
  log: Logger,
): Promise<Queue> {
  if (!settings.REDIS_URL) return createMemoryQueue(run);
  const { createRedisQueue } = await import("./queue/redis.js");
  return createRedisQueue(run, {
    url: settings.REDIS_URL,
    name: `phase-gate-${settings.APP_ID}`,
    lockMs,
    onError: ({ message }) => log.error({ reason: message }, "Redis failed"),
  });
}

async function checkCredentials(github: GitHub): Promise<void> {
  try {
    await github.botLogin();
  } catch (error) {
    const isTurnedDown = isRefused(error, 401) || isRefusedWith(error, 404, UNKNOWN_APP);
    if (!isTurnedDown) return;
    throw new InputError(
      error.message,
      "Check that APP_ID and PRIVATE_KEY belong to the same App, and that this machine's clock is right.",
    );
  }
}

export async function startApp(settings: Settings, overrides: Partial<Tuning> = {}): Promise<App> {
  const tuning = { ...defaultTuning(settings), ...overrides };
  const log = await createLog(settings);
  const { server, probot, tokens } = await createServer(settings, log);
  const metrics = createMetrics(
    async (): Promise<number> => sweeper.depth() + (await queue.depth()),
  );
  const github = await connectGitHub(probot, {
    webUrl: settings.webUrl,
    readRetryMs: tuning.readRetryMs,
    onQuota: metrics.quota,
    dropToken: tokens.drop,
  });
  const parser = createParser();
  const plans = createPlanReaders({ interpret: parser.interpret });
  const models = createModelReviewers(settings.env);
  const jobs = createJobs({
    github,
    readers: (scope) => ({ plans: plans(scope), models: models?.(scope), syntax: loadSyntax }),
    now: tuning.now,
    attempts: tuning.attempts,
    metrics,
    log,
    enqueue: (job) => queue.add(job),
  });
  const runJob = createJobRunner(jobs.attempt, tuning, log);
  const queue: Queue = await openQueue(runJob, settings, tuning, log);
  const sweeper = createSweeper(github, queue, tuning, log);
  const debounce = createDebounce(tuning);
  listenToWebhooks(probot, {
    onJob: (job) => queue.add(...debounce(job)),
    onAdded: jobs.noteAdded,
    onPermissions(installation) {
      tokens.drop(installation);
      jobs.notePermissions(installation);
      void sweeper.sweep();
    },
  });

  let metricsServer: { port: number; close(): void } | undefined;
  async function stop(): Promise<void> {
    sweeper.stop();
    await settlesWithin(CLOSE_MS, server.stop());
    await queue.stop(tuning.drainMs);
    metricsServer?.close();
    await parser.close();
  }

  try {
    const port = settings.PHASE_GATE_METRICS_PORT;
    if (port !== undefined) {
      metricsServer = await metrics
        .listen(settings.HOST, port)
        .catch(cannotListen("PHASE_GATE_METRICS_PORT"));
    }
    await server.start().catch(cannotListen("PORT"));
  } catch (error) {
    await stop();
    throw error;
  }
  void sweeper.sweep();

  const url = `http://${server.host}:${server.port}`;
  return {
    url,
    webhookUrl: url + settings.WEBHOOK_PATH,
    metricsUrl: metricsServer && `http://${server.host}:${metricsServer.port}/metrics`,
    checkCredentials: () => checkCredentials(github),
    sweep: sweeper.sweep,
    idle: () => sweeper.idle().then(queue.idle),
    stop,
  };
}
