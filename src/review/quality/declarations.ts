import type { DeclarationReader } from "../../backing/types.js";
import { anyGrammarOf } from "./languages.js";
import { LIMITS } from "./limits.js";
import type { SyntaxLoader } from "./types.js";

/** Loads a grammar, and asks for a file's text, only when a function in it is in doubt. */
export function createDeclarationReader(syntax: SyntaxLoader): DeclarationReader {
  return async (path, name, readText) => {
    const grammar = anyGrammarOf(path);
    const text = grammar && (await readText());
    if (!grammar || !text || text.length > LIMITS.fileCharacters) return undefined;
    const { findDeclarations } = await import("./named-function.js");
    const parse = await syntax(grammar);
    return parse(text, (root) => findDeclarations(root, { path, text, grammar }, name));
  };
}
