import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, messageOf } from "../errors.js";
import { SUBMODULE_MODE, SYMLINK_MODE } from "../files/modes.js";
import { git, splitRecords } from "./spawn.js";

export interface FolderListing {
  paths: string[];
  truncated: boolean;
}

const MAX_ENTRIES = 20_000;
/** What tools keep or generate, where no plan of the user's is. */
const SKIPPED_FOLDERS = new Set([
  ".git",
  ".hg",
  ".svn",
  ".cache",
  ".next",
  ".tox",
  ".venv",
  ".yarn",
  "node_modules",
  "vendor",
  "venv",
  "__pycache__",
  "dist",
  "build",
  "target",
  "coverage",
]);

const LIST_FILES = [
  "ls-files",
  "-z",
  "-t",
  "--stage",
  "--cached",
  "--others",
  "--exclude-standard",
];
/**
 * A record of that listing: a tag, then mode, id and stage if the file is tracked, then the path.
 */
const TAGGED_RECORD = /^(?:\? |(?<tag>\w) (?<mode>\d+) [^\t]*\t)(?<path>.*)$/s;
const DELETED_TAG = "R";

/** Tracked and untracked files that are on disk and not ignored: all, or those at `places`. */
export async function listWorkingFiles(
  root: string,
  places: string[] = [],
): Promise<FolderListing> {
  // With `--deleted`, git looks for every file of the repository, whatever the places.
  const isWhole = places.length === 0;
  const scope = isWhole ? ["--deleted"] : ["--", ...places];
  const listing = await git({ root }, [...LIST_FILES, ...scope]);
  const paths = new Set<string>();
  for (const record of splitRecords(listing)) {
    const { tag, mode, path = "" } = TAGGED_RECORD.exec(record)?.groups ?? {};
    const isRepository = mode === SUBMODULE_MODE || path.endsWith("/");
    // A deleted file is listed twice: as tracked, and then as deleted.
    if (tag === DELETED_TAG || isRepository || mode === SYMLINK_MODE) paths.delete(path);
    else paths.add(path);
  }
  const present = [...paths].filter((path) => isWhole || existsSync(join(root, path)));
  return { paths: present.sort(), truncated: false };
}

/**
 * Goes breadth first, so that a walk cut short has seen the shallow folders, where plans are.
 * Follows no link.
 */
export function walkFolder(root: string, limit = MAX_ENTRIES): FolderListing {
  const paths: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    for (const entry of entriesOf(join(root, folder))) {
      if (paths.length + folders.length > limit) return { paths: paths.sort(), truncated: true };
      if (entry.isFile()) paths.push(folder + entry.name);
      else if (entry.isDirectory() && !SKIPPED_FOLDERS.has(entry.name)) {
        folders.push(`${folder}${entry.name}/`);
      }
    }
  }
  return { paths: paths.sort(), truncated: false };
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // Somebody else's folder, as in /tmp, is no reason to give up on the rest.
    return [];
  }
}

/** Undefined for anything but a regular file: reading a pipe or a device might never end. */
export async function readFromDisk(root: string, path: string): Promise<Uint8Array | undefined> {
  const file = resolve(root, path);
  try {
    // For thousands of small files, Node's asynchronous calls take several times as long.
    return statSync(file).isFile() ? readFileSync(file) : undefined;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw new InputError(
      `Cannot read ${path}: ${messageOf(error)}`,
      "Check the file's permissions.",
    );
  }
}
