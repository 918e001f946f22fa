/** Reads many plans for the CLI: from its cache where it can, and otherwise on every core. */
import { existsSync, readFileSync } from "node:fs";
import { ignoreInputError } from "../../errors.js";
import type { DiskCache } from "../../files/cache.js";
import { blobId, type FileTree } from "../../files/tree.js";
import { onceEach } from "../../once.js";
import { pathsToRead } from "../../plan/reading/store.js";
import type { Plan } from "../../plan/types.js";
import { figure, isFullSha } from "../../text/wording.js";
import { openUserCache } from "../cache.js";
import { type ShowProgress, withProgress } from "../progress.js";
import { stopInlining } from "../v8-settings.js";
import type { PlanJob } from "./job.js";
import { type PlanThread, startThreads } from "./threads.js";

export interface ReadManyOptions {
  cache: DiskCache;
  /** The built worker. It names its imports by their contents, so its text identifies the build. */
  script: URL;
}

interface Reading extends ReadManyOptions {
  tree: FileTree;
  build: string;
  show: ShowProgress;
}

type FileId = [path: string, blobId: string | undefined];

/** Fewer are read in about the time that Node takes to start. */
const PLANS_WORTH_A_CACHE = 20;
const PLANS_A_BATCH = 8;
const WORKER_SCRIPT = new URL("./plan-worker.js", import.meta.url);

export async function readManyPlans(
  tree: FileTree,
  paths: string[],
  { cache, script }: ReadManyOptions = { cache: openUserCache("plans"), script: WORKER_SCRIPT },
): Promise<Map<string, Plan>> {
  // A run from source has no build to key its readings by, and a thread cannot load TypeScript.
  if (paths.length < PLANS_WORTH_A_CACHE || !existsSync(script)) return new Map();
  const build = `${process.version} ${blobId(readFileSync(script))}`;

  return withProgress(`Reading ${figure(paths.length)} plans`, async (show) => {
    const reading: Reading = { tree, cache, script, build, show };
    const plans = await loadKnownPlans(reading, paths);
    const unknown = paths.filter((path) => !plans.has(path));
    if (unknown.length === 0) return plans;

    // Bytes take less room than plans, so they stay bytes until the threads are gone.
    for (const [path, json] of await readAfresh(reading, unknown)) plans.set(path, toPlan(json));
    cache.prune();
    return plans;
  });
}

function keyOf(build: string, files: FileId[]): string {
  return JSON.stringify([build, files]);
}

function toPlan(json: Uint8Array): Plan {
  return JSON.parse(Buffer.from(json.buffer, json.byteOffset, json.length).toString());
}

async function loadKnownPlans(reading: Reading, paths: string[]): Promise<Map<string, Plan>> {
  const { tree, cache, build, show } = reading;
  const idOf = onceEach((path: string) => findBlobId(tree, path));
  const plans = new Map<string, Plan>();
  for (const path of paths) {
    const files: FileId[] = [];
    for (const file of pathsToRead(tree, path)) files.push([file, await idOf(file)]);
    const json = cache.load(keyOf(build, files));
    if (json) plans.set(path, toPlan(json));
    show(`Looking for changes in ${figure(paths.length)} plans`);
  }
  return plans;
}

/** A commit's tree lists real ids, and the files on disk only stand-ins. */
function gitIdOf(tree: FileTree, path: string): string | undefined {
  const listed = tree.blobs.get(path) ?? "";
  return isFullSha(listed) ? listed : undefined;
}

/** A file on disk gets the id of its bytes, so an edit shows whatever git's index says. */
async function findBlobId(tree: FileTree, path: string): Promise<string | undefined> {
  const known = gitIdOf(tree, path);
  if (known) return known;
  const bytes = await tree.read(path).catch(ignoreInputError);
  return bytes && blobId(bytes);
}

async function readAfresh(reading: Reading, paths: string[]): Promise<Map<string, Uint8Array>> {
  const { tree, cache, script, build, show } = reading;
  const waiting = [...paths];
  const results = new Map<string, Uint8Array>();

  async function keepBusy(thread: PlanThread): Promise<void> {
    while (waiting.length > 0) {
      const batch = waiting.splice(0, PLANS_A_BATCH);
      const loaded = await Promise.all(
        batch.map((path) => loadJob(tree, path).catch(ignoreInputError)),
      );
      const jobs = loaded.filter((job) => job !== undefined);
      const answers = await thread.run(jobs);
      for (const [index, job] of jobs.entries()) {
        const json = answers[index];
        if (!json) continue;
        results.set(job.path, json);
        cache.save(keyOf(build, idsOfJob(tree, job)), json);
      }
      show(`Reading plans: ${figure(results.size)} of ${figure(paths.length)}`);
    }
  }

  if (paths.length >= PLANS_WORTH_A_CACHE) stopInlining();
  const threads = startThreads(script, paths.length);
  try {
    await Promise.all(threads.map(keepBusy));
  } finally {
    await Promise.all(threads.map((thread) => thread.close()));
  }
  return results;
}

async function loadJob(tree: FileTree, path: string): Promise<PlanJob> {
  const files: PlanJob["files"] = {};
  for (const file of pathsToRead(tree, path)) {
    const bytes = await tree.read(file);
    if (bytes) files[file] = bytes;
  }
  return { path, files };
}

/** From the very bytes that were read, since a file may have been saved again meanwhile. */
function idsOfJob(tree: FileTree, { files }: PlanJob): FileId[] {
  return Object.entries(files).map(([path, bytes]) => [path, gitIdOf(tree, path) ?? blobId(bytes)]);
}
