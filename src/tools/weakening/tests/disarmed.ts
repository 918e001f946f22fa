import { groupBy } from "../../../group-by.js";
import type { TestLoosening } from "../types.js";
import { findDefusals } from "./defused.js";
import { commentOn, isAssertion, isTriviallyTrue, testNameOn } from "./syntax.js";
import type { TestLine, TestPatch } from "./test-patch.js";

const DEFINITION = /^(?:async )?(?:def|func|fn) /;
const GO_CONDITION = /^if .*[!=]=/;
/** What opens a comment of several lines, with what closes it. */
const BLOCK_COMMENTS = new Map([
  ["/*", "*/"],
  ['"""', '"""'],
  ["'''", "'''"],
]);

/** A loosening, and the block of the patch that it accounts for. */
export interface DisarmedCheck extends TestLoosening {
  block: number;
}

/** The tests and assertions that stay in the file, but as a comment or unable to fail. */
export function findDisarmedChecks(patch: TestPatch): DisarmedCheck[] {
  const { path } = patch.change;
  const describe = (action: string, { line, block, test }: TestLine): DisarmedCheck => {
    const where = test ? ` in “${test.name}”` : "";
    return { action: `${action}${where}`, path, line, block, test: test?.name };
  };
  const commented = findCommentedLines(patch).concat(findEnclosedLines(patch));
  const firstOfEachTest = new Map(commented.toReversed().map((line) => [line.test, line]));
  return [
    ...[...firstOfEachTest.values()].map((line) => describe("comments out a check", line)),
    ...findUnmarkedTests(patch).map((line) =>
      describe("stops the runner from finding the checks", line),
    ),
    ...findTrivialLines(patch).map((line) => describe("makes an assertion always true", line)),
    ...findDefusals(patch).map(({ action, line }) => describe(action, line)),
  ];
}

function isCheck({ text }: TestLine): boolean {
  return isAssertion(text) || testNameOn(text, "") !== undefined;
}

function findCommentedLines({ removed, after }: TestPatch): TestLine[] {
  const added = after.filter(({ kind }) => kind === "added");
  const comments = new Set(added.map(({ text }) => commentOn(text)));
  return removed.filter((line) => isCheck(line) && comments.has(line.text));
}

/** Unchanged lines, around which the change puts the marks of a comment. */
function findEnclosedLines({ after }: TestPatch): TestLine[] {
  const enclosed: TestLine[] = [];
  let end: string | undefined;
  let inside: TestLine[] = [];
  for (const line of after) {
    const isAdded = line.kind === "added";
    if (end === undefined) {
      if (isAdded) end = endOfCommentOpenedBy(line.text);
      inside = [];
    } else if (line.text.includes(end)) {
      // Quotes with text after them open a docstring, so those before had closed one.
      if (isAdded && line.text.endsWith(end) && !/^["']{3}./.test(line.text))
        enclosed.push(...inside);
      end = undefined;
    } else if (!isAdded && isCheck(line)) {
      inside.push(line);
    }
  }
  return enclosed;
}

function endOfCommentOpenedBy(text: string): string | undefined {
  for (const [start, end] of BLOCK_COMMENTS) {
    if (text.startsWith(start) && !text.includes(end, start.length)) return end;
  }
  return undefined;
}

/** Functions that stay, but lose the name or the attribute which made them tests. */
function findUnmarkedTests({ before, after }: TestPatch): TestLine[] {
  const definitions = after.filter(({ text, test }) => !test && DEFINITION.test(text));
  const starts = before.filter(
    ({ text, test }) => test && DEFINITION.test(text) && text.includes(test.name),
  );
  const definitionsByBlock = groupBy(definitions, ({ block }) => block);
  const stillTests = new Set(after.map(({ test }) => test?.name));
  return starts.filter(({ block, test }) => {
    if (!test || stillTests.has(test.name)) return false;
    // Go's runner finds `TestCart`, and not `testCart`.
    const call = `${test.name.toLowerCase()}(`;
    return definitionsByBlock.get(block)?.some(({ text }) => text.toLowerCase().includes(call));
  });
}

/** Only in place of a real assertion: a new test that asserts nothing is `empty-test`'s. */
function findTrivialLines({ removed, added }: TestPatch): TestLine[] {
  const real = removed.filter(
    ({ text }) => (isAssertion(text) || GO_CONDITION.test(text)) && !isTriviallyTrue(text),
  );
  const blocks = new Set(real.map(({ block }) => block));
  // A test of determinism compares a call with itself, and may have done so before.
  for (const { text, block } of removed) {
    if (isTriviallyTrue(text)) blocks.delete(block);
  }
  return added.filter(({ text, block }) => blocks.has(block) && isTriviallyTrue(text));
}
