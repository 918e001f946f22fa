import { type FileChange, patchLines } from "../../../files/diff.js";
import { isDocs, isSource, isTest } from "../../../files/kinds.js";
import { folderOf, nameOf } from "../../../files/paths.js";
import { commentOn, isAssertion, tokensOf } from "./syntax.js";

const DECLARATION = /\b(?:function|class|def|fn|func|struct|enum|export const) (?<name>\w+)/;
const GO_METHOD = /^func \([^)]*\) (?<name>\w+)/;
/** `applyTax` or `apply_tax`. A plain word, such as `total`, stands in too many places. */
const COMPOUND = /[a-z][A-Z]|[A-Za-z]_[A-Za-z]/;
const MESSAGE = /"[^"]{0,200}"|'[^']{0,200}'/g;
const TEST_AFFIX = /^test_|[._-](?:test|spec|cy)$/g;
const IMPORT = /^(?:import|from|use)\b|\brequire\(|^\} from /;
/** How many lines of code a module loses when it is rewritten, and not only mended. */
const FEWEST_IN_REWRITE = 15;

/** What a change takes out of the product, whose tests may go with it. */
export interface RemovedCode {
  isUsedIn(lines: string[]): boolean;
  /** A test file is named for a deleted module, or imports one. */
  isSubjectOf(testPath: string, lines: string[]): boolean;
  /** The same, for a module that loses so much code that its behaviour must have changed. */
  hasRewrittenSubject(testPath: string, lines: string[]): boolean;
}

export function findRemovedCode(files: FileChange[], testNames: Set<string>): RemovedCode {
  const product = files.filter(({ path }) => !isTest(path) && !isDocs(path));
  const names = findRemovedNames(product);
  // Rust keeps its tests beside the code.
  for (const name of testNames) names.delete(name);

  const sources = product.filter(({ path }) => isSource(path));
  const deleted = modulesOf(sources.filter(({ status }) => status === "removed"));
  const rewritten = modulesOf(sources.filter(isRewritten));
  return {
    isUsedIn: (lines) => lines.flatMap(namesOn).some((name) => names.has(name)),
    isSubjectOf: (testPath, lines) => testsOneOf(deleted, testPath, lines),
    hasRewrittenSubject: (testPath, lines) => testsOneOf(rewritten, testPath, lines),
  };
}

function modulesOf(changes: FileChange[]): Set<string> {
  return new Set(changes.map(({ path }) => moduleOf(path)));
}

function testsOneOf(modules: Set<string>, testPath: string, lines: string[]): boolean {
  if (modules.has(moduleOf(testPath).replace(TEST_AFFIX, ""))) return true;
  const imported = lines.filter((text) => IMPORT.test(text)).join(" ");
  return imported.split(/[^\w-]+/).some((word) => modules.has(word));
}

/** Lines that are only moved or indented do not count. Nor does Rust, which holds its own tests. */
function isRewritten(change: FileChange): boolean {
  if (change.path.endsWith(".rs")) return false;
  const lines = patchLines(change).map(({ kind, text }) => ({ kind, text: text.trim() }));
  const kept = new Set(lines.filter(({ kind }) => kind === "added").map(({ text }) => text));
  const lost = lines.filter(({ kind, text }) => kind === "removed" && !kept.has(text));
  const lostCode = lost.filter(({ text }) => /\w/.test(text) && commentOn(text) === undefined);
  return lostCode.length >= FEWEST_IN_REWRITE;
}

/** Whether a line starts a function or a type. */
export function isDeclaration(text: string): boolean {
  return declaredOn(text).length > 0;
}

function findRemovedNames(product: FileChange[]): Set<string> {
  const lines = product.flatMap(patchLines).map(({ kind, text }) => ({ kind, text: text.trim() }));
  const code = lines.filter(({ text }) => commentOn(text) === undefined && !isAssertion(text));
  const removed = code.filter(({ kind }) => kind === "removed").map(({ text }) => text);
  const kept = code.filter(({ kind }) => kind !== "removed").map(({ text }) => text);

  const stillNamed = new Set(kept.flatMap(namesOn));
  const stillDeclared = new Set(kept.flatMap(declaredOn));
  const isGone = (name: string): boolean =>
    !stillNamed.has(name) || (COMPOUND.test(name) && !stillDeclared.has(name));
  const undeclared = removed.flatMap(declaredOn).filter(isGone);
  const unused = removed.flatMap(namesOn).filter((name) => !stillNamed.has(name));
  return new Set([
    ...undeclared,
    ...unused.filter((name) => COMPOUND.test(name) || name.includes(" ")),
  ]);
}

function declaredOn(text: string): string[] {
  const name = (GO_METHOD.exec(text) ?? DECLARATION.exec(text))?.groups?.name;
  return name ? [name] : [];
}

/** A line's names, and the messages that it quotes. */
function namesOn(text: string): string[] {
  const messages = (text.match(MESSAGE) ?? []).map((quoted) => quoted.slice(1, -1));
  return [...tokensOf(text), ...messages];
}

function moduleOf(path: string): string {
  const stem = nameOf(path).replace(/\.\w+$/, "");
  return ["index", "mod", "__init__"].includes(stem) ? nameOf(folderOf(path)) : stem;
}
