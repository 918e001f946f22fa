/**
 * Finds a file's blocks, and spares the parser what cannot matter. A file is cut into pieces that
 * do not depend on each other. Most are plain enough to need no parser. Of the rest it sees only
 * the shape, and that once: a quote or a rule is usually like many before.
 */
import { LRUCache } from "lru-cache";
import { type BlockSpan, parseSpans } from "./commonmark.js";
import { OPENING_FENCE, type Piece, readPlainPiece } from "./plain-piece.js";
import { shapeOf } from "./shape.js";

export type { BlockSpan };

const MARKDOWN_FENCE = /^(?<fence>`{3,})(?:md|markdown)\s*$/;
const HEADING_OR_ITEM = /^(?:#{1,6} |[-*+] \S|\d{1,9}[.)] \S)/;
const UNINDENTED = /^\S/;
/** Only a list that starts at 1 can interrupt a paragraph. */
const LATER_NUMBERED_ITEM = /^(?!1[.)])\d{1,9}[.)] \S/;
const CACHED_CHARACTERS = 500_000;

const spansByShape = new LRUCache<string, BlockSpan[]>({
  maxSize: CACHED_CHARACTERS,
  sizeCalculation: (spans, shape) => shape.length + 20 * (spans.length + 1),
});

export function findSpans(written: string[]): BlockSpan[] {
  const lines = withoutOuterFence(written);
  const spans: BlockSpan[] = [];
  let start = 0;
  while (start < lines.length) {
    const piece = readPlainPiece(lines, start) ?? parsePiece(lines, start);
    for (const span of piece.spans) {
      spans.push({ ...span, first: start + span.first, last: start + span.last });
    }
    start += piece.length;
  }
  return spans;
}

/** An agent may save its answer with the `markdown` fence around it. Such a file is no listing. */
function withoutOuterFence(lines: string[]): string[] {
  const fence = MARKDOWN_FENCE.exec(lines[0] ?? "")?.groups?.fence;
  if (!fence) return lines;
  const closing = lines.findIndex((line) => line.trim() === fence);
  const last = lines.findLastIndex((line) => line.trim() !== "");
  return closing === last ? lines.with(0, "").with(last, "") : lines;
}

function parsePiece(lines: string[], start: number): Piece {
  let end = nextFreshStart(lines, start + 1);
  while (end < lines.length) {
    const length = end - start;
    const spans = spansOfShape([...lines.slice(start, end), probeFor(lines[end] ?? "")]);
    const probe = spans.at(-1);
    const isClosed = probe?.first === length && (probe.kind === "heading" || probe.kind === "item");
    if (isClosed) return { spans: spans.slice(0, -1), length };
    // Doubling keeps the time linear, however long the open block is.
    end = nextFreshStart(lines, end + length);
  }
  return { spans: spansOfShape(lines.slice(start)), length: lines.length - start };
}

/**
 * A line to put after a piece, which starts a block of its own only if the next line does. An open
 * fence or comment swallows either, and a paragraph swallows a numbered line.
 */
function probeFor(next: string): string {
  return LATER_NUMBERED_ITEM.test(next) ? "2. x" : "# x";
}

/** The next line that may end every paragraph, item and quote before it. */
function nextFreshStart(lines: string[], from: number): number {
  for (let index = from; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (!UNINDENTED.test(line)) continue;
    const followsGap = lines[index - 1] === "";
    if (followsGap || HEADING_OR_ITEM.test(line) || OPENING_FENCE.test(line)) return index;
  }
  return lines.length;
}

function spansOfShape(lines: string[]): BlockSpan[] {
  const shape = shapeOf(lines);
  const key = shape.join("\n");
  let spans = spansByShape.get(key);
  if (!spans) {
    spans = parseSpans(shape);
    spansByShape.set(key, spans);
  }
  return spans;
}
