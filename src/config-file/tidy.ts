const LINE_END = /\r\n?/g;
const FENCE = /^\s*(?:```|~~~)/;
const BARE_FENCE = /^(?:```|~~~)/;
const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u3000]/g;
const INVISIBLE = /[\u200b\u2060]/g;
const QUOTED = /("[^"\n]*"|'[^'\n]*')/;

/**
 * Undoes what copying from a web page or a chat does to YAML. Every line keeps its number, for
 * the errors.
 */
export function tidyYaml(source: string): string {
  const lines = source.replace(LINE_END, "\n").split("\n").map(withPlainSpaces);
  const first = lines.findIndex((line) => line.trim() !== "");
  const last = lines.findLastIndex((line) => line.trim() !== "");
  const isFenced = FENCE.test(lines[first] ?? "") && FENCE.test(lines[last] ?? "");
  if (!isFenced) return lines.join("\n");
  return lines.with(first, "").with(last, "").join("\n");
}

/** Inside quotes, a non-breaking space may be meant. */
function withPlainSpaces(line: string): string {
  const parts = line.split(QUOTED);
  const isQuoted = (index: number): boolean => index % 2 === 1;
  return parts
    .map((part, index) =>
      isQuoted(index) ? part : part.replace(ODD_SPACE, " ").replace(INVISIBLE, ""),
    )
    .join("");
}

/** The line of a Markdown fence that does not enclose the whole file. */
export function findStrayFence(source: string): number | undefined {
  const index = source.split("\n").findIndex((line) => BARE_FENCE.test(line));
  return index < 0 ? undefined : index + 1;
}
