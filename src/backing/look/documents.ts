/** What the change's own plans and designs say of a name. Asked only of one that is missing. */
import { type FileChange, patchLines } from "../../files/diff.js";
import { nameDefinedBy } from "../code/definitions.js";
import { type CodeLine, indexWords } from "../code/words.js";

/** A line that declares something, and is no sentence. */
const SKETCH = /^\s*[a-z][^`]*[{:;)]$/;
const BOX = /^\s*[-*+] \[[ xX]\] /;

interface Documents {
  isSketched(name: string): boolean;
  areToldApart(planned: string, found: string): boolean;
}

export function readDocuments(documents: FileChange[]): Documents {
  let index: Map<string, CodeLine[]> | undefined;
  function linesWith(name: string): CodeLine[] {
    index ??= indexWords(documents.flatMap(linesAfterChange));
    return index.get(name) ?? [];
  }

  return {
    isSketched: (name) => linesWith(name).some(({ code }) => sketches(code, name)),
    areToldApart(planned, found) {
      const withPlanned = new Set(linesWith(planned));
      const paths = new Set([...withPlanned].map(({ path }) => path));
      const isPlanned = (code: string): boolean => BOX.test(code) || sketches(code, found);
      const beside = linesWith(found).filter(
        ({ path, code }) => paths.has(path) && isPlanned(code),
      );
      // One line with both may be saying that the one became the other.
      return beside.length > 0 && !beside.every((line) => withPlanned.has(line));
    },
  };
}

function sketches(line: string, name: string): boolean {
  return SKETCH.test(line) && nameDefinedBy(line) === name;
}

function linesAfterChange(change: FileChange): CodeLine[] {
  const shown = [...patchLines(change)].filter(({ kind }) => kind !== "removed");
  return shown.map(({ text, line }) => ({ path: change.path, line, code: text, state: "added" }));
}
