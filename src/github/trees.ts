import { InputError } from "../errors.js";
import { PLAIN_MODE } from "../files/modes.js";
import { WORKFLOW_FILE } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import type { Api } from "./api.js";
import { BLOBS_WORTH_A_QUERY, createBlobReader } from "./blobs.js";
import type { Cache } from "./cache.js";
import { whenCommitMissing } from "./errors.js";
import { createSearch } from "./search.js";

const MAX_FILE_MIB = 16;

/**
 * Only what is unusual about a file is kept beside `blobs`, because a listing can hold 100,000 of
 * them.
 */
interface TreeListing {
  blobs: Map<string, string>;
  modes: Map<string, string>;
  oversized: Map<string, number>;
  /** Subtree ids by name. Empty in a recursive listing. */
  folders: Map<string, string>;
  truncated: boolean;
  /** The size of all its files. */
  bytes: number;
  /** How many workflows it has. They are read together. */
  workflows: number;
}

interface Entry {
  id: string;
  mode: string;
  oversized: boolean;
}

export interface TreeReader {
  at(commit: string): Promise<FileTree>;
  /** Git's mode for a file, which is that of a plain file when there is none yet. */
  modeOf(commit: string, path: string): Promise<string>;
}

function entryIn({ blobs, modes, oversized }: TreeListing, path: string): Entry | undefined {
  const id = blobs.get(path);
  if (!id) return undefined;
  return { id, mode: modes.get(path) ?? PLAIN_MODE, oversized: oversized.has(path) };
}

type Depth = "recursive" | "flat";

async function readListing(api: Api, sha: string, depth: Depth): Promise<TreeListing> {
  const params = depth === "recursive" ? { tree_sha: sha, recursive: "1" } : { tree_sha: sha };
  const { tree, truncated } = await api
    .send("GET /repos/{owner}/{repo}/git/trees/{tree_sha}", params)
    .catch(whenCommitMissing(sha));
  const listing: TreeListing = {
    blobs: new Map(),
    modes: new Map(),
    oversized: new Map(),
    folders: new Map(),
    truncated,
    bytes: 0,
    workflows: 0,
  };
  for (const { path, type, mode, sha: id, size = 0 } of tree) {
    if (type === "tree" && depth === "flat") listing.folders.set(path, id);
    if (type !== "blob") continue;
    listing.blobs.set(path, id);
    listing.bytes += size;
    if (WORKFLOW_FILE.test(path)) listing.workflows += 1;
    if (mode !== PLAIN_MODE) listing.modes.set(path, mode);
    if (size > MAX_FILE_MIB * 2 ** 20) listing.oversized.set(path, size);
  }
  return listing;
}

/**
 * As in git, a symbolic link is a file that holds the path it points to, and a submodule is no file
 * at all.
 */
export function createTrees(api: Api, cache: Cache): TreeReader {
  const readBlob = createBlobReader(api, cache);

  function list(sha: string, depth: Depth): Promise<TreeListing> {
    return cache.immutable(`tree ${depth} ${sha}`, () => readListing(api, sha, depth));
  }

  /** Goes down one folder at a time, for a path that a truncated listing may have left out. */
  async function walk(sha: string, [name = "", ...rest]: string[]): Promise<Entry | undefined> {
    const listing = await list(sha, "flat");
    const folder = listing.folders.get(name);
    if (folder) return rest.length > 0 ? walk(folder, rest) : undefined;
    if (listing.truncated && !listing.blobs.has(name)) {
      throw new InputError(
        `GitHub cannot list the folder that would hold \`${name}\`.`,
        "Split that folder up.",
      );
    }
    return rest.length > 0 ? undefined : entryIn(listing, name);
  }

  async function find(
    commit: string,
    listing: TreeListing,
    path: string,
  ): Promise<Entry | undefined> {
    const entry = entryIn(listing, path);
    if (entry || !listing.truncated) return entry;
    return walk(commit, path.split("/"));
  }

  return {
    async at(commit) {
      const listing = await list(commit, "recursive");
      const { search, atHand } = createSearch(api, cache, commit, listing);
      const needsQueries = listing.workflows >= BLOBS_WORTH_A_QUERY;
      return {
        search,
        isAtHand: (path) => atHand(path) !== undefined,
        blobs: listing.blobs,
        truncated: listing.truncated,
        async read(path) {
          const entry = await find(commit, listing, path);
          if (entry?.oversized) {
            throw new InputError(
              `\`${path}\` is over the limit of ${MAX_FILE_MIB} MiB for a file.`,
              "Split it up.",
            );
          }
          return entry && (atHand(path) ?? readBlob(entry.id, needsQueries));
        },
      };
    },

    async modeOf(commit, path) {
      const listing = await list(commit, "recursive");
      const entry = await find(commit, listing, path);
      return entry?.mode ?? PLAIN_MODE;
    },
  };
}
