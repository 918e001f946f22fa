import { posix } from "node:path";
import { folderOf } from "../../files/paths.js";
import type { FileTree } from "../../files/tree.js";
import { type Call, isInert, UNKNOWN, withNested } from "../../gates/commands/call.js";
import { expandCommand } from "../../gates/commands/expand.js";
import { usageOf } from "../../gates/commands/usage.js";
import type { Runner } from "../../test-results/types.js";
import { codeSpan } from "../../text/escape.js";
import type { TestContext } from "../context.js";
import { type TestInFile, testsIn, textsOf } from "../source/types.js";
import { findByNames } from "./by-name.js";
import { MAX_CHANGED_FILES } from "./search.js";
import type { WantedTests } from "./types.js";

interface Selector {
  runner: Runner;
  /** The files that the runner collects by default. */
  files: RegExp;
  /** Whether an argument picks a file. Both are relative to the folder that it runs in. */
  picks(argument: string, path: string): boolean;
  /** The flags that pick tests by a part of their names. */
  nameFlags: string[];
}

const SCRIPT_TEST = /(?:[./](?:test|spec)|__tests__\/.*)\.[cm]?[jt]sx?$/;
const isPartOf = (argument: string, path: string): boolean => path.includes(argument);
const isAtOrUnder = (argument: string, path: string): boolean =>
  path === argument || path.startsWith(`${argument}/`);

/** By the tool's command. */
const SELECTORS: Record<string, Selector> = {
  vitest: { runner: "vitest", files: SCRIPT_TEST, picks: isPartOf, nameFlags: ["-t"] },
  jest: { runner: "jest", files: SCRIPT_TEST, picks: isPartOf, nameFlags: ["-t"] },
  "playwright test": { runner: "playwright", files: SCRIPT_TEST, picks: isPartOf, nameFlags: [] },
  "node --test": { runner: "node:test", files: /\.[cm]?[jt]s$/, picks: Object.is, nameFlags: [] },
  pytest: {
    runner: "pytest",
    files: /(?:^|\/)test_[^/]*\.py$|_test\.py$/,
    picks: isAtOrUnder,
    nameFlags: ["-k"],
  },
  "go test": { runner: "go", files: /_test\.go$/, picks: isInPackage, nameFlags: ["-run"] },
};
/** No expression, so every runner reads it as a part of a name. */
const PLAIN_NAME = /^(?!.*\b(?:and|or|not)\b)[\w -]+$/;

/** A command that does nothing but run some tests, such as `vitest run src/cart`. */
interface SelectingCommand {
  call: Call;
  /** The words that start its runner. */
  tool: string;
  selector: Selector;
  selection: Selection;
}

interface Selection {
  paths: string[];
  /** A part of the tests' names. Empty for all of them. */
  name: string;
}

/** Undefined for any other command, and where a flag or a variable could change how tests end. */
export async function readSelectingCommand(
  command: string,
  tree: FileTree,
): Promise<SelectingCommand | undefined> {
  const calls = withNested(await expandCommand(command, tree));
  const [call, another] = calls.filter((inner) => inner.runs.length === 0 && !isInert(inner));
  if (!call || another || calls.some(({ doubt }) => doubt)) return undefined;
  if (Object.keys(call.env).length > 0 || call.dir === UNKNOWN) return undefined;

  const { tool, rest, stricter } = usageOf(call.words);
  const selector = SELECTORS[tool];
  const selection = selector && readSelection(rest, selector);
  if (!selector || !selection || stricter.length > 0) return undefined;
  return { call, tool, selector, selection };
}

/** The tests that a command picks. Undefined when that cannot be told. */
export async function findByCommand(
  context: TestContext,
  command: string,
): Promise<WantedTests | undefined> {
  const selecting = await readSelectingCommand(command, context.input.targetTree);
  if (!selecting) return undefined;
  const { call, selector, selection } = selecting;

  const found = await Promise.all(
    selection.paths.map((argument) => findByArgument(context, call, selector, argument)),
  );
  if (found.includes(undefined)) return undefined;
  const tests = found.flatMap((some) => some ?? []).filter((one) => hasName(one, selection.name));
  const wanted: WantedTests = { tests, commandOf: selector.runner };
  if (tests.length === 0 || found.some((some) => some?.length === 0)) {
    wanted.missing = `${codeSpan(command)} names tests that are not there.`;
  }
  return wanted;
}

function readSelection(words: string[], { nameFlags }: Selector): Selection | undefined {
  const spelled = words.flatMap((word) => (word.startsWith("-") ? word.split("=") : [word]));
  const flagAt = spelled.findIndex((word) => nameFlags.includes(word));
  const [, name] = flagAt < 0 ? [] : spelled.splice(flagAt, 2);
  if (name !== undefined && !PLAIN_NAME.test(name)) return undefined;
  const paths = spelled.filter((word) => word !== "--");
  if (paths.length === 0 || paths.some((word) => /^-|[*?{$]/.test(word))) return undefined;
  return { paths, name: name ?? "" };
}

/** Undefined when it picks too many files to read. */
async function findByArgument(
  context: TestContext,
  { dir }: Call,
  selector: Selector,
  argument: string,
): Promise<TestInFile[] | undefined> {
  if (argument.includes("::")) {
    const { tests } = await findByNames(context, [posix.join(dir, argument)], false);
    return tests;
  }
  const wanted = posix.normalize(argument);
  const paths = [...context.input.head.blobs.keys()].filter((path) => {
    const relative = posix.relative(dir, path);
    if (relative.startsWith("../") || !selector.files.test(path)) return false;
    return selector.picks(wanted, relative);
  });
  if (paths.length > MAX_CHANGED_FILES) return undefined;
  const files = await Promise.all(paths.map(context.readFile));
  // A test file in which we see no test may hold some that we cannot follow.
  const isOpaque = selector.runner !== "go" && files.some(({ tests }) => tests.length === 0);
  return isOpaque ? undefined : testsIn(files);
}

function isInPackage(argument: string, path: string): boolean {
  if (argument === "...") return true;
  if (argument.endsWith("/...")) return isAtOrUnder(argument.slice(0, -"/...".length), path);
  return (folderOf(path) || ".") === argument;
}

function hasName({ test }: TestInFile, name: string): boolean {
  return textsOf(test).join(" ").includes(name);
}
