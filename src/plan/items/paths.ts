import { nameOf } from "../../files/paths.js";
import { anyOf, capture, matchesIn, sequence } from "../../text/regex.js";

/** A path and where it stands in its sentence. */
export interface PathMention {
  pattern: string;
  start: number;
  end: number;
}

const EXTENSIONS = anyOf([
  /[cm]?[jt]sx?|vue|svelte|astro|html?|s?css|less/,
  /py|pyi|ipynb|rb|erb|php|lua|exs?|sh|bash|ps1|bat/,
  /go|mod|sum|rs|zig|c|cc|cpp|h|hpp|swift|dart/,
  /java|kts?|scala|gradle|cs|csproj|sln|xaml|axaml|fs/,
  /sql|prisma|proto|graphql|tf|nix|Dockerfile|tmpl|j2|njk|hbs|ejs|liquid|twig/,
  /jsonc?|jsonl|ya?ml|toml|ini|cfg|conf|xml|plist|properties|lock|example/,
  /md|mdx|rst|txt|csv|svg|png|ico/,
]);
const EXTENSION = sequence([/[^./]\./, EXTENSIONS, /$/]);
/** The "/h" of `codec.c/h`, which names a second file by its extension alone. */
const SECOND_EXTENSION = sequence([/\/\.?/, capture("extension", EXTENSIONS), /$/]);
const FOLDER = /\/\**$/;
const BUILD_FILE = /(?:Docker|Make|Just|Gem|Proc|Jenkins)file(?:\.\w+)?/;
const DOTFILE = /\.(?:[a-z]+(?:ignore|rc|config|attributes)|env(?:\.\w+)?)/;
const WELL_KNOWN = sequence([/^|\//, anyOf([BUILD_FILE, DOTFILE, /LICENSE|CODEOWNERS/]), /$/]);
const PRODUCT_NAME = /^(?:node|next|nuxt|vue|react|express|chart|three|d3|nest|alpine)\.js$/i;
const MEMBER_ACCESS = /^(?:res|response|req|request|this|self|process|console)\.\w+$/i;
const NOT_IN_A_PATH = /[\s"'`:;|!#^\u2000-\u2bff\u3000-\u303f\uff00-\uffef]|\(\)|\w\(/;
const WEB_ADDRESS = /^[\w-]+\.(?:com|org|io|dev|net|in)\/|\/\//;
const PARENT_FOLDER = /(?:^|\/)\.\.\//;
const OUTSIDE_REPOSITORY = anyOf([/^[/~$@-]/, WEB_ADDRESS, PARENT_FOLDER]);
/** Elixir's and Erlang's `total/1`. */
const FUNCTION_WITH_ARITY = /^[\w.]+\??\/\d$/;
const MEDIA_TYPE = /^(?:text|image|audio|video|application)\/\*$/;
const NO_FILE = anyOf([FUNCTION_WITH_ARITY, MEDIA_TYPE]);
const LOOK_ALIKES = [NOT_IN_A_PATH, OUTSIDE_REPOSITORY, PRODUCT_NAME, MEMBER_ACCESS, NO_FILE];

/** A line number, a symbol or an anchor after a path. */
const POSITION = /(?:::?[\w,.:–-]{0,100}(?:\(\))?|#[\w-]+)$/;
const IN_BRACKETS = /<[^<>/]*>|\{[^{},/]*\}|\[(?:timestamp|date|name|version)\]/;
const IN_LETTERS = /(?<![A-Za-z])(?:[XN]{3,}|Y{4}[YMDHS_-]{0,30}[DS]|x{3,}|TIMESTAMP)(?![A-Za-z])/;
/** The X of `00X_add_cart.sql`. */
const IN_SERIAL_NUMBER = /(?<=\d)[XN]+(?=_)/;
const PLACEHOLDER = anyOf([IN_BRACKETS, IN_LETTERS, IN_SERIAL_NUMBER], "g");
const OMITTED_FOLDERS = /(?<=^|\/)(?:\.\.\.|…)(?=\/|$)/g;
const OMITTED_START = /(?<=\/)(?:\.\.\.|…)(?=\w)/g;
const TOKEN = /`[^`]+`|[^\s`]+/g;
/** A bare name is a file only as the object of a verb that changes it: "Update README.md". */
const WORKS_ON = /\b(?:update|edit|modify|configure|create|rewrite|delete) (?:the )?$/i;
const LONGEST_VERB = 20;
const SOURCE_FOLDER = /^(?:src|apps|packages|tests|content)\/[\w/{},-]+$/;
const IN_CODE_FOLDER = /(?:^|\/)(?:src|lib|apps?|packages|components|tests?)\//;
const LONGEST_PATH = 300;

/**
 * The paths in plain text. In a file list, `src/components` is a folder. In a sentence it could be
 * a route, a branch or "and/or", and counts only with an extension, a closing slash or, in code,
 * a usual root such as `src/`.
 */
export function findPaths(text: string, place: "list" | "sentence"): PathMention[] {
  return Array.from(pathsIn(text, place));
}

/** The same one by one, for a caller that may stop at the first. */
export function* pathsIn(text: string, place: "list" | "sentence"): Generator<PathMention> {
  if (!mayNamePath(text)) return;
  for (const match of matchesIn(text, TOKEN)) {
    const token = match[0];
    if (token.length > LONGEST_PATH || !mayNamePath(token)) continue;
    const code = token.startsWith("`") ? token.slice(1, -1) : undefined;
    const pattern = normalise(code ?? withoutPunctuation(token));

    const isBareWord = place === "sentence" && code === undefined && !pattern.includes("/");
    if (isBareWord && !WORKS_ON.test(text.slice(0, match.index).slice(-LONGEST_VERB))) continue;

    if (place === "sentence" && code === undefined && mayBeProductName(pattern)) continue;

    const isListEntry = place === "list" && (code !== undefined || token === text);
    const isSourceFolder = code !== undefined && SOURCE_FOLDER.test(pattern);
    if (!isPath(pattern, isListEntry || isSourceFolder)) continue;
    for (const each of spellOut(pattern)) {
      yield { pattern: each, start: match.index, end: match.index + token.length };
    }
  }
}

/** `cart.ts/tax.ts` and `codec.c/h` each name two files. */
function spellOut(pattern: string): string[] {
  const sideBySide = pattern.split("/");
  const isFileName = (name: string): boolean => EXTENSION.test(name) && !PRODUCT_NAME.test(name);
  if (sideBySide.length > 1 && sideBySide.every(isFileName)) return sideBySide;

  const extension = SECOND_EXTENSION.exec(pattern)?.groups?.extension;
  const first = pattern.replace(SECOND_EXTENSION, "");
  if (!extension || !EXTENSION.test(first) || PRODUCT_NAME.test(nameOf(first))) return [pattern];
  return [first, first.slice(0, first.lastIndexOf(".") + 1) + extension];
}

/** "browser/Node.js" may be two words with a slash between them. `src/Node.js` is a path. */
export function mayBeProductName(pattern: string): boolean {
  const name = nameOf(pattern);
  return /^[A-Z]/.test(name) && PRODUCT_NAME.test(name) && !IN_CODE_FOLDER.test(pattern);
}

export function mayNamePath(text: string): boolean {
  return /[/\\]|\.\w|file|LICENSE|CODEOWNERS/.test(text);
}

/** Brackets that pair up inside a word stay, as in `app/(shop)/page.tsx`. */
function withoutPunctuation(word: string): string {
  const trimmed = word.replace(/^["']+|[.,;:!?"'。、]{1,20}$/g, "");
  const unclosed = trimmed.split("(").length - trimmed.split(")").length;
  if (unclosed > 0) return trimmed.replace(/^\(/, "");
  if (unclosed < 0) return trimmed.replace(/\)$/, "");
  return trimmed.replace(/^\((?<inside>[^()]*)\)$/, "$<inside>");
}

function normalise(token: string): string {
  return token
    .replaceAll("\\", "/")
    .replace(POSITION, "")
    .replace(/^\.\//, "")
    .replace(OMITTED_FOLDERS, "**")
    .replace(OMITTED_START, "*")
    .replace(PLACEHOLDER, "*");
}

function isPath(pattern: string, isListEntry: boolean): boolean {
  if (!/[A-Za-z]/.test(pattern)) return false;
  if (LOOK_ALIKES.some((lookAlike) => lookAlike.test(pattern))) return false;
  if (isListEntry && pattern.includes("/")) return true;
  return EXTENSION.test(pattern) || WELL_KNOWN.test(pattern) || FOLDER.test(pattern);
}
