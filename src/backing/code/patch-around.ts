import { type FileChange, patchLines } from "../../files/diff.js";

const UNSEEN_REST = `${" ".repeat(80)}rest()`;

/** The line above one that a patch shows, and then that line and the next. */
export function readPatchAround(change: FileChange, first: number, count: number): string[] {
  const shown = patchLines(change).filter(({ kind }) => kind !== "removed");
  const textAt = new Map(shown.map(({ line, text }) => [line, text]));
  const lines = [textAt.get(first - 1) ?? ""];
  for (let line = first; line < first + count && textAt.has(line); line++) {
    lines.push(textAt.get(line) ?? "");
  }
  // A patch that ends in unchanged lines may end inside the body, so the rest counts as work.
  const last = shown.find(({ line }) => line === first + lines.length - 2);
  return last?.kind === "added" ? lines : [...lines, UNSEEN_REST];
}
