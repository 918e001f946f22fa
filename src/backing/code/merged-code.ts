import { ignoreInputError } from "../../errors.js";
import {
  type Diff,
  type FileChange,
  isEmptyFile,
  patchLines as linesInPatch,
  touchedPaths,
} from "../../files/diff.js";
import { isSource } from "../../files/kinds.js";
import { createPathSearch, createRootTest, type PathSearch } from "../../files/path-search.js";
import { type FileTree, readText } from "../../files/tree.js";
import { groupBy } from "../../group-by.js";
import { onceEach } from "../../once.js";
import type { CodePlace } from "../types.js";
import { readPatchAround } from "./patch-around.js";
import { type CodeLine, isCode, linesOfFile, linesOfPatch } from "./words.js";

export interface ChangeWithTrees {
  diff: Diff;
  target: FileTree;
  /** The base branch's code, where that is not the target. */
  onto?: FileTree;
  head: FileTree;
}

/** The code as it will be after the merge: the branch that it is for, with the change on top. */
export interface MergedCode {
  /** The paths that the change adds or modifies. */
  written: Set<string>;
  added: Set<string>;
  removed: Set<string>;
  paths: string[];
  /** Every path and every change is known. */
  isListedWhole: boolean;
  findPaths: PathSearch;
  findRemoved: PathSearch;
  /** What the patches show of the code, removed lines included. */
  patchLines: CodeLine[];
  linesIn(path: string): CodeLine[];
  /** The file is new, and its patch holds all of it. An empty file has no patch. */
  isShownWhole(path: string): boolean;
  /** The changed code that came with no patch. */
  unpatched: string[];
  /**
   * The lines of a file that the patches do not account for. Undefined for a file that cannot be
   * read, or that would cost one request too many.
   */
  readRest(path: string): Promise<CodeLine[] | undefined>;
  readsLeft(): number;
  /**
   * The line above a place that was found, and then its own and the next, with their comments.
   * For a place on the target they are the target's, though the change may rewrite them.
   */
  readAround(place: CodePlace, count: number): string[];
  /** A file as it will be, for its syntax tree. It counts among the reads. */
  readWhole(path: string): Promise<string | undefined>;
  /** The files whose rest may hold each text. Undefined where that cannot be asked at once. */
  search(texts: string[]): Promise<Map<string, string[]> | undefined>;
}

/** A file costs a request the first time, and is only read for a name that the patches lack. */
export const MOST_READS = 30;

export function openMergedCode(trees: ChangeWithTrees): MergedCode {
  const { diff, head } = trees;
  const target = trees.onto ?? trees.target;
  const present = diff.files.filter(({ status }) => status !== "removed");
  const changes = new Map(present.map((change) => [change.path, change]));
  const created = present.filter(({ status }) => status !== "modified");
  const removed = new Set(touchedPaths(diff).filter((path) => !changes.has(path)));
  const untouched = [...target.blobs.keys()].filter(
    (path) => !changes.has(path) && !removed.has(path),
  );
  const paths = [...changes.keys(), ...untouched];
  const patchLines = diff.files.filter(({ path }) => isCode(path)).flatMap(linesOfPatch);
  const linesByPath = groupBy(patchLines, ({ path }) => path);
  const newPaths = new Map(present.map(({ path, previousPath }) => [previousPath, path]));
  const unpatched = present.filter(lacksPatch).map(({ path }) => path);

  const texts = new Map<string, string>();

  /** The target's copy is the same from push to push, so it is fetched only once. */
  async function readLines(path: string): Promise<CodeLine[] | undefined> {
    const change = changes.get(path);
    const isAtHead = change !== undefined && lacksPatch(change);
    const source = isAtHead ? path : (change?.previousPath ?? path);
    const text = await readText(isAtHead ? head : target, source).catch(ignoreInputError);
    if (text === undefined) return undefined;
    texts.set(source, text);
    if (isAtHead) return linesOfFile(path, text, "added");
    return withoutRemoved(linesOfFile(source, text, "on-target"), linesByPath.get(path) ?? []);
  }

  const isAtRoot = createRootTest(target, head);
  let readsLeft = MOST_READS;
  function takeRead(tree: FileTree, path: string): boolean {
    if (tree.isAtHand?.(path)) return true;
    if (readsLeft === 0) return false;
    readsLeft--;
    return true;
  }

  const reads = new Map<string, Promise<CodeLine[] | undefined>>();
  return {
    written: new Set(changes.keys()),
    added: new Set(created.map(({ path }) => path)),
    removed,
    paths,
    isListedWhole: diff.complete && !target.truncated,
    findPaths: createPathSearch(paths, isAtRoot),
    findRemoved: createPathSearch([...removed], isAtRoot),
    patchLines,
    linesIn: (path) => linesByPath.get(path) ?? [],
    isShownWhole(path) {
      const change = changes.get(path);
      return change?.status === "added" && (change.patch !== undefined || isEmptyFile(change));
    },
    unpatched,
    async readRest(path) {
      const change = changes.get(path);
      if (change?.status === "added" && !lacksPatch(change)) return [];
      if (reads.has(path)) return reads.get(path);
      if (!takeRead(target, change?.previousPath ?? path)) return undefined;
      reads.set(path, readLines(path));
      return reads.get(path);
    },
    readsLeft: () => readsLeft,
    readAround({ path, line = 1, onTarget }, count) {
      const change = changes.get(path);
      const isInPatch = !onTarget && change?.patch !== undefined;
      if (isInPatch) return readPatchAround(change, line, count);
      const lines = ["", ...(texts.get(path)?.split("\n") ?? [])];
      return lines.slice(line - 1, line + count);
    },
    readWhole: onceEach(async (path: string) => {
      const change = changes.get(path);
      if (!change) return texts.get(path);
      if (change.status === "added" && change.patch !== undefined)
        return linesInPatch(change)
          .map(({ text }) => text)
          .join("\n");
      if (!takeRead(head, path)) return undefined;
      return readText(head, path).catch(ignoreInputError);
    }),
    async search(names) {
      const found = await target.search?.(names).catch(ignoreInputError);
      if (!found) return undefined;
      for (const [text, holders] of found) {
        const moved = holders.map((path) => newPaths.get(path) ?? path);
        const left = moved.filter((path) => isCode(path) && !removed.has(path));
        found.set(text, left);
      }
      return found;
    },
  };
}

function lacksPatch({ path, patch, status, additions }: FileChange): boolean {
  const isOnlyMoved = status === "renamed" && additions === 0;
  return patch === undefined && !isOnlyMoved && isSource(path);
}

function withoutRemoved(lines: CodeLine[], patch: CodeLine[]): CodeLine[] {
  const removed = patch.filter(({ state }) => state === "removed");
  const removedByCode = groupBy(removed, ({ code }) => code.trim());
  return lines.filter(({ code }) => !removedByCode.get(code.trim())?.pop());
}
