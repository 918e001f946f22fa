import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, vi } from "vitest";
import { openDiskCache } from "../../src/cli/cache.js";
import { requireCheckout } from "../../src/git/checkout.js";
import { keepIfSlow } from "../../src/git/kept.js";
import { folder, repository } from "./repository.js";

it("asks a slow question once for each repository", async () => {
  const cache = openDiskCache(folder().root);
  const ask = vi.fn(() => sleep(40, "näive"));
  for (const [root, question] of ["a1", "a1", "a2", "b1"]) {
    expect(await keepIfSlow({ root, cache }, [question], ask)).toBe("näive");
  }
  expect(ask).toHaveBeenCalledTimes(3);
});

it("keeps nothing where a commit's history can change", async () => {
  const cache = openDiskCache(folder().root);
  const cacheOf = async (root) => (await requireCheckout(root, cache)).repository.cache;
  const repo = repository({ a: "" });
  repo.commit("Second");
  const clones = folder();
  clones.git("clone", "--quiet", "--depth=1", `file://${repo.root}`, "shallow");

  expect(await cacheOf(repo.root)).toBe(cache);
  expect(await cacheOf(join(clones.root, "shallow"))).toBeUndefined();
  repo.git("replace", "--graft", "HEAD");
  expect(await cacheOf(repo.root)).toBeUndefined();
});
