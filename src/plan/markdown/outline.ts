import type { Topic } from "../vocabulary.js";
import { classifyLine, isClosingTag } from "./classify.js";
import type { Document, MarkdownLine } from "./document.js";
import type { Field } from "./fields.js";
import { type Cell, findRows } from "./tables.js";

export interface Box {
  /** What stands between the brackets, and its column. */
  mark: string;
  column: number;
  done: boolean;
  /** Kiro's `[ ]*`. */
  optional: boolean;
}

/**
 * A line in its place. Blocks nest as the author meant, which is more than CommonMark knows: under
 * a heading, an XML-like tag, a label such as `**Files:**`, or a list item that is indented less.
 */
export interface Block extends Omit<MarkdownLine, "kind"> {
  kind: MarkdownLine["kind"] | "label" | "tag" | "row";
  index: number;
  /** The index after the last block that is nested in this one. */
  end: number;
  parent?: Block;
  box?: Box;
  field?: Field;
  topic?: Topic;
  cells?: Cell[];
}

const MAX_OPEN_TAGS = 64;
const NEARBY = 40;

/** The document's blocks in order, each with the block that it is nested in. */
export function outline({ lines }: Document): Block[] {
  const rows = findRows(lines);
  const blocks: Block[] = [];
  // The blocks that may still get children, outermost first.
  const open: Block[] = [];
  for (const line of lines) {
    const block = classifyLine(line, blocks.length, rows.get(line.line));
    const previous = blocks.at(-1);
    if (previous && isWrappedLine(previous, block)) {
      appendWrappedLine(previous, block);
      continue;
    }
    if (isClosingTag(block)) {
      closeTag(open, block);
      continue;
    }

    open.length = depthFor(block, open, blocks);
    block.parent = open.at(-1);
    blocks.push(block);
    for (const ancestor of open) ancestor.end = blocks.length;
    if (canHold(block, open.length)) open.push(block);
  }
  return blocks;
}

/** The blocks that a block is nested in, nearest first. */
export function ancestors(block: Block): Block[] {
  const found: Block[] = [];
  for (let parent = block.parent; parent; parent = parent.parent) found.push(parent);
  return found;
}

export function descendants(blocks: Block[], block: Block): Block[] {
  return blocks.slice(block.index + 1, block.end);
}

/** The blocks that share a block's parent. Only near ones, or a long list would cost its square. */
export function neighbours(blocks: Block[], block: Block): Block[] {
  const near = blocks.slice(Math.max(0, block.index - NEARBY), block.index + NEARBY);
  return near.filter((other) => other !== block && other.parent === block.parent);
}

/** Whether anything is nested in the block. */
export function hasChildren({ index, end }: Block): boolean {
  return end > index + 1;
}

/** An item or a criterion may wrap. Other fields, such as a status, end with their line. */
function isWrappedLine(previous: Block, block: Block): boolean {
  if (block.kind !== "text" || block.gap) return false;
  return previous.kind === "item" || (previous.kind === "label" && statesCriterion(previous));
}

function appendWrappedLine(block: Block, wrapped: Block): void {
  block.text += ` ${wrapped.text}`;
  if (block.field && statesCriterion(block)) block.field.value += ` ${wrapped.text}`;
  if (wrapped.comment) block.comment = (block.comment ?? "") + wrapped.comment;
}

function closeTag(open: Block[], closingTag: Block): void {
  const name = closingTag.field?.name;
  const opener = open.findLastIndex(({ kind, field }) => kind === "tag" && field?.name === name);
  if (opener >= 0) open.length = opener;
}

function statesCriterion({ topic, field }: Block): boolean {
  return topic === "gates" && field !== undefined && field.value !== "";
}

function canHold({ kind }: Block, depth: number): boolean {
  if (kind === "tag") return depth < MAX_OPEN_TAGS;
  return kind === "heading" || kind === "label" || kind === "item";
}

/** How many of the open blocks go on to hold this one. */
function depthFor(block: Block, open: Block[], blocks: Block[]): number {
  if (block.kind !== "heading") {
    return open.findLastIndex((holder) => holds(holder, block, blocks)) + 1;
  }
  const peer = open.findIndex(({ kind, level }) => kind === "heading" && level >= block.level);
  const above = peer < 0 ? open : open.slice(0, peer);
  return above.findLastIndex(canHoldHeading) + 1;
}

function canHoldHeading({ kind, topic }: Block): boolean {
  return kind === "heading" || (kind === "tag" && topic !== undefined);
}

function holds(holder: Block, block: Block, blocks: Block[]): boolean {
  if (holder.kind === "item") return block.level > holder.level;
  if (holder.kind !== "label") return true;
  if (block.level < holder.level || block.kind === "tag") return false;
  if (block.kind === "label") return block.level > holder.level + 1;

  const firstChild = blocks[holder.index + 1];
  if (firstChild && hasChildren(holder)) return continuesRun(holder, firstChild, block);
  return startsRun(holder, block);
}

/** Whether a label that holds nothing yet introduces this block. */
function startsRun(label: Block, block: Block): boolean {
  const value = label.field?.value ?? "";
  if (value === "" || value.endsWith(":")) return true;
  if (block.gap) return false;
  return !block.box || !label.topic;
}

/** A label introduces one run of things. A paragraph, or boxes after plain bullets, end the run. */
function continuesRun(label: Block, firstChild: Block, block: Block): boolean {
  if (!block.gap || block.level > firstChild.level) return true;
  if (block.kind === "text") return false;
  if (!block.box || firstChild.box) return true;
  return firstChild.kind === "text" && !label.field?.value;
}
