import fc from "fast-check";
import { expect, it } from "vitest";
import { type BlockSpan, parseSpans } from "../../../src/plan/markdown/commonmark.js";
import { readPlainPiece } from "../../../src/plan/markdown/plain-piece.js";
import { findSpans } from "../../../src/plan/markdown/structure.js";

const MARGINS = ["", "", "", "", " ", "  ", "   ", "    ", "\t", "> ", "- ", "1. ", "12) ", "  * "];
const CONTENTS = [
  ...["", "", "", "words", "[ ] a task", "# Title", "### Part ###", "#hash"],
  ...["```", "````", "```js", "``` a ` b", "~~~", "---", "===", "* * *", "**bold**", "| a | b |"],
  ...["<!-- open", "closed --> here", "<!-- whole -->", "<pre>", "end </pre>", "<div>"],
];
const line = fc.tuple(fc.constantFrom(...MARGINS), fc.constantFrom(...CONTENTS));

/**
 * Where a block ends, unless that is up to the item or quote around it: the parser lets such a
 * block run into the line that ends it. Of an item, only the first line is ever used.
 */
function comparable(lines: string[], spans: BlockSpan[]) {
  return spans.map((span) => {
    const isAtMargin = /^[`~<]/.test(lines[span.first] ?? "");
    return isAtMargin || span.kind === "heading" ? span : { kind: span.kind, first: span.first };
  });
}

it("finds the blocks that the parser finds in the whole file", () => {
  const sameBlocks = fc.property(fc.array(line, { maxLength: 14, size: "max" }), (parts) => {
    const lines = parts.map((part) => part.join(""));
    expect(comparable(lines, findSpans(lines))).toEqual(comparable(lines, parseSpans(lines)));
  });
  fc.assert(sameBlocks, { seed: 17, numRuns: 300 });
});

const PLAIN_MARKS = ["", "", "- ", "- ", "*   ", "1. ", "2. ", "01. ", "10)  "];
const PLAIN_CONTENTS = ["", "words", "words", "[x] done", "**bold**", "## Part", "```", "~~~ sh"];
const plainLine = fc.tuple(
  fc.constantFrom(0, 0, 0, 1, 2, 2, 3, 4, 5, 6, 8).map((spaces) => " ".repeat(spaces)),
  fc.constantFrom(...PLAIN_MARKS),
  fc.constantFrom(...PLAIN_CONTENTS),
);
const listing = fc
  .tuple(fc.nat(6), fc.array(line, { maxLength: 2 }), fc.nat(7))
  .map(([indent, code, closerIndent]) => [
    ...[["```js"], ...code].map((parts) => [" ".repeat(indent), ...parts]),
    [" ".repeat(closerIndent), "```"],
  ]);
const mostlyPlain = fc.oneof(
  { arbitrary: plainLine.map((parts) => [parts]), weight: 8 },
  { arbitrary: listing, weight: 1 },
  { arbitrary: line.map((parts) => [parts]), weight: 1 },
);

it("reads nested lists and their listings as the parser does", () => {
  let spared = 0;
  const sameBlocks = fc.property(fc.array(mostlyPlain, { maxLength: 6 }), (parts) => {
    const lines = ["- first", ...parts.flat().map((part) => part.join(""))];
    const parsed = parseSpans(lines);
    expect(comparable(lines, findSpans(lines))).toEqual(comparable(lines, parsed));

    const piece = readPlainPiece(lines, 0);
    if (!piece) return;
    if (piece.spans.length > 1) spared++;
    const isCode = ({ kind, first }: BlockSpan) => kind === "code" && first < piece.length;
    expect(piece.spans.filter(isCode)).toEqual(parsed.filter(isCode));
  });
  fc.assert(sameBlocks, { seed: 17, numRuns: 500 });
  expect(spared).toBeGreaterThan(25);
});

it.each([
  ["a numbered line that cannot interrupt a paragraph", "words\n2. two\n1. one", ["item 2-2"]],
  ["an underline of one dash", "Title\n-\n\n-", ["heading 0-1", "item 3-3"]],
  ["a heading in an indented fence", " ```\n# a\n\n- b\n ```\n# c", ["code 0-4", "heading 5-5"]],
  ["an item after an item's open fence", "- ```\n- [ ] b", ["item 0-0", "code 0-0", "item 1-1"]],
])("reads %s", (_, text, expected) => {
  const spans = findSpans(text.split("\n"));
  expect(spans.map(({ kind, first, last }) => `${kind} ${first}-${last}`)).toEqual(expected);
});
