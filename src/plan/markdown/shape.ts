/** Indentation, and the marks of quotes and items. */
const CONTAINERS = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t])*/;
/** Of an item's number, only its width matters and whether it is 1. */
const LATER_DIGITS = /[3-9]/g;
const HASHES = /^#{1,6}(?=[ \t]|$)/;
const FENCE = /^(?:```|~~~)/;
/** Nothing, a rule, a heading's underline, or the mark of an empty item. */
const ONLY_MARKS = /^(?:[-=*_+ \t]*|\d{1,9}[.)])$/;

/** Lines with the same blocks as these, and an `x` for their words: `- [ ] Pay` gives `- x`. */
export function shapeOf(lines: string[]): string[] {
  const shape: string[] = [];
  for (const line of lines) {
    const containers = CONTAINERS.exec(line)?.[0] ?? "";
    const content = line.slice(containers.length);
    // What ends a block of HTML may stand anywhere in a later line.
    if (content.startsWith("<") && !isWholeComment(content)) return lines;
    shape.push(containers.replace(LATER_DIGITS, "2") + shapeOfContent(content));
  }
  return shape;
}

function shapeOfContent(content: string): string {
  if (FENCE.test(content) || ONLY_MARKS.test(content)) return content;
  if (isWholeComment(content)) return "<!-- x -->";
  return HASHES.exec(content)?.[0] ?? "x";
}

function isWholeComment(content: string): boolean {
  return content.startsWith("<!-- ") && content.includes(" -->");
}
