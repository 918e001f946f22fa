import { createHash, randomUUID } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { DAY_MS } from "../durations.js";
import type { DiskCache } from "../files/cache.js";

const CHECKSUM_BYTES = 20;
const KEPT_MS = 30 * DAY_MS;
/** Its time of change is that of the last pruning. */
const PRUNED_MARK = "pruned";

const NO_CACHE: DiskCache = { load: () => undefined, save() {}, prune() {} };

export function openUserCache(shelf: "plans" | "git"): DiskCache {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || quietly(() => join(homedir(), ".cache"));
  // A relative path would lead into the work tree.
  if (!base || !isAbsolute(base)) return NO_CACHE;
  return openDiskCache(join(base, "phase-gate", shelf));
}

/** One file an entry, which holds a checksum and then the value. */
export function openDiskCache(folder: string): DiskCache {
  const fileOf = (key: string): string => join(folder, sha1(key).toString("hex"));
  return {
    load(key) {
      const stored = quietly(() => readFileSync(fileOf(key)));
      if (!stored) return undefined;
      const value = stored.subarray(CHECKSUM_BYTES);
      const isIntact = sha1(key, value).equals(stored.subarray(0, CHECKSUM_BYTES));
      return isIntact ? value : undefined;
    },

    save(key, value) {
      quietly(() => {
        // A repository may be private, and so is what is read from it.
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        // Written aside and moved, so that another run never sees half an entry.
        const draft = join(folder, randomUUID());
        writeFileSync(draft, Buffer.concat([sha1(key, value), value]));
        renameSync(draft, fileOf(key));
      });
    },

    prune: () => quietly(() => deleteOldEntries(folder)),
  };
}

function deleteOldEntries(folder: string): void {
  const mark = join(folder, PRUNED_MARK);
  if (ageOf(mark) < DAY_MS) return;
  writeFileSync(mark, new Date().toISOString());
  for (const name of readdirSync(folder)) {
    const file = join(folder, name);
    if (ageOf(file) > KEPT_MS) rmSync(file, { force: true });
  }
}

function ageOf(file: string): number {
  const changedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - changedAt;
}

function sha1(key: string, value: Uint8Array | string = ""): Buffer {
  return createHash("sha1").update(key).update(value).digest();
}

function quietly<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
