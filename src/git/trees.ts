import { InputError } from "../errors.js";
import { SUBMODULE_MODE } from "../files/modes.js";
import type { FileTree } from "../files/tree.js";
import type { ObjectReader } from "./objects.js";
import { splitRecords } from "./spawn.js";

const BLOB_TYPE = "blob ";

/**
 * A record of `ls-tree` (mode, type, id) or of `ls-files --stage` (mode, id, stage), then a tab and
 * the path. It is cut by position, since a tree may have 100,000.
 */
function readEntry(record: string): { id: string; path: string } {
  const tab = record.indexOf("\t");
  const afterMode = record.indexOf(" ") + 1;
  const start = record.startsWith(BLOB_TYPE, afterMode) ? afterMode + BLOB_TYPE.length : afterMode;
  const isStaged = start === afterMode;
  const end = isStaged ? record.indexOf(" ", start) : tab;
  return { id: record.slice(start, end), path: record.slice(tab + 1) };
}

/**
 * As on GitHub, a symbolic link is a file that holds its target's name, and a submodule is no file.
 */
export function listedTree(listing: string, readObject: ObjectReader): FileTree {
  const blobs = new Map<string, string>();
  for (const record of splitRecords(listing)) {
    if (record.startsWith(SUBMODULE_MODE)) continue;
    const { id, path } = readEntry(record);
    blobs.set(path, id);
  }
  return {
    blobs,
    truncated: false,
    async read(path) {
      const id = blobs.get(path);
      if (!id) return undefined;
      const blob = await readObject(id);
      if (!blob) {
        throw new InputError(
          `This clone lacks the contents of ${path}.`,
          "Run `git fetch --refetch`.",
        );
      }
      return blob.bytes;
    },
  };
}
