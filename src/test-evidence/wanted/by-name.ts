import { isSource } from "../../files/kinds.js";
import { fitsTemplate } from "../../gates/workflows/templates.js";
import { TITLE_SEPARATOR } from "../../test-results/titles.js";
import { codeSpan } from "../../text/escape.js";
import type { TestContext } from "../context.js";
import { type TestInFile, testsIn, textsOf } from "../source/types.js";
import { filesEndingIn, hasPhrase, likelyTestFiles } from "./search.js";
import type { WantedTests } from "./types.js";

const PARAMETERS = /\[.{0,500}\]$/;
const GO_SUBTEST = /^Test\w+\//;

/**
 * The tests that some names stand for. A name is a file, a test, a suite, or a path through those.
 * With `isPattern`, it may also be a part of a test's name, or hold `*`.
 */
export async function findByNames(
  context: TestContext,
  names: string[],
  isPattern: boolean,
): Promise<WantedTests> {
  const found = await Promise.all(names.map((name) => findByName(context, name, isPattern)));
  const missing = found.find((wanted) => wanted.missing)?.missing;
  return { tests: found.flatMap(({ tests }) => tests), missing };
}

async function findByName(
  { input, readFile }: TestContext,
  name: string,
  isPattern: boolean,
): Promise<WantedTests> {
  const parts = name.trim().split(GO_SUBTEST.test(name) ? "/" : TITLE_SEPARATOR);
  const [first = ""] = parts;
  const namesFile = isSource(first) && !first.includes(" ");
  const paths = namesFile ? filesEndingIn(input, first) : likelyTestFiles(input, name);
  if (namesFile && paths.length !== 1) {
    const problem = paths.length === 0 ? "There is no file" : "Several files are called";
    return { tests: [], missing: `${problem} ${codeSpan(first)}.` };
  }

  const titles = namesFile ? parts.slice(1) : parts;
  const declared = testsIn(await Promise.all(paths.map(readFile)));
  let tests = declared.filter((candidate) => hasTitles(candidate, titles));
  if (tests.length === 0 && isPattern) {
    tests = declared.filter((candidate) => fitsPattern(candidate, titles.join(" ")));
  }
  if (tests.length > 0) return { tests };
  return { tests, missing: `No test was found for ${codeSpan(name)}.` };
}

/** Whether the titles stand in a row among the test's own. */
function hasTitles({ test }: TestInFile, titles: string[]): boolean {
  if (titles.length === 0) return true;
  const own = textsOf(test);
  const wanted = titles.join("\n");
  const rows = `\n${own.join("\n")}\n`;
  const withoutParameters = wanted.replace(PARAMETERS, "");
  return [wanted, withoutParameters].some((row) => rows.includes(`\n${row}\n`));
}

function fitsPattern({ test }: TestInFile, pattern: string): boolean {
  const own = textsOf(test);
  const fullName = own.join(" ");
  if (!pattern.includes("*")) return hasPhrase(fullName, pattern);
  return [fullName, ...own].some((text) => fitsTemplate(pattern, text, "*"));
}
