import type { Grammar, Language } from "./types.js";

const GRAMMARS: [RegExp, Grammar][] = [
  [/\.[cm]?ts$/, "typescript"],
  [/\.tsx$/, "tsx"],
  [/\.([cm]?js|jsx)$/, "javascript"],
  [/\.py$/, "python"],
  [/\.go$/, "go"],
  [/\.rs$/, "rust"],
  [/\.java$/, "java"],
  [/\.(rb|rake)$/, "ruby"],
  [/\.(sh|bash)$/, "bash"],
];

/** Stage 2's rules are not measured on these, so they are parsed only for what a task names. */
const GRAMMARS_FOR_TASKS: [RegExp, Grammar][] = [
  [/\.cs$/, "c-sharp"],
  [/\.php$/, "php"],
  [/\.(c|cc|cpp|cxx|h|hpp)$/, "cpp"],
];

/** The grammar with which stage 2 reads a file. */
export function grammarOf(path: string): Grammar | undefined {
  return findGrammar(GRAMMARS, path);
}

export function anyGrammarOf(path: string): Grammar | undefined {
  return grammarOf(path) ?? findGrammar(GRAMMARS_FOR_TASKS, path);
}

function findGrammar(table: [RegExp, Grammar][], path: string): Grammar | undefined {
  return table.find(([extension]) => extension.test(path))?.[1];
}

export function languageOf(path: string): Language | undefined {
  const grammar = grammarOf(path);
  return grammar && languageOfGrammar(grammar);
}

export function languageOfGrammar(grammar: Grammar): Language {
  return grammar === "typescript" || grammar === "tsx" ? "javascript" : grammar;
}
