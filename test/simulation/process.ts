import { setImmediate as turn } from "node:timers/promises";
import { workFor } from "../../src/engine/events.js";
import { perform } from "../../src/engine/perform.js";
import { Forbidden, type Host, Unavailable } from "../../src/engine/ports.js";
import {
  type Context,
  editsOf,
  keyOf,
  type Work,
  withCommentEdits,
} from "../../src/engine/work.js";
import { createPlanReader } from "../../src/plan/reader.js";
import { loadSyntax } from "../../src/syntax/load.js";
import type { Forge } from "./forge.js";
import type { Random } from "./random.js";

const WRITES = /^(create|advance|delete|update|add|comment$|edit|react|showVerdict)/;
/** Git objects never change, so when they are read makes no difference. */
const IMMUTABLE = ["tree", "commit", "compare", "commitsTouching"];
const ATTEMPTS = 4;
const plans = createPlanReader();
// Loading takes real time, which must not decide the order of calls.
await loadSyntax("javascript");

type Call = { key: string; release(): void };

/** The App's process, which gets on only when `step` lets one of its calls to GitHub through. */
export function createProcess(
  forge: Forge,
  random: Random,
  host: Host,
  tell: (line: string) => void,
) {
  const installedAt = forge.now();
  const weather = { faults: 0 };
  const counts = { restarts: 0, "failed calls": 0, "dropped webhooks": 0 };
  const crashes: unknown[] = [];
  let life = born();
  /** The read of git objects that fails during this step. */
  let outage: { name: string; error: Error } | undefined;

  function born() {
    return { calls: [] as Call[], running: new Set<string>(), again: new Map<string, Work>() };
  }

  function failure(): Error {
    return random.pick([
      new Unavailable("502"),
      new Unavailable("403, rate limit", 1000),
      new Forbidden("403"),
    ])!;
  }

  function fail(error: Error): never {
    counts["failed calls"] += 1;
    throw error;
  }

  /** A failing write may have been applied all the same, with only its answer lost. */
  async function callWithFaults(name: string, subject: string, call: () => Promise<unknown>) {
    const isWrite = WRITES.test(name);
    const error = random.chance(weather.faults) ? failure() : undefined;
    const applies = !error || (isWrite && error.message === "502" && random.chance(0.5));
    const result = applies ? await call() : undefined;
    if (isWrite) tell(`  app: ${name} ${subject} ${error?.message ?? ""}`);
    return error ? fail(error) : result;
  }

  function throughNetwork<T extends object>(port: T, job: string, calls: Call[]): T {
    const entries = Object.entries(port).map(([name, member]) => {
      if (name === "repository") return [name, member];
      if (typeof member !== "function") return [name, throughNetwork(member, job, calls)];
      async function call(...args: unknown[]) {
        if (IMMUTABLE.includes(name)) {
          if (name === outage?.name) fail(outage.error);
          return member(...args);
        }
        const subject = typeof args[0] === "object" ? "" : String(args[0]).slice(0, 16);
        const key = `${job} ${name} ${subject}`;
        await new Promise<void>((release) => calls.push({ key, release }));
        return callWithFaults(name, subject, () => member(...args));
      }
      return [name, call];
    });
    return Object.fromEntries(entries);
  }

  function enqueue(work: Work, attempt = 1) {
    const [own, key] = [life, keyOf(work)];
    if (own.running.has(key)) {
      // Like the App's queues, this keeps the clicks of work that it merges.
      const waiting = own.again.get(key);
      const edits = [...(waiting ? editsOf(waiting) : []), ...editsOf(work)];
      return void own.again.set(key, withCommentEdits(work, edits));
    }
    own.running.add(key);
    const context: Context = {
      host: throughNetwork(host, key, own.calls),
      plans,
      syntax: loadSyntax,
      installedAt: async () => installedAt,
      now: () => new Date(forge.now()),
      log: () => undefined,
    };
    void perform(context, work)
      .then(
        ({ next }) =>
          () =>
            next.map((following) => enqueue(following)),
      )
      .catch((error) => () => {
        if (!(error instanceof Unavailable || error instanceof Forbidden)) crashes.push(error);
        if (error instanceof Unavailable && attempt < ATTEMPTS) enqueue(work, attempt + 1);
      })
      .then((follow) => {
        if (own !== life) return;
        own.running.delete(key);
        const again = own.again.get(key);
        if (own.again.delete(key)) enqueue(again!);
        follow();
      });
  }

  /** Delivers any one webhook, or lets any one call through. False when there is nothing left to do. */
  async function step(): Promise<boolean> {
    const { webhooks } = forge;
    outage = undefined;
    if (random.chance(weather.faults)) outage = { name: random.pick(IMMUTABLE)!, error: failure() };
    if (webhooks.length > 0 && (life.calls.length === 0 || random.chance(0.2))) {
      const webhook = random.take(webhooks)!;
      if (random.chance(weather.faults * 3)) webhooks.push(webhook);
      if (random.chance(weather.faults * 6)) counts["dropped webhooks"] += 1;
      else for (const work of workFor(...webhook)) enqueue(work);
    } else {
      // What is cached decides which of a job's calls comes first, so their order is set here.
      life.calls.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
      random.take(life.calls)?.release();
    }
    await turn();
    return webhooks.length > 0 || life.running.size > 0;
  }

  /** The calls in flight never return, and the queue is lost. */
  function restart() {
    tell("restart");
    counts.restarts += 1;
    life = born();
    enqueue({ kind: "sweep" });
  }

  return { weather, counts, crashes, step, restart, sweep: () => enqueue({ kind: "sweep" }) };
}
