const OPENER = "<!--";
const CLOSER = "-->";
/** Code spans are matched too, so that an opener inside one is passed over. */
const SPAN_OR_OPENER = /`[^`]*`|<!--/g;

export interface Uncommented {
  /** The same lines with spaces in place of comments, so that columns stay true. */
  lines: string[];
  /** What a one-line comment said, by line index. */
  comments: Map<number, string>;
  /** The index of a line that starts a comment which never ends. */
  unclosed?: number;
}

export function blankComments(source: string[], isCode: (index: number) => boolean): Uncommented {
  const lastCloser = source.findLastIndex((line) => line.includes(CLOSER));
  const lines: string[] = [];
  const comments = new Map<number, string>();
  let openSince: number | undefined;

  for (const [index, line] of source.entries()) {
    if (openSince === undefined && !line.includes(OPENER)) {
      lines.push(line);
      continue;
    }
    let visible = "";
    while (visible.length < line.length) {
      const from = visible.length;
      if (openSince === undefined) {
        const opener = isCode(index) ? -1 : findOpener(line, from);
        // An opener in the middle of a line is only text unless something closes it.
        const opens = opener >= 0 && (index <= lastCloser || line.slice(0, opener).trim() === "");
        if (opens) openSince = index;
        visible += line.slice(from, opens ? opener : line.length);
        continue;
      }

      const closer = line.indexOf(CLOSER, from);
      if (closer < 0) {
        visible = visible.padEnd(line.length);
        break;
      }
      if (line.startsWith(OPENER, from)) {
        const comment = line.slice(from + OPENER.length, closer).trim();
        const earlier = comments.get(index) ?? "";
        comments.set(index, `${earlier}${comment}\n`);
      }
      visible = visible.padEnd(closer + CLOSER.length);
      openSince = undefined;
    }
    lines.push(visible);
  }
  return { lines, comments, unclosed: openSince };
}

function findOpener(line: string, from: number): number {
  SPAN_OR_OPENER.lastIndex = from;
  let match = SPAN_OR_OPENER.exec(line);
  while (match && match[0] !== OPENER) match = SPAN_OR_OPENER.exec(line);
  return match?.index ?? -1;
}
