export interface ProseLine {
  /** The line without its comments. */
  text: string;
  /** The same, with code spans blanked. */
  plain: string;
}

const FENCE = /^\s*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}(?=[^`]*$)|~{3,})/;
const QUOTE = /^\s*(?:(?:[-*+]|\d+[.)])\s+)?>/;
const INDENTED = /^(?: {4}| {0,3}\t)/;
const QUOTING_TAG = /<!--|<(pre|code|blockquote)\b/i;
const CODE_SPAN = /(?<!`)(`{1,3})(?!`)[\s\S]{1,2000}?(?<!`)\1(?!`)/g;

function blank(text: string): string {
  return text.replace(/[^\n]/g, "·");
}

/**
 * The lines of a comment or description that its author says in their own voice: not code, quotes or HTML comments.
 * Anyone can write a comment, so this is a linear scan that leaves out what is in doubt, and not a Markdown parser.
 */
export function proseLines(body: string): ProseLine[] {
  const paragraphs = outsideBlocks(body.replace(/\u00a0/g, " ").split(/\r\n?|\n/))
    .join("\n")
    .split(/\n\s*\n/);
  return paragraphs.flatMap((paragraph) => {
    const plain = paragraph.replace(CODE_SPAN, blank).split("\n");
    return paragraph.split("\n").map((text, index) => ({ text, plain: plain[index] ?? "" }));
  });
}

function outsideBlocks(lines: string[]): string[] {
  let fence: string | undefined;
  let closer: string | undefined;
  let quoted = false;

  const withoutTags = (line: string): string => {
    const plain = line.replace(CODE_SPAN, blank);
    let kept = "";
    for (let from = 0; from < line.length; ) {
      if (closer) {
        const end = line.slice(from).search(new RegExp(closer, "i"));
        if (end < 0) break;
        from += end + closer.length;
      }
      const open = QUOTING_TAG.exec(plain.slice(from));
      kept += line.slice(from, open ? from + open.index : undefined);
      closer = open ? (open[1] ? `</${open[1]}>` : "-->") : undefined;
      from = open ? from + open.index + open[0].length : line.length;
    }
    return kept;
  };

  return lines.map((line) => {
    if (closer) return withoutTags(line);
    if (fence) {
      const marks = line.trim();
      if (marks.startsWith(fence) && /^(`+|~+)$/.test(marks)) fence = undefined;
      return "";
    }
    fence = FENCE.exec(line)?.[1];
    // A quote runs on to the next blank line, even without its `>`.
    quoted = QUOTE.test(line) || (quoted && line.trim() !== "" && !fence);
    if (fence || quoted) return "";
    const text = withoutTags(line);
    return INDENTED.test(line) ? "" : text;
  });
}
