import { posix } from "node:path";
import { createCandidateSearch } from "../../files/path-search.js";
import { matchesPattern, WILDCARD } from "../../files/patterns.js";
import { mayBeProductName } from "../../plan/items/paths.js";
import type { DeclaredFile } from "../../plan/types.js";
import type { Archive } from "./archive.js";

/** The patterns that match no file, now or at any time in the history. */
export async function findNeverExisted(
  archive: Archive,
  files: DeclaredFile[],
): Promise<Set<string>> {
  const declared = new Set(files.filter(isCheckable).map(({ pattern }) => pattern));
  // What a shallow clone lacks may have been there before its history starts.
  if (archive.shallow || declared.size === 0) return new Set();
  const tree = await archive.history.tree(archive.head);
  const notAtRoot = [...declared].filter((pattern) => !tree.blobs.has(pattern));
  const absent = findUnmatched(notAtRoot, [...tree.blobs.keys()]);
  if (absent.length === 0) return new Set();

  const [present, ignored] = await Promise.all([archive.newPaths(), archive.ignored(absent)]);
  const trackable = absent.filter((pattern) => !ignored.includes(pattern));
  const absentToday = findUnmatched(trackable, present);
  if (absentToday.length === 0) return new Set();
  return new Set(findUnmatched(absentToday, await archive.paths()));
}

function findUnmatched(patterns: string[], paths: string[]): string[] {
  const candidatesFor = createCandidateSearch(paths);
  return patterns.filter((pattern) => {
    const normal = posix.normalize(pattern);
    const isGlob = WILDCARD.test(pattern);
    const matches = (run: string): boolean =>
      run === normal || (isGlob && matchesPattern(pattern, run));
    return !candidatesFor(normal).some((path) => spellings(path).some(matches));
  });
}

function isCheckable({ action, origin, pattern }: DeclaredFile): boolean {
  // Git keeps no record of an empty folder.
  if (action === "delete" || pattern.endsWith("/")) return false;
  return origin === "list" || !mayBeProductName(pattern);
}

/**
 * Plans name files from a package's folder, or by name alone, so any run of a path's segments
 * counts.
 */
function spellings(path: string): string[] {
  const segments = path.split("/");
  const runs: string[] = [];
  for (let start = 0; start < segments.length; start++) {
    for (let end = start + 1; end <= segments.length; end++) {
      runs.push(segments.slice(start, end).join("/"));
    }
  }
  return runs;
}
