import { anyOf } from "../../../text/regex.js";
import { isTableRow, startsTable } from "./syntax.js";
import type { TestLine, TestPatch } from "./test-patch.js";

const OPENS_CASES = anyOf(
  [/^(?:const |let |var )?(?:\w*cases|tests)\b[^=]{0,80}=/, /^for .{1,20} range \[\]struct/],
  "i",
);
/** What follows the rows of `it.each`, and Go's loop over its rows. */
const USES_CASES = /^\]\)\(|^for _, \w+ := range (?:\w*[cC]ases|tests) \{/;

/**
 * The rows that a change takes out of tables of cases. A file that gains code may have moved or
 * merged them. A list of data looks the same, so the patch must show what the list is for.
 */
export function findDeletedRows({ before, removed, added }: TestPatch): TestLine[] {
  if (added.some(({ text }) => text !== "")) return [];
  if (!removed.some(({ text }) => isTableRow(text))) return [];
  const rows = findRowsBeside(before, opensCases).concat(
    findRowsBeside(before.toReversed(), (text) => USES_CASES.test(text)),
  );
  return [...new Set(rows)].filter(({ kind }) => kind === "removed");
}

function opensCases(text: string): boolean {
  return startsTable(text) || OPENS_CASES.test(text);
}

/** The rows after an unchanged mark, with nothing but brackets and other rows between. */
function findRowsBeside(lines: TestLine[], isMark: (text: string) => boolean): TestLine[] {
  const rows: TestLine[] = [];
  let isInTable = false;
  for (const [index, line] of lines.entries()) {
    const startsHunk = Math.abs(line.line - (lines[index - 1]?.line ?? 0)) > 1;
    if (startsHunk) isInTable = false;
    if (isMark(line.text)) isInTable = line.kind === "context";
    else if (isInTable && isTableRow(line.text)) rows.push(line);
    else if (/\w/.test(line.text)) isInTable = false;
  }
  return rows;
}
