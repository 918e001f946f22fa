import { addedLines, type FileChange } from "../../files/diff.js";
import { isTest } from "../../files/kinds.js";
import type { FileTree } from "../../files/tree.js";
import type { GateInput } from "../../gates/types.js";
import { oncePerObject } from "../../once.js";
import { mayHoldTests } from "../source/read.js";

/** Each file costs a request until it is cached. */
export const MAX_CHANGED_FILES = 60;
const MAX_OTHER_FILES = 30;

const WORD_BOUNDARY = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g;
const RUST_TEST = /#\[(?:\w+::)?test\b/;

/** The lower-case words of a name, a path or a sentence: `TestAddsItem` has three. */
export function wordsOf(text: string): string[] {
  const spaced = text.replace(WORD_BOUNDARY, " ").toLowerCase();
  return spaced.split(/[^\p{L}\d]+/u).filter((word) => word !== "");
}

/** Whether the words of a phrase stand together in a text. */
export function hasPhrase(text: string, phrase: string): boolean {
  const wanted = wordsOf(phrase).join(" ");
  return wanted !== "" && ` ${wordsOf(text).join(" ")} `.includes(` ${wanted} `);
}

export function changedTestFiles({ diff }: GateInput): FileChange[] {
  const changed = diff.files.filter(
    (file) => file.status !== "removed" && mayHoldTests(file.path) && showsTests(file),
  );
  return changed.slice(0, MAX_CHANGED_FILES);
}

function showsTests(file: FileChange): boolean {
  return isTest(file.path) || addedLines(file).some(({ text }) => RUST_TEST.test(text));
}

const listTestFiles = oncePerObject(({ blobs }: FileTree) => {
  const paths = [...blobs.keys()].filter(mayHoldTests).sort();
  return paths.map((path) => ({ path, words: wordsOf(path) }));
});

/** The changed test files, and the others whose paths share most words with the hint. */
export function likelyTestFiles(input: GateInput, hint: string): string[] {
  const changed = new Set(changedTestFiles(input).map(({ path }) => path));
  const hinted = new Set(wordsOf(hint));
  const others = listTestFiles(input.head)
    .filter(({ path }) => !changed.has(path))
    .map(({ path, words }) => ({ path, shared: words.filter((word) => hinted.has(word)).length }))
    .sort((a, b) => b.shared - a.shared);
  return [...changed, ...others.slice(0, MAX_OTHER_FILES).map(({ path }) => path)];
}

/** The files that a path means, as written from the root or from a package's folder. */
export function filesEndingIn({ head }: GateInput, written: string): string[] {
  const path = written.replace(/^\.\//, "");
  if (head.blobs.has(path)) return [path];
  return [...head.blobs.keys()].filter((other) => other.endsWith(`/${path}`));
}
