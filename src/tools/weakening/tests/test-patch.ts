import { type FileChange, type PatchLine, patchLines } from "../../../files/diff.js";
import { commentOn, isRustTestAttribute, startsTable, testNameOn } from "./syntax.js";

/** A line of a test file's patch, without its indentation. */
export interface TestLine extends PatchLine {
  /** Lines that are changed together, with no unchanged line between them, share a number. */
  block: number;
  /** The width of the indentation, or -1 on a blank line. */
  indent: number;
  /** The test that the line belongs to, where the patch shows its start. */
  test?: TestStart;
}

export interface TestStart {
  name: string;
  kind: PatchLine["kind"];
  line: number;
  block: number;
}

export interface TestPatch {
  change: FileChange;
  /** The unchanged and the removed lines. */
  before: TestLine[];
  /** The unchanged and the added lines. */
  after: TestLine[];
  removed: TestLine[];
  /** Without comments. */
  added: TestLine[];
}

/** Longer lines are data, and would be slow to match. */
const LONGEST_LINE = 400;

export function readTestPatch(change: FileChange): TestPatch {
  let block = 0;
  const lines = patchLines(change).map((line) => {
    if (line.kind === "context") block += 1;
    const text = line.text.slice(0, LONGEST_LINE);
    return { ...line, block, text, indent: text.search(/\S/) };
  });
  const before = readSide(lines.filter(({ kind }) => kind !== "added"));
  const after = readSide(lines.filter(({ kind }) => kind !== "removed"));
  const removed = before.filter(({ kind }) => kind === "removed");
  const added = after.filter(({ kind, text }) => kind === "added" && commentOn(text) === undefined);
  return { change, before, after, removed, added };
}

function readSide(lines: TestLine[]): TestLine[] {
  let test: TestStart | undefined;
  let testIndent = 0;
  let above = "";
  let previous: TestLine | undefined;
  return lines.map((current) => {
    const { kind, line, block, indent } = current;
    const text = current.text.trim();
    const skipsLines =
      previous?.kind === "context" && kind === "context" && line > previous.line + 1;
    const leavesTest = /^[\w@#]/.test(text) && indent <= testIndent;
    if (skipsLines || leavesTest || startsTable(text)) test = undefined;

    const name = testNameOn(text, above);
    if (name !== undefined) {
      test = { name, kind, line, block };
      testIndent = indent;
    }
    // Other attributes, such as `#[should_panic]`, may stand between `#[test]` and its function.
    if (!isRustTestAttribute(above) || !text.startsWith("#[")) above = text;
    previous = current;
    return { ...current, text, test };
  });
}
