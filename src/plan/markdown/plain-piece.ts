/**
 * Finds the blocks that most of a plan is made of: headings, paragraphs, closed fences, and lists
 * that are indented with spaces. Anything else is left to the parser, which is far slower.
 */
import { anyOf, sequence } from "../../text/regex.js";
import type { BlockSpan } from "./commonmark.js";

/** Lines whose blocks depend on no others. Its spans count from its own first line. */
export interface Piece {
  spans: BlockSpan[];
  length: number;
}

export const OPENING_FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const CLOSING_FENCE = /^(?:`{3,}|~{3,})[ \t]*$/;
const HASHES = /^#{1,6}(?= |$)/;
const ITEM_MARK = /^(?:[-*+]|\d{1,9}[.)]) {1,4}(?=\S)/;
/** Only a list that starts at 1 can interrupt a paragraph. */
const LATER_NUMBER = /^(?!1[.)])\d/;
const MARK_AND_SPACE = /(?:#{1,6}|[-*+]|\d{1,9}[.)])(?:[ \t]|$)/;
const RULE_OR_UNDERLINE = /[-=*_ \t]+$/;
const MAY_START_BLOCK = sequence([
  /^/,
  anyOf([/[\t><]|```|~~~/, MARK_AND_SPACE, RULE_OR_UNDERLINE]),
]);
const ENDS_PARAGRAPH = anyOf([HASHES, ITEM_MARK, OPENING_FENCE]);
const CODE_INDENT = 4;

/** Reads up to the next block at the margin. Undefined where that takes the parser. */
export function readPlainPiece(lines: string[], start: number): Piece | undefined {
  const spans: BlockSpan[] = [];
  // Where the text of each open item starts, outermost first.
  const itemColumns: number[] = [];
  let inParagraph = false;

  for (let index = start; index < lines.length; index++) {
    const indent = indentOf(lines[index]);
    const text = lines[index]?.slice(indent) ?? "";
    if (text === "") {
      inParagraph = false;
      continue;
    }
    if (text.startsWith("\t")) return undefined;

    const depth = itemColumns.findLastIndex((column) => column <= indent) + 1;
    const margin = itemColumns[depth - 1] ?? 0;
    const isWords = !MAY_START_BLOCK.test(text);
    const isIndented = indent - margin >= CODE_INDENT;
    if (inParagraph) {
      const cannotInterrupt = isIndented || LATER_NUMBER.test(text);
      if (isWords || (cannotInterrupt && depth === itemColumns.length)) continue;
    }
    // Whether anything else ends a paragraph is for the parser to say.
    if (isIndented || (inParagraph && !ENDS_PARAGRAPH.test(text))) return undefined;

    const first = index - start;
    if (first > 0 && indent === 0) return { spans, length: first };
    itemColumns.length = depth;
    inParagraph = true;
    if (isWords) continue;

    const mark = ITEM_MARK.exec(text)?.[0];
    if (mark) {
      if (MAY_START_BLOCK.test(text.slice(mark.length))) return undefined;
      itemColumns.push(indent + mark.length);
      spans.push({ kind: "item", first, last: first });
      continue;
    }

    inParagraph = false;
    const level = HASHES.exec(text)?.[0].length;
    if (level) {
      spans.push({ kind: "heading", level, first, last: first });
      continue;
    }

    const opener = OPENING_FENCE.exec(text)?.[0];
    const closer = opener && findClosingFence(lines, index + 1, opener, margin);
    if (!closer) return undefined;
    spans.push({ kind: "code", first, last: closer - start });
    index = closer;
  }
  return { spans, length: lines.length - start };
}

/** Undefined if the file ends first, or the item whose text starts at `margin`. */
function findClosingFence(
  lines: string[],
  from: number,
  opener: string,
  margin: number,
): number | undefined {
  for (let index = from; index < lines.length; index++) {
    const indent = indentOf(lines[index]);
    const text = lines[index]?.slice(indent) ?? "";
    if (text === "" || indent >= margin + CODE_INDENT) continue;
    // In an item, a tab may stand for less than a listing's indentation.
    if (indent < margin || (margin > 0 && text.startsWith("\t"))) return undefined;
    if (text.startsWith(opener) && CLOSING_FENCE.test(text)) return index;
  }
  return undefined;
}

function indentOf(line = ""): number {
  let spaces = 0;
  while (line[spaces] === " ") spaces++;
  return spaces;
}
