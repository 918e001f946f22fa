import type { BlockSpan } from "./structure.js";

/** A listing in one of these languages may hold headings and boxes as its example. */
export const QUOTES_MARKDOWN = /^(?:md|markdown|mdx|diff)$/;
const OPENS_MARKDOWN = /^\s*```(?:md|markdown|mdx)\s*$/;
const OPENS_LISTING = /^\s*```\w/;
const BARE_FENCE = /^\s*```\s*$/;

/**
 * A `markdown` fence that shows another fence ends early, at the inner one's end. The rest of the
 * example then reads as live Markdown, up to the fence that was meant to close it. Returns the
 * indexes of those lines.
 */
export function linesAfterNestedFences(lines: string[], spans: BlockSpan[]): Set<number> {
  const exampleLines = new Set<number>();
  let restStart: number | undefined;
  for (const { kind, first, last } of spans) {
    if (kind !== "code") continue;
    const opener = lines[first] ?? "";
    if (restStart !== undefined && BARE_FENCE.test(opener)) {
      for (let index = restStart; index < first; index++) exampleLines.add(index);
      restStart = undefined;
    } else if (OPENS_MARKDOWN.test(opener)) {
      const quoted = lines.slice(first + 1, last);
      const hasNestedFence = quoted.some((line) => OPENS_LISTING.test(line));
      restStart = hasNestedFence ? last + 1 : undefined;
    }
  }
  return exampleLines;
}
