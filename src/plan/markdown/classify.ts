import { anyOf, capture, sequence } from "../../text/regex.js";
import { topicOf } from "../vocabulary.js";
import type { MarkdownLine } from "./document.js";
import { type Field, readField } from "./fields.js";
import type { Block } from "./outline.js";
import type { Cell } from "./tables.js";

const TICK = /[xX✓✔✅☑]/u;
const TICKED = sequence([/ */, TICK, /\ufe0f? */]);
const EMPTY = / {0,3}/;
const OTHER_STATE = /[~/!?>.-]|[⏳🔄🚧❌⏸]\ufe0f?/u;
const OPTIONAL_STAR = /(?<star>\\?\*(?!\*))?/;
/** What follows tells a box from a link, such as `[x](…)` or `[x]: …`. */
const AFTER_BOX = /[ \t]+|$|(?=[^([:\s])/;
const BOX = sequence(
  [
    /^(?<bold>\*\*)?/,
    /\[/,
    capture("mark", anyOf([TICKED, EMPTY, OTHER_STATE])),
    /\]/,
    OPTIONAL_STAR,
    AFTER_BOX,
  ],
  "u",
);

const TAG = /^<\/?(?<name>[a-z][\w-]*)(?:\s[^<>]*)?>$/i;
const SUMMARY = /^(?:<details[^<>]*>\s*)?<summary>(?<title>.*)<\/summary>$/i;
const FRONT_MATTER_KEY = /^(?<name>[\w-]+):[ \t]*/;

/** Tells what a line is by itself: a box, a field, a tag or a table row. It is not nested yet. */
export function classifyLine(line: MarkdownLine, index: number, cells: Cell[] | undefined): Block {
  const block: Block = blankBlock(line, index);
  if (line.kind === "code") return block;
  if (cells) return asRow(block, cells);

  switch (line.kind) {
    case "front":
      return withField(block, readFrontMatterField(line.text));
    case "heading":
      return asBoxed(block) ?? withTopic(block, line.text);
    case "item":
      return asBoxed(block) ?? withField(block, readField(line.text));
    case "text":
      return asTag(block) ?? asLabel(block) ?? block;
  }
}

/**
 * Every block starts with every field, and is filled in and never copied: V8 gives a copy another
 * shape, and objects of one shape are far quicker to read.
 */
function blankBlock(line: MarkdownLine, index: number): Block {
  return {
    kind: line.kind,
    text: line.text,
    column: line.column,
    level: line.level,
    ordinal: line.ordinal,
    fence: line.fence,
    line: line.line,
    gap: line.gap,
    comment: line.comment,
    inExample: line.inExample,
    index,
    end: index + 1,
    parent: undefined,
    box: undefined,
    field: undefined,
    topic: undefined,
    cells: undefined,
  };
}

export function isTicked(mark: string): boolean {
  return TICK.test(mark);
}

export function isClosingTag({ kind, text }: Block): boolean {
  return kind === "tag" && text.startsWith("</");
}

/** The title of a `<details>` element. */
export function isFoldTitle({ kind, text }: Block): boolean {
  return kind === "label" && SUMMARY.test(text);
}

function asBoxed(block: Block): Block | undefined {
  const match = BOX.exec(block.text);
  if (!match) return undefined;
  const { bold = "", mark = "", star } = match.groups ?? {};
  block.box = {
    mark,
    column: block.column + bold.length + 1,
    done: isTicked(mark),
    optional: star !== undefined,
  };
  // Bold that opens before the box closes after it, so it stays with the text.
  block.text = bold + block.text.slice(match[0].length);
  block.column += match[0].length - bold.length;
  return block;
}

function asRow(block: Block, cells: Cell[]): Block {
  block.kind = "row";
  block.cells = cells;
  return withField(block, readRowField(block, cells));
}

function asTag(block: Block): Block | undefined {
  const name = TAG.exec(block.text)?.groups?.name;
  if (!name) return undefined;
  block.kind = "tag";
  return withField(block, emptyField(name, block));
}

function asLabel(block: Block): Block | undefined {
  const summary = SUMMARY.exec(block.text)?.groups?.title;
  const field = summary ? emptyField(summary, block) : readField(block.text);
  if (!field) return undefined;
  block.kind = "label";
  return withField(block, field);
}

function withField(block: Block, field: Field | undefined): Block {
  if (!field) return block;
  block.field = field;
  return withTopic(block, field.name);
}

function withTopic(block: Block, name: string): Block {
  block.topic = topicOf(name);
  return block;
}

function emptyField(name: string, block: Block): Field {
  return { name, value: "", offset: block.text.length };
}

function readFrontMatterField(text: string): Field | undefined {
  const key = FRONT_MATTER_KEY.exec(text);
  if (!key?.groups?.name) return undefined;
  const offset = key[0].length;
  return { name: key.groups.name, value: text.slice(offset), offset };
}

/** A row of a two-column table, such as `| Status | done |`. */
function readRowField(row: Block, [name, value, extra]: Cell[]): Field | undefined {
  if (!name || !value || extra) return undefined;
  return { name: name.text.trim(), value: value.text, offset: value.column - row.column };
}
