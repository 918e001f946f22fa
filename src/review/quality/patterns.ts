/** One expression from several short ones. Their own flags are dropped, and they must not use back-references. */
export function anyOf(patterns: RegExp[], flags = ""): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), flags);
}

/** Matches only after a line's indentation, where a statement or an annotation begins. */
export function opening(pattern: RegExp): RegExp {
  return new RegExp(String.raw`(?=\S)(?<=^\s{0,80})(?:${pattern.source})`);
}
