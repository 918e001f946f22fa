/**
 * Builders for long regular expressions, so that each can be written as short, named parts.
 *
 * A part's own flags are dropped: give the flags to the outermost builder. Numbered groups shift
 * when parts are joined, so use named groups, and no numbered back-references.
 */

/** A regular expression, or its source. A string is not escaped, so `"tests?"` matches both. */
export type Part = RegExp | string;

/** Letters of most scripts. An expression with `\p{L}` takes many times longer to compile. */
export const LETTER = "[A-Za-z\\u00c0-\\u1fff\\u3040-\\ud7a3]";

function sourceOf(part: Part): string {
  return typeof part === "string" ? part : part.source;
}

/** Keeps a `|` inside the part from reaching its neighbours. */
function grouped(part: Part): string {
  return `(?:${sourceOf(part)})`;
}

/** Matches any one of the parts, trying them in order. */
export function anyOf(parts: readonly Part[], flags = ""): RegExp {
  return new RegExp(parts.map(sourceOf).join("|"), flags);
}

/** The same as a grouped source, to be placed in a template string. */
export function either(...parts: Part[]): string {
  return grouped(anyOf(parts));
}

/** Matches the parts one after the other. */
export function sequence(parts: readonly Part[], flags = ""): RegExp {
  return new RegExp(parts.map(grouped).join(""), flags);
}

/** Matches any one of the words, but not inside a longer word. */
export function anyWord(words: readonly Part[], flags = ""): RegExp {
  return sequence([/\b/, anyOf(words), /\b/], flags);
}

/** Matches the parts in sequence, or nothing. */
export function optional(...parts: Part[]): RegExp {
  return new RegExp(`${grouped(sequence(parts))}?`);
}

/** Matches the part as often as the quantifier says, such as `"*"` or `"{1,3}"`. */
export function repeated(part: Part, quantifier: string): RegExp {
  return new RegExp(`${grouped(part)}${quantifier}`);
}

/** Matches the parts in sequence, and keeps their text as `match.groups[name]`. */
export function capture(name: string, ...parts: Part[]): RegExp {
  return new RegExp(`(?<${name}>${sequence(parts).source})`);
}

/** Looks ahead: the parts must come next, and are left out of the match. */
export function followedBy(...parts: Part[]): RegExp {
  return new RegExp(`(?=${sequence(parts).source})`);
}

/** Looks ahead: the parts must not come next. */
export function notFollowedBy(...parts: Part[]): RegExp {
  return new RegExp(`(?!${sequence(parts).source})`);
}

/** Matches only after a line's indentation, where a statement or an annotation begins. */
export function opening(part: Part): RegExp {
  return sequence([/(?=\S)(?<=^\s{0,80})/, part]);
}

/** The source that matches exactly this text. */
export function literal(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}

/**
 * Like `text.matchAll(pattern)`, for hot code: that one copies the expression on every call. The
 * pattern has the `g` flag, and matches no empty text.
 */
export function* matchesIn(text: string, pattern: RegExp): Generator<RegExpExecArray> {
  let from = 0;
  while (from < text.length) {
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    if (!match) return;
    from = pattern.lastIndex;
    yield match;
  }
}
