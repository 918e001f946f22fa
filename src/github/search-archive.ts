import { buffer } from "node:stream/consumers";
import yauzl from "yauzl";
import { byteCounter, collect, MEGABYTE, Unreadable } from "../files/byte-limits.js";
import { isBinary, isDocs, isLockFile, isSource, isVendored } from "../files/kinds.js";
import { blobId } from "../files/tree.js";
import { groupBy } from "../group-by.js";
import { literal, sequence } from "../text/regex.js";

const WORD = /\w+/g;
const FIRST_WORD = /\w+/;
/** The first few files that hold a text nearly always settle what it is. */
const MOST_KEPT_PER_TEXT = 8;
const MOST_KEPT_BYTES = 2 * MEGABYTE;
/** A longer file is data or a bundle. It may hold anything, and is not worth the memory. */
const LONGEST_FILE = 4 * MEGABYTE;

export interface ArchiveHits {
  /** The files that hold each text as a whole word. */
  holders: Map<string, string[]>;
  /** The contents of some of those. */
  files: Map<string, Uint8Array>;
}

interface ArchiveQuery {
  texts: string[];
  /** The commit's files, by which the archive is checked. */
  blobs: ReadonlyMap<string, string>;
  limits: { packed: number; unpacked: number };
}

/** Searches the zip archive of a commit. Nothing is written to disk. */
export async function searchArchive(
  chunks: AsyncIterable<Uint8Array>,
  { texts, blobs, limits }: ArchiveQuery,
): Promise<ArchiveHits> {
  const holders = new Map<string, string[]>(texts.map((text) => [text, []]));
  const files = new Map<string, Uint8Array>();
  const unseen = new Set([...blobs.keys()].filter(isSearched));
  const findTexts = createFinder(texts);
  let keptBytes = 0;

  for await (const { path, content } of readFiles(await collect(chunks, limits.packed), limits)) {
    unseen.delete(path);
    const lists = findTexts(content).map((text) => holders.get(text) ?? []);
    for (const list of lists) list.push(path);
    const isWanted = lists.some(({ length }) => length <= MOST_KEPT_PER_TEXT);
    if (!isWanted || keptBytes + content.length > MOST_KEPT_BYTES) continue;
    // `.gitattributes` can have a file rewritten on its way into the archive.
    if (blobId(content) !== blobs.get(path)) continue;
    keptBytes += content.length;
    files.set(path, new Uint8Array(content));
  }

  // It can also have files left out, and what was not seen may hold anything.
  if ([...unseen].some(isSource)) throw new Unreadable("it leaves out source files");
  for (const [text, list] of holders) holders.set(text, list.concat([...unseen]));
  return { holders, files };
}

/** Lists of requirements are written in `.txt`, and count as code. */
function isSearched(path: string): boolean {
  if (isDocs(path)) return path.endsWith(".txt");
  return !isBinary(path) && !isLockFile(path) && !isVendored(path);
}

async function* readFiles(
  archive: Buffer,
  limits: ArchiveQuery["limits"],
): AsyncGenerator<{ path: string; content: Buffer }> {
  const countBytes = byteCounter(limits.unpacked);
  try {
    const zip = await yauzl.fromBufferPromise(archive);
    for await (const entry of zip.eachEntry()) {
      // Everything stands in one folder, which is named for the repository and the commit.
      const path = entry.fileName.slice(entry.fileName.indexOf("/") + 1);
      const isFile = path !== "" && !path.endsWith("/");
      if (!isFile || !isSearched(path) || entry.uncompressedSize > LONGEST_FILE) continue;
      countBytes(entry.uncompressedSize);
      yield { path, content: await buffer(await zip.openReadStreamPromise(entry)) };
    }
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable("it is not a whole zip archive");
  }
}

/** Goes through a file's words once, however many texts are looked for. */
function createFinder(texts: string[]): (content: Buffer) => string[] {
  const byFirstWord = groupBy(texts, (text) => FIRST_WORD.exec(text)?.[0] ?? "");
  const asWhole = (text: string): RegExp => sequence([/(?<!\w)/, literal(text), /(?!\w)/]);
  return (content) => {
    if (content.includes(0)) return [];
    const source = content.toString();
    const words = new Set(source.match(WORD)?.filter((word) => byFirstWord.has(word)));
    const candidates = [...words].flatMap((word) => byFirstWord.get(word) ?? []);
    return candidates.filter((text) => words.has(text) || asWhole(text).test(source));
  };
}
