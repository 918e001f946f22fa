import { nameOf } from "../../files/paths.js";
import { anyOf } from "../../text/regex.js";

const HASH_COMMENTS = anyOf(
  [
    /\.(?:pyi?|rb|sh|bash|zsh|ya?ml|toml|exs?|tf|nix|ps1|cfg|conf|mk|r)$|^[^.]+$/,
    /\.(?:txt|env|properties|graphql|cmake|rake|gemspec|pl)$|^\.env\b|^Dockerfile\./,
  ],
  "i",
);
const DASH_COMMENTS = /\.(?:sql|lua|hs)$/i;
const DOCSTRINGS = /\.pyi?$/;

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`/;
const BLOCK_START = /(?<block>(?<![\w*/])\/\*|<!--)/;
const SLASH_STYLE = anyOf([STRING, /(?<line>(?<![:\\])\/\/)/, BLOCK_START], "g");
const HASH_STYLE = anyOf([STRING, /(?<line>(?<!\S)#)/], "g");
const PYTHON_STYLE = anyOf([/(?<block>^\s*r?(?:"""|'''))/, /(?<text>"""|''')/, HASH_STYLE], "g");
const PHP_STYLE = anyOf([STRING, /(?<line>(?<![:\\])\/\/|(?<!\S)# )/, BLOCK_START], "g");
const RUBY_STYLE = anyOf([/(?<block>^=begin)/, HASH_STYLE], "g");
const INI_STYLE = anyOf([/(?<line>^\s*[;#])/], "g");
const DASH_STYLE = anyOf([STRING, /(?<line>--)/, /(?<block>\/\*)/], "g");
/** A patch may begin in the middle of a block comment. */
const INSIDE_BLOCK = /^\s*\*(?:\s|\/|$)/;
/** After such a line, three quotes open a value and no docstring. */
const AWAITS_VALUE = /[(=[]\s*$/;
const STRING_PREFIX = /\b[rfb]{1,2}$/i;
const LOOKS_LIKE_STATEMENT = /^\s*(?:$|(?:return|if|for|try|with|def|import|from)\b|[\w.]+ ?[=(])/;
const NEVER_TRUE = /^\s*#if (?:0|false)\s*(?:$|\/[/*])/;
const CONDITION = /^\s*# {0,20}(?<word>if|el|endif)/;
/** Longer lines are data or minified code, where a comment is not worth the search. */
const LONGEST_LINE = 2000;

/** Takes a file's lines one after the other, and gives each back without its comments. */
export type CommentStripper = (line: string) => string;

/**
 * Works on lines and not on a syntax tree, so that a patch is enough, in any language. Give the
 * `hunk` where the lines start in the middle of a file, and so perhaps inside a docstring.
 */
export function createCommentStripper(path: string, hunk: string[] = []): CommentStripper {
  const style = styleOf(nameOf(path));
  const hasStarredBlocks = style === SLASH_STYLE || style === PHP_STYLE;
  let open: { closer: string; isComment: boolean } | undefined;
  const isSwitchedOff = createSwitchedOffTest();
  if (style === PYTHON_STYLE && startsInDocstring(hunk)) open = { closer: '"""', isComment: true };

  let isInExpression = false;

  return (line) => {
    const code = strip(line);
    if (code.trim() !== "") isInExpression = style === PYTHON_STYLE && AWAITS_VALUE.test(code);
    return code;
  };

  function strip(line: string): string {
    if (line.length > LONGEST_LINE) return line;
    if (!open && isSwitchedOff(line)) return "";
    if (!open && hasStarredBlocks && INSIDE_BLOCK.test(line)) return "";
    let code = "";
    let position = 0;
    while (position < line.length) {
      if (open) {
        const close = line.indexOf(open.closer, position);
        const end = close < 0 ? line.length : close + open.closer.length;
        if (!open.isComment) code += line.slice(position, end);
        if (close >= 0) open = undefined;
        position = end;
        continue;
      }
      style.lastIndex = position;
      const match = style.exec(line);
      if (!match) return code + line.slice(position);
      const { line: toLineEnd, block, text } = match.groups ?? {};
      code += line.slice(position, toLineEnd || block ? match.index : style.lastIndex);
      if (toLineEnd) return code;
      const opener = block ?? text;
      if (opener)
        open = { closer: closerOf(opener), isComment: block !== undefined && !isInExpression };
      position = style.lastIndex;
    }
    return code;
  }
}

/** Tells the lines between a preprocessor's `#if 0` and its `#else` or `#endif`. */
function createSwitchedOffTest(): (line: string) => boolean {
  let depth = 0;
  return (line) => {
    if (depth === 0) {
      if (NEVER_TRUE.test(line)) depth = 1;
      return depth > 0;
    }
    const directive = CONDITION.exec(line)?.groups?.word;
    if (directive === "if") depth++;
    else if (directive === "endif" || (directive === "el" && depth === 1)) depth--;
    return true;
  };
}

/** The first quotes of the hunk end a docstring, since nothing before them could start one. */
function startsInDocstring(hunk: string[]): boolean {
  const index = hunk.findIndex((line) => line.includes('"""'));
  const [before = "", after = "", ...more] = hunk[index]?.split('"""') ?? [];
  if (index < 0 || more.length > 0 || after.trim() !== "") return false;
  if (before.trim() !== "") return /[\w.]$/.test(before) && !STRING_PREFIX.test(before);
  const above = hunk.slice(0, index).findLast((line) => line.trim() !== "");
  if (above !== undefined) return !/[:(,=]\s*$/.test(above);
  return LOOKS_LIKE_STATEMENT.test(hunk[index + 1] ?? "");
}

function styleOf(name: string): RegExp {
  if (DOCSTRINGS.test(name)) return PYTHON_STYLE;
  if (name.endsWith(".php")) return PHP_STYLE;
  if (name.endsWith(".rb")) return RUBY_STYLE;
  if (name.endsWith(".ini")) return INI_STYLE;
  if (HASH_COMMENTS.test(name)) return HASH_STYLE;
  return DASH_COMMENTS.test(name) ? DASH_STYLE : SLASH_STYLE;
}

function closerOf(opener: string): string {
  if (opener === "/*") return "*/";
  if (opener === "=begin") return "=end";
  return opener === "<!--" ? "-->" : opener.slice(-3);
}
