import { createHash } from "node:crypto";

/**
 * The files of one commit, or of a working tree. Paths are relative to the root, with forward
 * slashes.
 */
export interface FileTree {
  /** Every file's path and blob id. Equal ids mean equal bytes, so an id is a safe cache key. */
  readonly blobs: ReadonlyMap<string, string>;
  /**
   * The listing was cut short: a path that is not in `blobs` may still exist, and `read` still
   * finds it.
   */
  readonly truncated: boolean;
  /**
   * Resolves to undefined for a file that does not exist, and rejects for one that cannot be read.
   */
  read(path: string): Promise<Uint8Array | undefined>;
  /**
   * The files that hold each text as a whole word. Only a tree that can tell without a request for
   * each file has this. It may name a file too many, may pass over documents, and has no answer
   * where it cannot see all.
   */
  readonly search?: (texts: string[]) => Promise<Map<string, string[]> | undefined>;
  /** Whether to read a file costs no request. Without this, every file is taken to cost one. */
  readonly isAtHand?: (path: string) => boolean;
}

/** New contents by path. */
export type FileEdits = ReadonlyMap<string, Uint8Array>;

/** The id that git gives these bytes. */
export function blobId(bytes: Uint8Array): string {
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

export function withEdits(tree: FileTree, edits: FileEdits): FileTree {
  if (edits.size === 0) return tree;
  const blobs = new Map(tree.blobs);
  for (const [path, bytes] of edits) blobs.set(path, blobId(bytes));
  return {
    blobs,
    truncated: tree.truncated,
    read: async (path) => edits.get(path) ?? tree.read(path),
  };
}

export function memoryTree(files: Record<string, string | Uint8Array>): FileTree {
  const empty: FileTree = { blobs: new Map(), truncated: false, read: async () => undefined };
  const contents = new Map<string, Uint8Array>();
  for (const [path, content] of Object.entries(files)) {
    contents.set(path, Buffer.from(content));
  }
  return withEdits(empty, contents);
}

/**
 * Reads a source or config file as UTF-8. Plans, which are written back, have their own decoder.
 */
export async function readText(tree: FileTree, path: string): Promise<string | undefined> {
  const bytes = await tree.read(path);
  return bytes && new TextDecoder().decode(bytes);
}
