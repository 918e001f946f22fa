import type { BlockSpan } from "./structure.js";

/** What a line says, without its Markdown markers. */
export interface LineContent {
  /** `front` is a line of the front matter. */
  kind: "front" | "heading" | "item" | "text" | "code";
  text: string;
  /** Where `text` starts in the file's line. */
  column: number;
  /** A heading's level, or any other line's indentation. */
  level: number;
  /** The number of an item in an ordered list. */
  ordinal?: string;
  /** For code: where its block starts, and the fence's backticks or tildes and language. */
  fence?: { line: number; marker: string; language: string };
}

const RAW_HTML = /<(?:pre|script|style)\b/;
const RAW_HTML_END = /<\/(?:pre|script|style|textarea)>/i;
const MARGIN = /^[ \t>]*/;
const BULLETS = /^(?:(?:[-*+]|(?<ordinal>\d{1,9})[.)])(?:[ \t]+|$)|[-*+](?=\[[ xX]\]))+/;
const OPENING_HASHES = /^#{1,6}(?:[ \t]+|$)/;
const CLOSING_HASHES = / #{1,6}$/;
const FENCE = /^[ \t>]*(?:[-*+] +|\d+[.)] +)?(?<fence>`{3,}|~{3,})[ \t]*(?<language>[\w-]*)/;
export const STARTS_WITH_BOX = /^(?:(?:[-*+]|\d+[.)])[ \t]*)?\[[ xX]\]\s/;
/** A line such as `**Status**: done` is no heading just because a rule follows it. */
const NOT_A_TITLE = /^[[|<]|\*\*:|:\*\*|[.:]$/;

export function readFrontMatterLine(line: string): LineContent | undefined {
  const text = line.trim();
  if (text === "---") return undefined;
  const column = Math.max(line.search(/\S/), 0);
  return { kind: "front", text, column, level: column };
}

/** Undefined for a line that is only markup, such as a rule, a fence or a heading's underline. */
export function readBodyLine(
  lines: string[],
  index: number,
  span: BlockSpan | undefined,
): LineContent | undefined {
  if (span?.kind === "rule") return undefined;
  if (span?.kind === "html" && RAW_HTML.test(lines[span.first] ?? "")) return undefined;
  if (span?.kind === "code") return readCodeLine(lines, index, span);

  const content = readText(lines[index] ?? "");
  if (span?.kind === "heading") {
    if (span.first === span.last) return asHashHeading(content, span.level);
    if (index === span.last) return undefined;
    const isUnderlinedTitle = span.last === span.first + 1 && !NOT_A_TITLE.test(content.text);
    if (isUnderlinedTitle) return { ...content, kind: "heading", level: span.level };
  }

  const isItem = span?.kind === "item" || STARTS_WITH_BOX.test(content.text);
  return isItem ? asItem(content) : content;
}

export function isUnclosedFence(lines: string[], { first, last }: BlockSpan): boolean {
  const fence = FENCE.exec(lines[first] ?? "")?.groups?.fence;
  if (fence === undefined) return false;
  if (last === first) return true;
  const closer = readText(lines[last] ?? "").text;
  return !closer.startsWith(fence) || /[^`~]/.test(closer);
}

/** A `<pre>`, `<script>` or `<style>` that is left open, and takes a box or a heading with it. */
export function isUnclosedRawHtml(lines: string[], { first, last }: BlockSpan): boolean {
  if (!RAW_HTML.test(lines[first] ?? "") || RAW_HTML_END.test(lines[last] ?? "")) return false;
  // A comment may mention such a tag.
  if (lines[first]?.includes("<!--")) return false;
  const hidden = lines.slice(first + 1, last + 1).map((line) => readText(line).text);
  return hidden.some((text) => STARTS_WITH_BOX.test(text) || OPENING_HASHES.test(text));
}

function readText(line: string): LineContent {
  const margin = MARGIN.exec(line)?.[0] ?? "";
  const indentation = margin.replace(/> ?/g, "").replaceAll("\t", "    ");
  const text = line.slice(margin.length).trimEnd();
  return { kind: "text", text, column: margin.length, level: indentation.length };
}

function readCodeLine(lines: string[], index: number, span: BlockSpan): LineContent | undefined {
  const line = lines[index] ?? "";
  const opener = FENCE.exec(lines[span.first] ?? "");
  const isFirstOrLast = index === span.first || index === span.last;
  if (opener && isFirstOrLast && FENCE.test(line)) return undefined;

  const language = opener?.groups?.language?.toLowerCase() ?? "";
  const marker = opener?.groups?.fence ?? "";
  const { text, column, level } = readText(line);
  return { kind: "code", text, column, level, fence: { line: span.first + 1, marker, language } };
}

function asHashHeading({ text, column }: LineContent, level: number): LineContent {
  const hashes = OPENING_HASHES.exec(text)?.[0] ?? "";
  const title = text.slice(hashes.length).replace(CLOSING_HASHES, "").trimEnd();
  return { kind: "heading", text: title, column: column + hashes.length, level };
}

function asItem({ text, column, level }: LineContent): LineContent {
  const bullets = BULLETS.exec(text);
  const markerLength = bullets?.[0].length ?? 0;
  return {
    kind: "item",
    text: text.slice(markerLength),
    column: column + markerLength,
    level,
    ordinal: bullets?.groups?.ordinal,
  };
}
