import { readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, vi } from "vitest";
import { openDiskCache } from "../../../src/cli/cache.js";
import { readManyPlans } from "../../../src/cli/plans/read-many.js";
import { openWorkspace } from "../../../src/cli/workspace.js";
import { createPlanReader } from "../../../src/plan/reader.js";
import { folder } from "../../git/repository.js";

const FIRST = "docs/PHASE_1.md";

function setUp(plans = 20) {
  const paths = Array.from({ length: plans }, (_, n) => `docs/PHASE_${n + 1}.md`);
  const texts = paths.map((path, n) => [path, `# Phase ${n + 1}: Work\n\n- [ ] B1 Do it\n`]);
  const work = folder(Object.fromEntries(texts));
  const home = folder({ "worker.mjs": 'throw new Error("no thread");' });
  const cacheFolder = join(home.root, "cache");

  async function read(at = cacheFolder) {
    const cache = openDiskCache(at);
    const save = vi.spyOn(cache, "save");
    const { tree } = await openWorkspace(work.root);
    const script = pathToFileURL(join(home.root, "worker.mjs"));
    const found = await readManyPlans(tree, paths, { cache, script });
    const reader = createPlanReader();
    for (const path of paths) expect(found.get(path)).toEqual(await reader.read(tree, path));
    return save.mock.calls.length;
  }
  const entries = () => readdirSync(cacheFolder).map((name) => join(cacheFolder, name));
  return { work: work.root, home: home.root, read, entries };
}

it("reads again only a plan that was edited", async () => {
  const { work, read } = setUp();
  expect([await read(), await read()]).toEqual([20, 0]);
  writeFileSync(join(work, FIRST), "# Phase 1: Work\n\n- [x] B1 Do it\n");
  expect(await read()).toBe(1);
});

it("reads a plan again when it gains a companion, and in another build", async () => {
  const { work, home, read } = setUp();
  await read();
  writeFileSync(join(work, "docs/STATE.md"), "| Phase | Status |\n|---|---|\n| 1 | Done |\n");
  expect(await read()).toBe(20);
  writeFileSync(join(home, "worker.mjs"), "// another build");
  expect(await read()).toBe(20);
});

it("loses only time to a cache that is damaged or cannot be written", async () => {
  const { home, read, entries } = setUp();
  await read();
  for (const entry of entries()) writeFileSync(entry, `${"x".repeat(20)}{"phases":[]}`);
  expect([await read(), await read()]).toEqual([20, 0]);
  expect(await read(join(home, "worker.mjs", "cache"))).toBe(20);
});

it("deletes entries that are a month old", async () => {
  const { work, read, entries } = setUp();
  await read();
  for (const entry of entries()) utimesSync(entry, 0, 0);
  writeFileSync(join(work, FIRST), "# Phase 1: Other work\n");
  await read();
  // The new entry, and the mark of the pruning.
  expect(entries()).toHaveLength(2);
});

it("does the work of threads that die", async () => {
  expect(await setUp(200).read()).toBe(200);
});
