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

export function grammarOf(path: string): Grammar | undefined {
  return GRAMMARS.find(([extension]) => extension.test(path))?.[1];
}

export function languageOf(path: string): Language | undefined {
  const grammar = grammarOf(path);
  return grammar === "typescript" || grammar === "tsx" ? "javascript" : grammar;
}
