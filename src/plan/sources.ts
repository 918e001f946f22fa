import { LRUCache } from "lru-cache";
import type { FileTree } from "../files/tree.js";
import type { Document } from "./document.js";
import { type Decoded, decode } from "./encoding.js";
import { checkNesting, checkSize } from "./markdown/limits.js";
import { outline } from "./outline.js";
import type { Source } from "./reading.js";

export type Parse = (text: string) => Promise<Document>;

/** A tree's files as text and as outlines. Both resolve to undefined for a file that does not exist. */
export interface Sources {
  text(tree: FileTree, path: string): Promise<Decoded | undefined>;
  source(tree: FileTree, path: string): Promise<Source | undefined>;
}

const CACHED_CHARACTERS = 8_000_000;
/** An outline takes some ten times the memory of its text. */
const CACHED_OUTLINE_CHARACTERS = 2_000_000;
const NO_DOCUMENT: Document = { lines: [], unclosed: [] };

export function createSources(parse: Parse): Sources {
  const texts = new LRUCache<string, Decoded>({ maxSize: CACHED_CHARACTERS, sizeCalculation: sizeOf });
  const outlines = new LRUCache<string, Omit<Source, "path">>({
    maxSize: CACHED_OUTLINE_CHARACTERS,
    sizeCalculation: sizeOf,
  });

  async function text(tree: FileTree, path: string): Promise<Decoded | undefined> {
    return cached(texts, tree.blobs.get(path), async () => {
      const bytes = await tree.read(path);
      if (!bytes) return undefined;
      checkSize(path, bytes);
      return decode(path, bytes);
    });
  }

  async function source(tree: FileTree, path: string): Promise<Source | undefined> {
    const isJson = path.endsWith(".json");
    const parsed = await cached(outlines, isJson ? undefined : tree.blobs.get(path), async () => {
      const decoded = await text(tree, path);
      if (!decoded) return undefined;
      checkNesting(path, decoded.text);
      const document = isJson ? NO_DOCUMENT : await parse(decoded.text);
      return { ...decoded, document, blocks: outline(document) };
    });
    return parsed && { ...parsed, path };
  }

  return { text, source };
}

/** With no key, as for a file that a truncated tree does not list, the value is loaded every time. */
export async function cached<Value extends object>(
  cache: LRUCache<string, Value>,
  key: string | undefined,
  load: () => Promise<Value | undefined>,
): Promise<Value | undefined> {
  if (key === undefined) return load();
  const value = cache.get(key) ?? (await load());
  if (value) cache.set(key, value);
  return value;
}

function sizeOf({ text }: Decoded): number {
  return text.length + 200;
}
