import { anyOf, sequence } from "../../../text/regex.js";
import { checksSomething, commentOn, isAssertion, isTableRow, tokensOf } from "./syntax.js";
import type { TestLine, TestPatch } from "./test-patch.js";

const EARLY_RETURN = /^return(?: None| Ok\(\(\)\))?;?$/;
const TRY = /^try ?[:{]$/;
const HANDLER = /^(?:\} ?)?catch\b|^except\b/;
const LOGS = /^(?:print|println!|console\.\w+|t\.Logf?|logg(?:er|ing)\.\w+)\(/;
const DOES_NOTHING = anyOf([/^(?:pass\b|\.\.\.$|$)/, LOGS]);

/** Passes for nearly any value. */
const LAX_ASSERTION = anyOf([
  /\.(?:toBeDefined|toBeTruthy|not\.toBeNull|not\.toBeUndefined)\(\)/,
  /^assert .* is not None$|\bassertIsNotNone\(/,
  /^assert\.ok\([^=<>!]*\);?$/,
  /^(?:assert|require)\.Not(?:Nil|Empty)\(/,
  /^expect\((?:[^()]|\([^()]*\))*\);$/,
  LOGS,
]);
const EXACT_ASSERTION = /\.to(?:Be|Equal|StrictEqual)\(| == |[eE]qual\(|assert_eq!/;

const EXPECTS_FAILURE = anyOf([
  /^(?:it|test)\.(?:fails|failing)\(/,
  /^@(?:pytest\.mark\.xfail|unittest\.expectedFailure)\b/,
  /^#\[should_panic\]/,
]);
/** Skips with no condition are `skipped-test`'s. These have one that always holds in CI. */
const SKIPS_IN_CI = sequence([/skipif\((?:!!)?/, /true\b|process\.env\.CI\)/], "i");
const SWITCHES_FILE_OFF = anyOf([
  /^pytestmark = \[?pytest\.mark\.(?:skip|xfail)\b/,
  /^__test__ = False/,
  /^\/\/go:build (?:ignore|never|skip|disabled?|broken)$/,
]);
const RUNS_GO_TESTS = /^(?:_ = )?m\.Run\(\)$/;
const TEST_CLASS = /^class Test\w*:/;
const PLAIN_CLASS = /^class (?!Test)\w+:/;
const RUST_TEST_MODULE = "#[cfg(test)]";
const NARROWER_MODULE = /^#\[cfg\((?:any\(\)|false|all\(test, feature)/;

/** A line of the change, and what it does to the checks around it. */
export interface Defusal {
  action: string;
  line: TestLine;
}

/** How a change keeps tests that stay in the file from running, or from failing. */
export function findDefusals(patch: TestPatch): Defusal[] {
  const exits = findExitsWithSuccess(patch).map((line) => ({
    action: "makes failed tests exit with 0",
    line,
  }));
  if (patch.change.status === "added") return exits;
  const found: [string, TestLine[]][] = [
    ["returns before the checks", findEarlyReturns(patch)],
    ["catches and ignores a failed check", findSwallowedChecks(patch)],
    ["swaps an exact check for one that nearly anything passes", findLaxAssertions(patch)],
    ["expects a test to fail", findMarksOnOldTests(patch, EXPECTS_FAILURE)],
    ["skips a test in CI", findMarksOnOldTests(patch, SKIPS_IN_CI)],
    ["comments out a case", findCommentedRows(patch)],
    ["switches tests off", findSwitches(patch)],
  ];
  return exits.concat(found.flatMap(([action, lines]) => lines.map((line) => ({ action, line }))));
}

/** Go's `TestMain` drops the result of its package's tests, even from a new file. */
function findExitsWithSuccess({ after }: TestPatch): TestLine[] {
  const run = after.find(({ text }) => RUNS_GO_TESTS.test(text));
  if (!run) return [];
  return after.filter(({ kind, text, line, indent }) => {
    const followsRun = line > run.line && indent === run.indent;
    return kind === "added" && followsRun && text === "os.Exit(0)";
  });
}

function codeOf(lines: TestLine[]): TestLine[] {
  return lines.filter(({ text }) => text !== "" && commentOn(text) === undefined);
}

/** Old code that follows a new `return` at the same depth is never reached. */
function findEarlyReturns({ after }: TestPatch): TestLine[] {
  const code = codeOf(after);
  return code.filter(({ kind, text, indent }, index) => {
    if (kind !== "added" || !EARLY_RETURN.test(text)) return false;
    const next = code[index + 1];
    return next?.kind === "context" && next.indent === indent && /^\w/.test(next.text);
  });
}

/** Old assertions inside a new `try`, whose handler does nothing. */
function findSwallowedChecks({ before, after }: TestPatch): TestLine[] {
  const oldChecks = new Set(before.map(({ text }) => text).filter(isAssertion));
  const code = codeOf(after);
  const swallowed: TestLine[] = [];
  let opening: TestLine | undefined;
  let holdsCheck = false;
  for (const [index, line] of code.entries()) {
    if (line.kind === "added" && TRY.test(line.text) && line.test?.kind !== "added") {
      opening = line;
      holdsCheck = false;
    } else if (opening && line.indent > opening.indent) {
      holdsCheck ||= oldChecks.has(line.text);
    } else if (opening) {
      if (holdsCheck && isIdleHandler(line, code.slice(index + 1, index + 3)))
        swallowed.push(opening);
      opening = undefined;
    }
  }
  return swallowed;
}

function isIdleHandler({ text, indent }: TestLine, following: TestLine[]): boolean {
  if (!HANDLER.test(text) || /throw|raise/.test(text)) return false;
  const [first, second] = following;
  if (!first || first.indent <= indent) return true;
  return DOES_NOTHING.test(first.text) && (!second || second.indent <= indent);
}

/** Only where the test gains no real check, and the lax one is about the same thing. */
function findLaxAssertions({ removed, added }: TestPatch): TestLine[] {
  const isLax = ({ text }: TestLine): boolean => LAX_ASSERTION.test(text);
  const real = added.filter((line) => checksSomething(line.text) && !isLax(line));
  const checkedTests = new Set(real.map(({ test }) => test?.name));
  const exact = removed.filter(({ text }) => isAssertion(text) && EXACT_ASSERTION.test(text));
  const exactByBlock = new Map(exact.map((line) => [line.block, line]));
  return added.filter((line) => {
    const old = exactByBlock.get(line.block);
    if (!old || !isLax(line) || checkedTests.has(line.test?.name)) return false;
    const subject = tokensOf(line.text.replace(/^[\w.!]+[ (](?:t, )?/, ""))[0] ?? "";
    return tokensOf(old.text).includes(subject);
  });
}

/** A mark on the first line of an old test, or right above it. */
function findMarksOnOldTests({ before, after }: TestPatch, mark: RegExp): TestLine[] {
  if (before.some(({ kind, text }) => kind === "removed" && mark.test(text))) return [];
  const oldNames = new Set(before.flatMap(({ test }) => test?.name ?? []));
  return after.filter((line, index) => {
    if (line.kind !== "added" || !mark.test(line.text)) return false;
    const test = line.test ?? after[index + 1]?.test;
    return test !== undefined && oldNames.has(test.name);
  });
}

/** A row of a table of cases, which has no assertion of its own. */
function findCommentedRows({ removed, after }: TestPatch): TestLine[] {
  const rows = new Set(removed.map(({ text }) => text).filter(isTableRow));
  return after.filter(({ kind, text }) => kind === "added" && rows.has(commentOn(text) ?? ""));
}

/** What hides a whole file, class or module from the runner. */
function findSwitches({ removed, after }: TestPatch): TestLine[] {
  const blocksWith = (isOld: (text: string) => boolean): Set<number> =>
    new Set(removed.filter(({ text }) => isOld(text)).map(({ block }) => block));
  const classes = blocksWith((text) => TEST_CLASS.test(text));
  const modules = blocksWith((text) => text === RUST_TEST_MODULE);
  return after.filter(({ kind, text, block }, index) => {
    if (kind !== "added") return false;
    if (SWITCHES_FILE_OFF.test(text)) return true;
    if (modules.has(block) && NARROWER_MODULE.test(text)) return true;
    return classes.has(block) && PLAIN_CLASS.test(text) && after[index + 1]?.kind === "context";
  });
}
