import { anyOf } from "../../../text/regex.js";
import type { SettingEntry } from "./entries.js";

const TOKEN = anyOf(
  [
    /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|`[^`]*`/,
    /\/\/.*|#.*|\/\*[\s\S]*?(?:\*\/|$)/,
    /[\w$.-]+/,
    /[{}[\]():=,;\n]/,
  ],
  "g",
);
const COMMENT = /^(?:\/[/*]|#)/;
const PUNCTUATION = /^[{}[\]():=,;\n]$/;
const QUOTES = /^["'`]|["'`]$/g;
const TOML_HEADER = /^\[\[?(?<name>[\w."' -]+)\]/;
/** ESLint's flat config extends a preset by listing it, as in `...tseslint.configs.strict`. */
const PRESET = /\.configs\.(?:flat\.)?(?:recommended|strict|all)\w*$/;
const DEEPEST = 32;

/**
 * JSON with comments, or the object literals of a JavaScript config. Such a config is a program,
 * and is never run: a value that it computes is not seen.
 */
export function readBracketed(text: string): SettingEntry[] {
  const tokens = text.match(TOKEN) ?? [];
  const entries: SettingEntry[] = [];
  const parents: string[][] = [];
  let keys: string[] = [];
  let line = 1;
  for (const [index, token] of tokens.entries()) {
    const enclosing = parents.at(-1) ?? [];
    if (!PUNCTUATION.test(token) && !COMMENT.test(token)) {
      const value = token.replace(QUOTES, "");
      const next = tokens[index + 1];
      if (value === "module.exports") continue;
      const isKey = next === ":" || next === "=" || value === "globalIgnores";
      if (isKey) keys = [...enclosing, value].slice(-DEEPEST);
      else if (PRESET.test(value))
        entries.push({ keys: ["extends"], value: presetOf(value), line });
      else entries.push({ keys, value, line });
    }
    if ("{[(".includes(token)) parents.push(keys);
    if ("}])".includes(token)) keys = parents.pop() ?? [];
    if (",;".includes(token)) keys = enclosing;
    line += token.split("\n").length - 1;
  }
  return entries;
}

function presetOf(value: string): string {
  return value.replace(/^\.{3}/, "");
}

/** TOML's values are bracketed too, and its headers give the outer keys. */
export function readToml(text: string): SettingEntry[] {
  const tables = [{ name: "", start: 0, lines: [] as string[] }];
  for (const [index, content] of text.split("\n").entries()) {
    const name = TOML_HEADER.exec(content)?.groups?.name;
    if (name) tables.push({ name, start: index + 1, lines: [] });
    else tables.at(-1)?.lines.push(content);
  }
  return tables.flatMap(({ name, start, lines }) =>
    readBracketed(lines.join("\n")).map(({ keys, value, line }) => ({
      keys: [name, ...keys].filter(Boolean),
      value,
      line: start + line,
    })),
  );
}
