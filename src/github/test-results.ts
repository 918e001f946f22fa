import pLimit from "p-limit";
import { Forbidden, Unavailable } from "../engine/ports.js";
import { tooLarge, Unreadable } from "../files/byte-limits.js";
import type { CiJob, CiResults, WorkflowRun } from "../gates/types.js";
import { onceEach } from "../once.js";
import { LIMITS } from "../test-results/limits.js";
import type { TestResults } from "../test-results/types.js";
import type { Api, Data } from "./api.js";
import type { Cache } from "./cache.js";
import { download } from "./download.js";
import { isRefused } from "./errors.js";

const LOG = "GET /repos/{owner}/{repo}/actions/jobs/{job_id}/logs";
const ARTIFACTS = "GET /repos/{owner}/{repo}/actions/runs/{run_id}/artifacts";
const ARCHIVE = "GET /repos/{owner}/{repo}/actions/artifacts/{artifact_id}/{archive_format}";

const SURELY_A_REPORT = /junit|trx|(?:test|unit)s?[-_ .]?(?:result|report)/i;
const MAYBE_A_REPORT = /test|result|report|xml/i;
const NO_REPORT = /coverage|playwright-report|screenshot|trace|video|^(?:dist|build)$/i;
const EXPIRED: TestResults = { runs: [], unreadable: "it has expired" };

/** For the whole process, since each download may hold an archive in memory. */
const downloadSlot = pLimit(3);

interface Artifact {
  id: number;
  name: string;
  bytes: number;
  expired: boolean;
}

/** A job's id and an artifact's are new with each attempt, so what they say is kept for good. */
export function createTestResults(
  api: Api,
  cache: Cache,
): Required<Pick<CiResults, "testLog" | "testReports">> {
  function readOnce(key: string, read: () => Promise<TestResults>): Promise<TestResults> {
    const load = (): Promise<TestResults> => downloadSlot(read).catch(explainLasting);
    return cache.immutable(key, load).catch(explainPassing);
  }

  function testLog({ id }: CiJob): Promise<TestResults> {
    return readOnce(`log ${id}`, async () => {
      const { readLog } = await import("../test-results/log.js");
      const address = await api.locate(LOG, { job_id: id });
      return download(address, LIMITS.logBytes, readLog);
    });
  }

  async function readArtifact({ id, bytes, expired }: Artifact): Promise<TestResults> {
    if (expired) return EXPIRED;
    return readOnce(`artifact ${id}`, async () => {
      if (bytes > LIMITS.archiveBytes) throw tooLarge(LIMITS.archiveBytes);
      const { readArchive } = await import("../test-results/archive.js");
      const address = await api.locate(ARCHIVE, { artifact_id: id, archive_format: "zip" });
      return download(address, LIMITS.archiveBytes, readArchive);
    });
  }

  const listOnce = onceEach(
    (run: WorkflowRun) => listArtifacts(api, run),
    ({ id }) => id,
  );
  return {
    testLog,
    async testReports(run, most) {
      const chosen = likelyReports(await listOnce(run)).slice(0, most);
      return Promise.all(
        chosen.map(async (one) => ({ name: one.name, ...(await readArtifact(one)) })),
      );
    },
  };
}

async function listArtifacts(api: Api, run: WorkflowRun): Promise<Artifact[]> {
  try {
    return await api.list(ARTIFACTS, { run_id: run.id }, (page) => page.artifacts.map(toArtifact));
  } catch (error) {
    if (error instanceof Forbidden || isRefused(error, 404, 410)) return [];
    throw error;
  }
}

function toArtifact(data: Data<typeof ARTIFACTS>["artifacts"][number]): Artifact {
  return { id: Number(data.id), name: data.name, bytes: data.size_in_bytes, expired: data.expired };
}

/** The likeliest first. Of one name, only the last attempt's. */
function likelyReports(artifacts: Artifact[]): Artifact[] {
  const oldestFirst = artifacts.toSorted((a, b) => a.id - b.id);
  const newest = new Map(oldestFirst.map((artifact) => [artifact.name, artifact]));
  const ranked = [...newest.values()].filter((artifact) => rankOf(artifact) > 0);
  return ranked.sort((a, b) => rankOf(b) - rankOf(a));
}

function rankOf({ name }: Artifact): number {
  if (SURELY_A_REPORT.test(name)) return 3;
  if (NO_REPORT.test(name)) return 0;
  return MAYBE_A_REPORT.test(name) ? 2 : 1;
}

/** What asking again will not change. */
function explainLasting(error: unknown): TestResults {
  if (error instanceof Unreadable) return { runs: [], unreadable: error.message };
  if (isRefused(error, 410)) return EXPIRED;
  throw error;
}

/** What may mend, and so is not remembered. A rate limit is left to the queue, which waits. */
function explainPassing(error: unknown): TestResults {
  const unreadable = (reason: string): TestResults => ({ runs: [], unreadable: reason });
  if (error instanceof Forbidden) return unreadable("the token lacks `actions: read`");
  if (isRefused(error, 400, 401, 404, 422)) return unreadable("GitHub does not have it");
  const isOutage = error instanceof Unavailable && error.retryAfterMs === undefined;
  if (isOutage) return unreadable("its download failed");
  throw error;
}
