import { blankComments } from "./comments.js";
import {
  isUnclosedFence,
  isUnclosedRawHtml,
  type LineContent,
  readBodyLine,
  readFrontMatterLine,
} from "./line-content.js";
import { linesAfterNestedFences } from "./nested-fences.js";
import { type BlockSpan, findSpans } from "./structure.js";

/** A line that says something, and its place in the file. */
export interface MarkdownLine extends LineContent {
  line: number;
  /** A blank line or a rule comes before it. */
  gap: boolean;
  /** The one-line HTML comments on the line. */
  comment?: string;
  /** It is part of an example whose fence was ended early by a nested one. */
  inExample?: boolean;
}

export interface Document {
  lines: MarkdownLine[];
  unclosed: { what: "fence" | "comment" | "tag"; line: number }[];
}

const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/g;
const ODD_BULLET = /(?<lead>(?:^|\n)[ \t]*)[•◦▪‣●·–—](?=[ \t])/g;
const OPENING_TAG = /^(?<indent>[ \t]*)<(?!!--|\/?(?:pre|script|style)\b)/;
const NUMBERED_PART = /^(?:phase|task) \d/i;
const FRONT_MATTER_KEY = /^[\w-]+:/;
const FRONT_MATTER_LINE = /^(?:[\w"' -]+:|\s|-|#|$)/;

/** The Markdown step of reading a plan. `text` has `\n` line ends. */
export function parseDocument(text: string): Document {
  const source = normaliseLines(text);
  const bodyStart = frontMatterLength(source);
  const spans = findSpans(linesForParser(source, bodyStart));
  const spanAt = spansByLine(spans);
  const uncommented = blankComments(source, (index) => spanAt.get(index)?.kind === "code");
  const exampleLines = linesAfterNestedFences(source, spans);

  const readContent = (raw: string, index: number): LineContent | undefined => {
    if (index < bodyStart) return readFrontMatterLine(raw);
    return readBodyLine(uncommented.lines, index, spanAt.get(index));
  };

  const lines: MarkdownLine[] = [];
  let gap = true;
  for (const [index, raw] of uncommented.lines.entries()) {
    const content = readContent(raw, index);
    if (content?.text) {
      const comment = uncommented.comments.get(index);
      // Spelled out, because V8 is slow to spread objects of many shapes.
      const { kind, text, column, level, ordinal, fence } = content;
      const line: MarkdownLine = {
        kind,
        text,
        column,
        level,
        ordinal,
        fence,
        line: index + 1,
        gap,
        comment,
      };
      if (exampleLines.has(index)) markAsExample(line);
      lines.push(line);
    }
    gap = !content?.text;
  }
  return { lines, unclosed: listUnclosed(source, spans, uncommented.unclosed) };
}

/** Text pasted from a word processor has spaces and bullets that Markdown does not know. */
function normaliseLines(text: string): string[] {
  return text.replace(ODD_SPACE, " ").replace(ODD_BULLET, "$<lead>-").split("\n");
}

/**
 * Hides the front matter, and tags too: CommonMark reads no list right after one, but plans do. The
 * tags of raw text stay, and so do their closing ones, without which the rest of the file is raw.
 */
function linesForParser(source: string[], bodyStart: number): string[] {
  const withoutTags = source.map((line) => line.replace(OPENING_TAG, "$<indent>_"));
  return withoutTags.fill("", 0, bodyStart);
}

/** An example's heading must not end the phase around it, unless it numbers a phase or a task. */
function markAsExample(line: MarkdownLine): void {
  line.inExample = true;
  if (line.kind === "heading" && !NUMBERED_PART.test(line.text)) {
    line.kind = "text";
    line.level = 0;
  }
}

function frontMatterLength(lines: string[]): number {
  const start = lines.findIndex((line) => line.trim() !== "");
  if (lines[start]?.trim() !== "---") return 0;
  if (!FRONT_MATTER_KEY.test(lines[start + 1] ?? "")) return 0;

  const end = lines.findIndex((line, index) => index > start && line.trim() === "---");
  const looksLikeYaml = lines.slice(start, end).every((line) => FRONT_MATTER_LINE.test(line));
  return looksLikeYaml ? end + 1 : 0;
}

/** An item has only its first line, and gives that up to nothing but code. */
function spansByLine(spans: BlockSpan[]): Map<number, BlockSpan> {
  const byLine = new Map<number, BlockSpan>();
  for (const span of spans) {
    const last = span.kind === "item" ? span.first : span.last;
    for (let index = span.first; index <= last; index++) {
      const startsItem = byLine.get(index)?.kind === "item";
      if (span.kind === "code" || !startsItem) byLine.set(index, span);
    }
  }
  return byLine;
}

function listUnclosed(
  source: string[],
  spans: BlockSpan[],
  openComment: number | undefined,
): Document["unclosed"] {
  const unclosed: Document["unclosed"] = [];
  if (openComment !== undefined) unclosed.push({ what: "comment", line: openComment + 1 });
  for (const span of spans) {
    if (span.kind === "code" && isUnclosedFence(source, span)) {
      unclosed.push({ what: "fence", line: span.first + 1 });
    } else if (span.kind === "html" && isUnclosedRawHtml(source, span)) {
      unclosed.push({ what: "tag", line: span.first + 1 });
    }
  }
  return unclosed;
}
