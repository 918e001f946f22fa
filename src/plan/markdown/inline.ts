import { anyOf, notFollowedBy, sequence } from "../../text/regex.js";
import { remember } from "./remember.js";

const CODE_SPAN = /``(?:[^`]|`(?!`)){1,2000}``|`[^`]+`/g;
const SPLIT_AT_SPANS = new RegExp(`(${CODE_SPAN.source})`);
const LINK = /!?\[(?<label>[^[\]]*)\]\([^()\s]*\)/g;
const LINK_AROUND_CODE = /\[(?<code>`[^`]+`)\]\([^()\s]*\)/g;
const FORMATTING_TAG = /<\/?(?:b|strong|i|em|u|br|span|sub|sup|a|kbd|summary|h[1-6])\b[^<>]*>/gi;
/** Marks at the edge of a word. Those inside one belong to it: `snake_case`, `src/**` and `2*3`. */
const STRONG = /(?<![\w/*.])\*\*(?!\/)|(?<![/*])\*\*(?![/*]|\.\w)|~~/g;
const OPENING_EMPHASIS = /(?<=^|[\s(])[*_](?=[^\s*_./])/;
const CLOSING_EMPHASIS = /(?<=[^\s*_/-])[*_](?=$|[\s:,)]|\.(?!\w))/;
/** `_site/index.html` and `_app.tsx`, where no later underscore closes an emphasis. */
const UNDERSCORED_PATH = /_[\w-]{1,80}(?:\/|\.\w{2})(?!.{0,200}[^\s_]_(?!\w))/;
const EMPHASIS = anyOf(
  [sequence([notFollowedBy(UNDERSCORED_PATH), OPENING_EMPHASIS]), CLOSING_EMPHASIS],
  "g",
);
const MARKUP = /[[<*_~\\]/;
const ESCAPE = /\\(?<character>[\\*_[\]()#|<>.-])/g;
const EMOJI_PART = /\p{Extended_Pictographic}|\ufe0f|\u200d|\u20e3|✓/u;
const EMOJI_SHORTCODE = /(?<!\S):[a-z_]+:(?!\S)/;
const DECORATION = anyOf([EMOJI_PART, EMOJI_SHORTCODE], "gu");
const OTHER_SPACE = /[^\S ]/;
/** Dashes and curly quotes are common, and no decoration. */
const MAY_BE_DECORATED = /[^ -~—–‘’“”→]|:[a-z_]+:/;

/** One line of text with its code spans, and without emphasis, link targets or runs of spaces. */
export function plainText(markdown: string): string {
  const text = MARKUP.test(markdown) ? withoutMarkup(markdown) : markdown;
  return tidySpaces(text);
}

export function tidySpaces(text: string): string {
  const isUntidy = text.includes("  ") || OTHER_SPACE.test(text);
  return (isUntidy ? text.replace(/\s+/g, " ") : text).trim();
}

const withoutMarkup = remember((markdown) => {
  const parts = markdown.replace(LINK_AROUND_CODE, "$<code>").split(SPLIT_AT_SPANS);
  const plainParts = parts.map((part, index) => {
    const isCodeSpan = index % 2 === 1;
    return isCodeSpan ? part : plainProse(part);
  });
  return plainParts.join("");
});

function plainProse(markdown: string): string {
  if (!MARKUP.test(markdown)) return markdown;
  return markdown
    .replace(LINK, "$<label>")
    .replace(FORMATTING_TAG, " ")
    .replace(STRONG, "")
    .replace(EMPHASIS, "")
    .replace(ESCAPE, "$<character>");
}

/** Words alone, for comparing with the vocabulary. */
export function bareText(markdown: string): string {
  const plain = plainText(markdown);
  const undecorated = MAY_BE_DECORATED.test(plain) ? plain.replace(DECORATION, "") : plain;
  const bare = undecorated.replaceAll("`", "").replaceAll("&nbsp;", " ");
  return bare === plain ? plain : tidySpaces(bare);
}

export function codeSpans(text: string): string[] {
  return (text.match(CODE_SPAN) ?? []).map(spanContent);
}

export function replaceSpans(text: string, replace: (code: string) => string): string {
  return text.replace(CODE_SPAN, (span) => replace(spanContent(span)));
}

function spanContent(span: string): string {
  const backticks = span.startsWith("``") ? 2 : 1;
  return span.slice(backticks, -backticks).trim();
}
