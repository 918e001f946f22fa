/** Estimates how tall GitHub draws a comment, from its style sheet's sizes in pixels. */

/** A laptop shows about 700. The rest is room for the estimate's error. */
const MOST_HEIGHT = 680;

const PADDING = 32;
const LINE = 21;
const BLOCK_MARGIN = 16;
const HEADING_EXTRA = 5;
const ROW_PADDING = 13;
const ITEM_MARGIN = 4;
const CHARACTERS_IN_LINE = 105;
const CHARACTERS_IN_HEADING = 76;
const CHARACTERS_IN_CELL = 50;
/** A click changes a box's line. Were that counted, it could move the boxes under the pointer. */
const LINES_IN_BOX = 2;

const FOLD_START = "<details>";
const FOLD_END = "</details>";
const LINK_ADDRESS = /\]\([^()\s]*\)/g;
const MARKUP = /<\/?(?:details|summary|sub|b|code)>|[`*\\[]/g;
const BOX = /^- \[[ xX]\] /;
const TABLE_RULE = "|---";

/** With every fold closed. */
export function fitsScreen(markdown: string): boolean {
  let height = PADDING;
  let depth = 0;
  for (const block of markdown.split("\n\n")) {
    if (depth === 0) height += heightOfBlock(block) + BLOCK_MARGIN;
    if (block.startsWith(FOLD_START)) depth += 1;
    if (block === FOLD_END) depth -= 1;
  }
  return height <= MOST_HEIGHT;
}

function heightOfBlock(block: string): number {
  const lines = block.replace(LINK_ADDRESS, "").replace(MARKUP, "").split("\n");
  const sources = block.split("\n");
  const heights = lines.map((line, index) => heightOfLine(line, BOX.test(sources[index] ?? "")));
  return heights.reduce((sum, height) => sum + height, 0);
}

function heightOfLine(line: string, isBox: boolean): number {
  if (isBox) return LINES_IN_BOX * LINE + ITEM_MARGIN;
  if (line.startsWith("#")) return wrapped(line, CHARACTERS_IN_HEADING) * (LINE + HEADING_EXTRA);
  if (line.startsWith("- ")) return wrapped(line, CHARACTERS_IN_LINE) * LINE + ITEM_MARGIN;
  if (line.startsWith(TABLE_RULE)) return 0;
  if (!line.startsWith("|")) return wrapped(line, CHARACTERS_IN_LINE) * LINE;
  const cells = line.split(" | ").map((cell) => wrapped(cell, CHARACTERS_IN_CELL));
  return Math.max(...cells) * LINE + ROW_PADDING;
}

/** How many lines the text takes. */
function wrapped(text: string, width: number): number {
  const parts = text.split("<br>").map((part) => Math.max(1, Math.ceil(part.length / width)));
  return parts.reduce((sum, lines) => sum + lines, 0);
}
