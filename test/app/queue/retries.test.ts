import { pino } from "pino";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createJobRunner } from "../../../src/app/queue/retries.js";
import type { QueueJob } from "../../../src/app/queue/types.js";
import { Forbidden, Unavailable } from "../../../src/engine/ports.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const job: QueueJob = {
  installation: 1,
  repository: "acme/shop",
  work: { kind: "pull", number: 1 },
};
const runner = (attempt) =>
  createJobRunner(attempt, { retryMs: 1000, attempts: 4 }, pino({ level: "silent" }));

test("each pause is about twice the last, until the attempts are used up", async () => {
  const run = runner(vi.fn().mockRejectedValue(new Unavailable("502")));
  const doublings: number[] = [];
  for (let retry = await run(job); retry; retry = await run(retry.job)) {
    doublings.push(Math.floor(Math.log2(retry.delayMs / 1000)));
  }
  expect(doublings).toEqual([0, 1, 2]);
});

test("what is forbidden is not tried again", async () => {
  expect(await runner(vi.fn().mockRejectedValue(new Forbidden("403")))(job)).toBeUndefined();
});

test("a rate limit holds back all of its installation's jobs until it lifts, and nobody else's", async () => {
  const attempt = vi.fn().mockRejectedValueOnce(new Unavailable("limit", 60_000));
  const run = runner(attempt);
  expect(await run(job)).toMatchObject({ delayMs: 60_000 });

  vi.advanceTimersByTime(45_000);
  const sibling = { ...job, repository: "acme/site" };
  const stranger = { ...job, installation: 2 };
  expect(await run(sibling)).toEqual({ job: sibling, delayMs: 15_000 });
  await run(stranger);
  vi.advanceTimersByTime(15_000);
  await run(sibling);
  expect(attempt.mock.calls).toEqual([[job], [stranger], [sibling]]);
});
