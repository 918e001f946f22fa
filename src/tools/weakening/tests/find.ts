import type { Diff, FileChange } from "../../../files/diff.js";
import { isFixture, isGenerated, isTest, isVendored } from "../../../files/kinds.js";
import { groupBy } from "../../../group-by.js";
import { codeSpan } from "../../../text/escape.js";
import { anyOf } from "../../../text/regex.js";
import { count } from "../../../text/wording.js";
import type { TestLoosening } from "../types.js";
import { findDisarmedChecks } from "./disarmed.js";
import { findRemovedCode, isDeclaration, type RemovedCode } from "./removed-code.js";
import { checksSameThing, findSurvival, type Survival } from "./survival.js";
import { checksSomething, isAssertion, isTriviallyTrue } from "./syntax.js";
import { findDeletedRows } from "./table-rows.js";
import { readTestPatch, type TestLine, type TestPatch, type TestStart } from "./test-patch.js";

const KNOWN_LANGUAGE = /\.(?:[cm]?[jt]sx?|py|go|rs)$/;
const TEST_FILE_NAME = /[._-](?:test|spec)\.\w+$/;
/** `cart.test.skip.js`, `cart_disabled.py`, and `_cart_test.go`, which Go passes over. */
const SHELVED_NAME = anyOf([
  /\.(?:test|spec)\.(?:skip|disabled|off|old|bak)\.\w+$/,
  /(?:^|\/)(?!test_)\w{0,80}(?:disabled|skipped)\w{0,80}(?<!_test)\.py$/,
  /(?:^|\/)_\w{0,80}\.(?:go|py)$/,
]);
const RUST_TEST_FILE = /(?:^|\/)tests(?:\/.*)?\.rs$/;
/** Within how many lines a new assertion stands in for a deleted one. */
const NEARBY = 8;

/** What may explain a removed line. */
interface Excuses {
  survival: Survival;
  removedCode: RemovedCode;
}

/** The tests and assertions that a change deletes or disarms. Reads nothing but the patches. */
export function findLoosenedTests({ files }: Diff): TestLoosening[] {
  const patches = files.filter(mayHoldTests).map(readTestPatch);
  const removed = patches.flatMap((patch) => patch.removed);
  const testNames = new Set(removed.flatMap(({ test }) => test?.name ?? []));
  let excuses: Excuses | undefined;
  const inPatches = patches.flatMap((patch) => {
    const disarmed = findDisarmedChecks(patch);
    const rows = findDeletedRows(patch);
    const losesChecks = patch.removed.some(({ text, test }) => test || isAssertion(text));
    if (!losesChecks && rows.length === 0) return disarmed;

    excuses ??= { survival: findSurvival(patches), removedCode: findRemovedCode(files, testNames) };
    if (followsRewrite(patch, excuses)) return disarmed;
    const explained = new Set(disarmed.map(({ block }) => block));
    const others = patch.removed.filter(({ block }) => !explained.has(block));
    const unexplainedRows = rows.filter(({ block }) => !explained.has(block));
    return [
      ...disarmed,
      ...findDeletions(others, patch, excuses),
      ...describeLostRows(unexplainedRows, patch, excuses),
    ];
  });
  return [...files.flatMap(findShelvedFile), ...findDetachedModules(files, patches), ...inPatches];
}

function describeLostRows(
  rows: TestLine[],
  patch: TestPatch,
  { survival, removedCode }: Excuses,
): TestLoosening[] {
  const { path } = patch.change;
  const lost = rows.filter(({ text }) => !survival.hasLine(text) && !removedCode.isUsedIn([text]));
  const [first] = lost;
  if (!first) return [];
  const action = `deletes ${count(lost.length, "case")} from a table in ${codeSpan(path)}`;
  return [{ path, line: first.line, test: first.test?.name, action }];
}

/** Rust runs no `tests.rs` that no module declares. The file may also be moved or deleted. */
function findDetachedModules(files: FileChange[], patches: TestPatch[]): TestLoosening[] {
  if (files.some(({ path, previousPath }) => RUST_TEST_FILE.test(previousPath ?? path))) return [];
  if (patches.some(({ added }) => added.some(({ text }) => text.includes("mod tests")))) return [];
  return patches.flatMap(({ change: { path }, removed }) => {
    const declaration = removed.find(({ text }) => text === "mod tests;");
    if (!declaration) return [];
    return { path, line: declaration.line, action: `takes \`mod tests\` out of ${codeSpan(path)}` };
  });
}

/** The code under test is rewritten, and the file gains tests for what it does instead. */
function followsRewrite({ change, before, added }: TestPatch, { removedCode }: Excuses): boolean {
  const gainsTest = added.some(({ text, test }) => test?.kind === "added" && checksSomething(text));
  return gainsTest && removedCode.hasRewrittenSubject(change.path, textsOf(before.concat(added)));
}

