import { LRUCache } from "lru-cache";
import { DAY_MS } from "../durations.js";
import { readPulse } from "../engine/pulse.js";
import { readTarget } from "../engine/target.js";
import {
  type Context,
  keyOf,
  type Work,
  type WorkResult,
  withCommentEdits,
} from "../engine/work.js";
import { hasLostWrites } from "../engine/writes.js";
import { ignoreInputError } from "../errors.js";
import { waitsForCi } from "../report/gate-wording.js";
import type { QueueJob } from "./queue/types.js";

/** For what no pulse shows, such as another App's check whose webhook was lost. */
const WHOLE_SWEEP_EVERY_MS = DAY_MS;
const OWNERS_CONFIG = "/.github";

/** What this process knows of one repository. Losing it only costs a whole sweep. */
interface Memory {
  lastWhole?: { at: number; targetBranch: string; pulse: string };
  /** Work that waits for CI or a setting, which may come with no event. */
  unfinished: Map<string, Work>;
}

export interface QuietSweeps {
  perform(context: Context, job: QueueJob): Promise<WorkResult>;
  /** Makes the next sweep of the job's repository a whole one. */
  forget(job: QueueJob): void;
  forgetAll(installation: number): void;
}

/**
 * ETags change with the hourly token, so looking at every PR again costs even when none has
 * changed. While a repository's pulse stays the same, its sweep visits only unfinished work.
 */
export function createQuietSweeps(
  perform: (context: Context, work: Work) => Promise<WorkResult>,
): QuietSweeps {
  const memories = new LRUCache<string, Memory>({ max: 10_000 });

  function memoryOf({ installation, repository }: QueueJob): Memory {
    const key = `${installation}/${repository}`;
    const memory = memories.get(key) ?? { unfinished: new Map() };
    memories.set(key, memory);
    return memory;
  }

  function forgetAll(installation: number): void {
    for (const [key, memory] of memories.entries()) {
      if (key.startsWith(`${installation}/`)) memory.lastWhole = undefined;
    }
  }

  async function sweep(context: Context, memory: Memory): Promise<WorkResult> {
    const unfinished = [...memory.unfinished.values()];
    if (await isQuiet(context, memory)) return { ticked: [], next: unfinished };

    // The pulse is read first, so that whatever happens during the sweep changes the next one.
    const targetBranch = await readTargetBranch(context);
    const pulse = await readPulse(context, targetBranch);
    memory.lastWhole = { at: context.now().getTime(), targetBranch, pulse };
    const { next } = await perform(context, { kind: "sweep" });
    const keys = new Set(next.map(keyOf));
    return { ticked: [], next: next.concat(unfinished.filter((work) => !keys.has(keyOf(work)))) };
  }

  return {
    async perform(context, job) {
      const { work, installation, repository } = job;
      const memory = memoryOf(job);
      if (work.kind === "sweep") return sweep(context, memory);
      if (work.kind === "push" && repository.endsWith(OWNERS_CONFIG)) forgetAll(installation);

      memory.unfinished.delete(keyOf(work));
      const result = await perform(context, work);
      if (isUnfinished(result)) memory.unfinished.set(keyOf(work), withCommentEdits(work, []));
      return result;
    },
    forget(job) {
      memoryOf(job).lastWhole = undefined;
    },
    forgetAll,
  };
}

async function isQuiet(context: Context, { lastWhole }: Memory): Promise<boolean> {
  if (!lastWhole || context.now().getTime() - lastWhole.at > WHOLE_SWEEP_EVERY_MS) return false;
  return lastWhole.pulse === (await readPulse(context, lastWhole.targetBranch));
}

/** The default branch stands in where the repository is empty or its config is broken. */
async function readTargetBranch(context: Context): Promise<string> {
  const defaultBranch = await context.host.defaultBranch();
  if (!(await context.host.history.tip(defaultBranch))) return defaultBranch;
  const target = await readTarget(context, defaultBranch).catch(ignoreInputError);
  return target?.branch ?? defaultBranch;
}

function isUnfinished({ report }: WorkResult): boolean {
  if (!report) return false;
  const isBlocked = report.settlement?.blocker !== undefined;
  return isBlocked || waitsForCi(report.gates) || hasLostWrites(report);
}
