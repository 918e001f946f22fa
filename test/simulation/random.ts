import { createHash } from "node:crypto";

export type Random = ReturnType<typeof createRandom>;

/** A linear congruential generator: plenty for choosing events, and the same on every machine. */
export function createRandom(seed: number) {
  let state = createHash("sha256").update(String(seed)).digest().readUInt32BE();
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const below = (limit: number) => Math.floor(next() * limit);
  return {
    below,
    chance: (probability: number) => next() < probability,
    pick: <T>(list: readonly T[]): T | undefined => list[below(list.length)],
    take: <T>(list: T[]): T | undefined => list.splice(below(list.length), 1)[0],
  };
}
