import { LRUCache } from "lru-cache";
import { type Document, parseDocument } from "./document.js";
import type { Decoded } from "./encoding.js";
import { type Block, outline } from "./outline.js";

export interface TextFile extends Decoded {
  path: string;
  /** Names the text within its reader's scope, where its blob id is known. */
  key?: string;
}

/** A file that a plan is read from. */
export interface PlanSource extends TextFile {
  document: Document;
  blocks: Block[];
}

type Parsed = Pick<PlanSource, "document" | "blocks">;

const DATA_FILE = /\.(?:json|ya?ml)$/;

const recent = new LRUCache<string, Parsed>({ maxSize: 256 * 1024 });

export function parseSource(file: TextFile): PlanSource {
  const markdown = DATA_FILE.test(file.path) ? "" : file.text;
  return { ...file, ...parse(markdown) };
}

/** For a file that many plans read, as every phase file of a folder does `STATE.md`. */
export function parseShared(file: TextFile): PlanSource {
  if (file.key === undefined || DATA_FILE.test(file.path)) return parseSource(file);
  const parsed = recent.get(file.key) ?? parse(file.text);
  recent.set(file.key, parsed, { size: file.text.length + 200 });
  return { ...file, ...parsed };
}

function parse(text: string): Parsed {
  const document = parseDocument(text);
  return { document, blocks: outline(document) };
}
