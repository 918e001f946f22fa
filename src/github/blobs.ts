import { setImmediate as nextTurn } from "node:timers/promises";
import { HOUR_MS } from "../durations.js";
import { Unavailable } from "../engine/ports.js";
import { blobId } from "../files/tree.js";
import type { Api } from "./api.js";
import type { Cache } from "./cache.js";
import { whenCommitMissing } from "./errors.js";

/** Fewer are read by REST, which every server and every token allows. */
export const BLOBS_WORTH_A_QUERY = 10;
/** Where a query will be needed anyway, it is worth it for as few as this. */
const FEWEST_IN_A_QUERY = 2;
/** GitHub gives up on a query after ten seconds. */
const BLOBS_A_QUERY = 100;
const PAUSE_AFTER_FAILURE_MS = HOUR_MS;
const PAUSE_KEY = "no blob queries";

type BlobsById = Map<string, Uint8Array>;

/** The blobs that are asked for in one turn of the event loop. */
interface Batch {
  ids: string[];
  /** How many it takes to make a query. */
  fewest: number;
  found: Promise<BlobsById>;
}

/** `needsQueries` says that the blob's tree has files that will be asked for by the dozen. */
type BlobReader = (id: string, needsQueries: boolean) => Promise<Uint8Array>;

interface QueryAnswer {
  repository: Record<string, { text?: string | null } | null>;
}

/**
 * Reads blobs by id. Many that are asked for together cost one GraphQL query, and whatever that
 * does not bring costs a request each.
 */
export function createBlobReader(api: Api, cache: Cache): BlobReader {
  let gathering: Batch | undefined;

  function startBatch(): Batch {
    const found: Batch["found"] = nextTurn().then(() => {
      gathering = undefined;
      return readMany(api, cache, batch);
    });
    const batch: Batch = { ids: [], fewest: BLOBS_WORTH_A_QUERY, found };
    return batch;
  }

  async function load(id: string, needsQueries: boolean): Promise<Uint8Array> {
    gathering ??= startBatch();
    gathering.ids.push(id);
    if (needsQueries) gathering.fewest = FEWEST_IN_A_QUERY;
    const found = await gathering.found;
    return found.get(id) ?? readOne(api, id);
  }

  return (id, needsQueries) => cache.immutable(`blob ${id}`, () => load(id, needsQueries));
}

async function readOne(api: Api, id: string): Promise<Uint8Array> {
  const { content } = await api
    .send("GET /repos/{owner}/{repo}/git/blobs/{file_sha}", { file_sha: id })
    .catch(whenCommitMissing(id));
  // Copied out of Node's shared pool, of which a small cached Buffer would keep 8 KB alive.
  const bytes = new Uint8Array(Buffer.from(content, "base64"));
  // A tick writes the whole file back, so a short read would destroy the rest of a plan.
  if (blobId(bytes) !== id) {
    throw new Unavailable(`GitHub sent other bytes than those of blob ${id}.`);
  }
  return bytes;
}

/** Never fails. If the cause of a failed query also stops REST, that read reports it. */
async function readMany(api: Api, cache: Cache, { ids, fewest }: Batch): Promise<BlobsById> {
  const found: BlobsById = new Map();
  const waiting = [...ids];
  while (waiting.length >= fewest && !isPaused(cache)) {
    try {
      const blobs = await queryBlobs(api, waiting.splice(0, BLOBS_A_QUERY));
      for (const [id, bytes] of blobs) found.set(id, bytes);
    } catch {
      cache.set(PAUSE_KEY, { until: Date.now() + PAUSE_AFTER_FAILURE_MS });
    }
  }
  return found;
}

function isPaused(cache: Cache): boolean {
  const pause = cache.get<{ until: number }>(PAUSE_KEY);
  return pause !== undefined && Date.now() < pause.until;
}

/**
 * GraphQL has only a blob's text: none for a binary, recoded if it is not UTF-8, and cut short if
 * it is long. So each is known by the id of the bytes that arrived, and not by the one asked for.
 */
async function queryBlobs(api: Api, ids: string[]): Promise<BlobsById> {
  const variables = Object.fromEntries(ids.map((id, index) => [`blob${index}`, id]));
  const query = writeQuery(Object.keys(variables));
  const { repository } = await api.query<QueryAnswer>(query, variables);
  const blobs: BlobsById = new Map();
  for (const blob of Object.values(repository)) {
    if (typeof blob?.text !== "string") continue;
    const bytes = new TextEncoder().encode(blob.text);
    blobs.set(blobId(bytes), bytes);
  }
  return blobs;
}

function writeQuery(names: string[]): string {
  const parameters = names.map((name) => `$${name}: GitObjectID!`);
  const fields = names.map((name) => `${name}: object(oid: $${name}) { ... on Blob { text } }`);
  return `query ($owner: String!, $repo: String!, ${parameters.join(", ")}) {
    repository(owner: $owner, name: $repo) { ${fields.join(" ")} }
  }`;
}
