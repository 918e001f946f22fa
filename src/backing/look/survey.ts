import type { FileChange } from "../../files/diff.js";
import { isIgnoredByGit } from "../../files/ignored.js";
import { isSource, isTestSupport } from "../../files/kinds.js";
import { isLiteral } from "../../files/path-search.js";
import type { FileTree } from "../../files/tree.js";
import { nameDefinedBy } from "../code/definitions.js";
import type { MergedCode } from "../code/merged-code.js";
import { isOnlyVariable, onlyUses } from "../code/uses.js";
import { type CodeLine, createTextTest, indexWords } from "../code/words.js";
import { isCompound } from "../promises/mentions.js";
import type { Promised } from "../types.js";
import type { SearchContext } from "./context.js";
import { readDocuments } from "./documents.js";
import { followsPlan } from "./faithful.js";
import { stemOf } from "./nearby-file.js";
import { spellingsOf } from "./spelling.js";

const FIRST_WORD = /[A-Za-z_]\w*/;

/** Indexes the change once for all tasks, and asks the tree once for all that the patches lack. */
export async function surveyChange(
  code: MergedCode,
  target: FileTree,
  promises: Promised[],
  documents: FileChange[],
): Promise<SearchContext> {
  const words = indexWords(code.patchLines);
  const inPatches: SearchContext["inPatches"] = (promised) => {
    const spellings = spellingsOf(promised);
    const firstWords = new Set(spellings.map((text) => FIRST_WORD.exec(text)?.[0] ?? ""));
    const lines = [...firstWords].flatMap((word) => words.get(word) ?? []);
    return promised.kind === "name" ? lines : lines.filter(createTextTest(spellings));
  };

  const named = promises.filter(({ kind }) => kind !== "file");
  const files = promises.filter(({ kind }) => kind === "file");
  const plannedNames = new Set(named.flatMap(spellingsOf));
  const newDefinitions = findDefinitions(code.patchLines);
  const { isSketched, areToldApart } = readDocuments(documents);
  const newStems = new Set([...code.added].filter(isSource).map(stemOf));
  const plannedFiles = new Set(
    files
      .filter(({ subject }) => isLiteral(subject))
      .flatMap(({ subject }) => code.findPaths(subject)),
  );
  const inDoubt = named.filter(
    (promised) => promised.weight !== "mention" && !isSettled(promised, inPatches(promised)),
  );
  return {
    code,
    inPatches,
    newDefinitions,
    isSpelledOut: (name) => newStems.has(name) || isSketched(name),
    areToldApart,
    followsPlan: followsPlan({ code, inPatches, newDefinitions }, promises),
    unplannedDefinitions: new Map([...newDefinitions].filter(([name]) => !plannedNames.has(name))),
    unplannedWords: findNewWords(words, plannedNames),
    unplannedFiles: [...code.written].filter((path) => !plannedFiles.has(path)),
    holders: await code.search([...new Set(inDoubt.flatMap(spellingsOf))]),
    isIgnored: (path) => isIgnoredByGit(target, path),
  };
}

/** Whether the patches leave no doubt: they define the name, or take its definition out. */
function isSettled(promised: Promised, lines: CodeLine[]): boolean {
  const { expects, subject, weight, form, isCall } = promised;
  if (expects === "gone") {
    return lines.some(({ state, code }) => state === "removed" && nameDefinedBy(code) === subject);
  }
  if (form === "route" || form === "dependency") return false;
  const shipped = lines.filter(({ state, path }) => state !== "removed" && !isTestSupport(path));
  const isFunction = isCall || form === "definition";
  const mayDefine = ({ code }: CodeLine): boolean =>
    !onlyUses(code, subject) && !(isFunction && isOnlyVariable(code, subject));
  return shipped.some((line) => weight !== "main" || mayDefine(line));
}

function findNewWords(words: Map<string, CodeLine[]>, planned: Set<string>): Map<string, CodeLine> {
  const newWords = new Map<string, CodeLine>();
  for (const [word, lines] of words) {
    const [first] = lines;
    const isNew = lines.every(({ state }) => state === "added");
    if (first && isNew && isCompound(word) && !planned.has(word)) newWords.set(word, first);
  }
  return newWords;
}

/** A definition whose line the change only rewrites is not new. */
function findDefinitions(lines: CodeLine[]): Map<string, CodeLine> {
  const definitions = new Map<string, CodeLine>();
  for (const line of lines) {
    const name = line.state === "added" ? nameDefinedBy(line.code) : undefined;
    if (name && !definitions.has(name)) definitions.set(name, line);
  }
  for (const { state, path, code } of lines) {
    const name = state === "removed" ? nameDefinedBy(code) : undefined;
    if (name && definitions.get(name)?.path === path) definitions.delete(name);
  }
  return definitions;
}
