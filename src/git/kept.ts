import { VERSION } from "../package-root.js";
import { git, type Repository } from "./spawn.js";

/** A quicker answer is not worth a file, so a small repository leaves nothing in the cache. */
const SLOW_MS = 30;

/**
 * Runs a command whose answer can never change, because it names each commit by its full id. A
 * slow answer is kept for later runs, if the repository has a cache.
 */
export function gitOnce(repository: Repository, args: string[], input = ""): Promise<string> {
  return keepIfSlow(repository, [args, input], () => git(repository, args, input));
}

export async function keepIfSlow(
  { root, cache }: Repository,
  question: unknown[],
  ask: () => Promise<string>,
): Promise<string> {
  if (!cache) return ask();
  const key = JSON.stringify([VERSION, root, question]);
  const kept = cache.load(key);
  if (kept) return Buffer.from(kept).toString();

  const start = performance.now();
  const answer = await ask();
  if (performance.now() - start >= SLOW_MS) {
    cache.save(key, Buffer.from(answer));
    cache.prune();
  }
  return answer;
}