/** `cart.test.js` becomes `cart.test.js.bak`, which no runner loads. */
function findShelvedFile({ path, previousPath = "" }: FileChange): TestLoosening[] {
  if (!isTest(previousPath) || !KNOWN_LANGUAGE.test(previousPath)) return [];
  const losesExtension = path.startsWith(previousPath) && !KNOWN_LANGUAGE.test(path);
  const isPutAside = SHELVED_NAME.test(path) && !SHELVED_NAME.test(previousPath);
  if (!losesExtension && !isPutAside) return [];
  return [{ path, action: `renames ${codeSpan(previousPath)} so that it is not run` }];
}

function mayHoldTests({ path, status }: FileChange): boolean {
  if (!KNOWN_LANGUAGE.test(path) || isFixture(path) || isVendored(path) || isGenerated(path))
    return false;
  // A deleted Rust module takes its own tests with it.
  return isTest(path) || (path.endsWith(".rs") && status !== "removed");
}

function findDeletions(removed: TestLine[], patch: TestPatch, excuses: Excuses): TestLoosening[] {
  const { path, status } = patch.change;
  const inRemovedTests = removed.filter(({ test }) => test?.kind === "removed");
  const bodies = [...groupBy(inRemovedTests, ({ test }) => test as TestStart)];
  const lost = bodies.filter(([test, body]) => isLost(test, body, patch, excuses));

  if (status === "removed") {
    if (excuses.removedCode.isSubjectOf(path, textsOf(removed))) return [];
    const deletes = `deletes ${codeSpan(path)}`;
    if (lost.length > 0)
      return [{ path, action: `${deletes}, and ${count(lost.length, "test")} in it` }];
    // A script may be a test as a whole, with assertions and no cases.
    const isScript = bodies.length === 0 && TEST_FILE_NAME.test(path);
    const losesChecks = isScript && findDeletedAssertions(removed, patch, excuses).length > 0;
    return losesChecks ? [{ path, action: deletes }] : [];
  }
  const tests = lost.map(([{ name, line }]) => ({
    path,
    line,
    test: name,
    action: `deletes the test “${name}”`,
  }));
  const inKeptTests = removed.filter(({ test }) => test?.kind !== "removed");
  return [...tests, ...findDeletedAssertions(inKeptTests, patch, excuses)];
}

function isLost(test: TestStart, body: TestLine[], patch: TestPatch, excuses: Excuses): boolean {
  const { survival, removedCode } = excuses;
  if (survival.hasTest(test.name) || survival.hasRewrite(test, patch)) return false;
  if (removedCode.isUsedIn(textsOf(body))) return false;

  const assertions = body.filter(({ text }) => isAssertion(text));
  const keepsBody = patch.before.some((line) => line.test === test && isKeptCode(line));
  const inItsPlace = patch.added.filter(
    (line) => line.test?.kind === "added" && line.test.block === test.block,
  );
  if (inItsPlace.length > 0 && (keepsBody || checksSameThing(assertions, inItsPlace))) return false;
  if (assertions.length === 0) return !keepsBody;
  if (assertions.every(({ text }) => isTriviallyTrue(text) || survival.hasLine(text))) return false;
  return !survival.hasSubstance(assertions, patch);
}

function isKeptCode({ kind, text }: TestLine): boolean {
  return kind === "context" && /\w/.test(text);
}

/** An assertion that gives way to another is an update, of which only a reader can judge. */
function findDeletedAssertions(
  removed: TestLine[],
  patch: TestPatch,
  { survival, removedCode }: Excuses,
): TestLoosening[] {
  const { path } = patch.change;
  const checks = patch.added.filter(({ text }) => checksSomething(text));
  const found: TestLoosening[] = [];
  for (const lines of groupBy(removed, ({ block }) => block).values()) {
    const assertions = lines.filter(({ text }) => isAssertion(text) && !isTriviallyTrue(text));
    const first = assertions.find(({ text }) => !survival.hasLine(text));
    // In Rust's product code, an assertion is no test.
    if (!first || (!isTest(path) && !first.test && !first.text.startsWith("assert_"))) continue;
    if (checks.some((check) => standsIn(check, first)) || removedCode.isUsedIn(textsOf(lines)))
      continue;
    if (survival.hasSubstance(assertions, patch) || isInDeletedHelper(first, lines)) continue;

    const test = first.test?.name;
    const where = test ? `“${test}”` : codeSpan(path);
    const action = `deletes ${count(assertions.length, "assertion")} from ${where}`;
    found.push({ path, line: first.line, test, action });
  }
  return found;
}

/** A helper that is deleted whole has no callers left to check anything for. */
function isInDeletedHelper(assertion: TestLine, removed: TestLine[]): boolean {
  const above = removed.slice(0, removed.indexOf(assertion));
  return !assertion.test && above.some(({ text }) => isDeclaration(text));
}

function standsIn(added: TestLine, deleted: TestLine): boolean {
  if (added.test && deleted.test && added.test.name === deleted.test.name) return true;
  // A new test further down makes up for nothing.
  if (added.test?.kind === "added" && added.test.line >= deleted.line) return false;
  if (added.block === deleted.block) return true;
  const isInOtherTest = added.test !== undefined && deleted.test !== undefined;
  return !isInOtherTest && Math.abs(added.line - deleted.line) <= NEARBY;
}

function textsOf(lines: TestLine[]): string[] {
  return lines.map(({ text }) => text);
}
