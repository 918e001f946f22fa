import pLimit from "p-limit";
import { Forbidden, Unavailable } from "../engine/ports.js";
import { InputError } from "../errors.js";
import { MEGABYTE, Unreadable } from "../files/byte-limits.js";
import { blobId, type FileTree } from "../files/tree.js";
import type { Api } from "./api.js";
import type { Cache } from "./cache.js";
import { download } from "./download.js";
import type { ArchiveHits } from "./search-archive.js";

const ZIPBALL = "GET /repos/{owner}/{repo}/zipball/{ref}";
/** An archive's index is at its end, so it is held whole. */
const MOST_ARCHIVE_BYTES = 32 * MEGABYTE;
/** The archive of a larger tree is unlikely to fit, and is not asked for. */
const MOST_TREE_BYTES = 96 * MEGABYTE;
/** So few files are read one by one, and stay cached when the branch moves on. */
const FEWEST_FILES = 31;

/** For the whole process, since each download holds an archive in memory. */
const downloadSlot = pLimit(1);

/** What a search needs to know of a commit's listing. */
interface Listed extends Pick<FileTree, "blobs" | "truncated"> {
  bytes: number;
}

interface TreeSearch extends Required<Pick<FileTree, "search">> {
  /** A file that a search has brought along, and that therefore costs no request. */
  atHand(path: string): Uint8Array | undefined;
}

/**
 * Searches a commit with one request, for its archive. GitHub's code search would not do: it knows
 * only the default branch, and lags behind it. Where there is no archive, a search has no answer.
 */
export function createSearch(api: Api, cache: Cache, commit: string, listed: Listed): TreeSearch {
  const { blobs, truncated, bytes } = listed;
  const isWorthIt = !truncated && blobs.size >= FEWEST_FILES && bytes <= MOST_TREE_BYTES;
  const refusalKey = `no archive ${commit}`;
  const files = new Map<string, Uint8Array>();

  async function searchOnce(texts: string[]): Promise<ArchiveHits> {
    const { searchArchive } = await import("./search-archive.js");
    const address = await api.locate(ZIPBALL, { ref: commit });
    const limits = { packed: MOST_ARCHIVE_BYTES, unpacked: MOST_TREE_BYTES };
    const read = (chunks: AsyncIterable<Uint8Array>): Promise<ArchiveHits> =>
      searchArchive(chunks, { texts, blobs, limits });
    return download(address, MOST_ARCHIVE_BYTES, read);
  }

  /** A rate limit is left to the queue, which waits. What will not mend is not asked again. */
  function doWithout(error: unknown): undefined {
    if (error instanceof Unavailable && error.retryAfterMs === undefined) return;
    const isLasting = [InputError, Forbidden, Unreadable].some((kind) => error instanceof kind);
    if (!isLasting) throw error;
    cache.set(refusalKey, {});
  }

  return {
    atHand: (path) => files.get(path),
    async search(texts) {
      if (texts.length === 0) return new Map();
      if (!isWorthIt || cache.get(refusalKey)) return undefined;
      const question = blobId(Buffer.from(texts.toSorted().join("\n")));
      const hits = await cache
        .immutable(`search ${commit} ${question}`, () => downloadSlot(searchOnce, texts))
        .catch(doWithout);
      if (!hits) return undefined;
      for (const [path, content] of hits.files) files.set(path, content);
      return new Map(hits.holders);
    },
  };
}
