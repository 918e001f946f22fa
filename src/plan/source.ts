import { LRUCache } from "lru-cache";
import { type Document, parseDocument } from "./document.js";
import type { Decoded } from "./encoding.js";
import { type Block, outline } from "./outline.js";

export interface TextFile extends Decoded {
  path: string;
}

/** A file that a plan is read from. */
export interface Source extends TextFile {
  document: Document;
  blocks: Block[];
}

/** Every phase file of a folder reads the same `STATE.md` and `STACK.md`. */
const recent = new LRUCache<string, Pick<Source, "document" | "blocks">>({
  maxSize: 256 * 1024,
  sizeCalculation: (_, text) => text.length + 200,
  memoMethod(text) {
    const document = parseDocument(text);
    return { document, blocks: outline(document) };
  },
});

export function parseSource(file: TextFile): Source {
  return { ...file, ...recent.memo(file.path.endsWith(".json") ? "" : file.text) };
}
