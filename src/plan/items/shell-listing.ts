import { looksLikeCommand, onlyPrepares } from "./command-lines.js";

interface ListingLine {
  text: string;
  /** A blank line comes before it. */
  gap?: boolean;
}

interface ListedCommand<Line> {
  /** The line on which the command starts. */
  source: Line;
  command: string;
}

const PROMPT = /^\$ /;
const COMMENT = /(?:^|\s)#.*/;
/** The shell reads on after a backslash, a pipe or a logical operator. */
const GOES_ON = /(?:\\|\||&&)$/;
/** A template's line, which nobody could run as it stands. */
const BLANK_TO_FILL = /\[your-[\w-]+\]|<your-[\w-]+>/;
const OPTIONAL_COMMENT = /(?:^|\s)# ?\(?optional(?:ly)?\b/i;
const ONLY_CD = /^cd \S+$/;

/** The commands in a shell listing, without output. A `cd` carries over to the lines after it. */
export function commandsInListing<Line extends ListingLine>(lines: Line[]): ListedCommand<Line>[] {
  const found: ListedCommand<Line>[] = [];
  let folder = "";
  for (const { source, command } of joinContinuedLines(withoutOptionalRuns(lines))) {
    if (ONLY_CD.test(command)) {
      folder = command.slice("cd ".length).replace(/^\.\.\/?/, "");
    } else if (isCheck(command)) {
      found.push({ source, command: inFolder(folder, command) });
    }
  }
  return found;
}

/** A comment that says "Optional" holds for its own line, or from there to the next gap. */
function withoutOptionalRuns<Line extends ListingLine>(lines: Line[]): Line[] {
  let isInOptionalRun = false;
  return lines.filter(({ text, gap }) => {
    const saysOptional = OPTIONAL_COMMENT.test(text);
    if (text.startsWith("#")) isInOptionalRun = saysOptional;
    else if (gap) isInOptionalRun = false;
    return !isInOptionalRun && !saysOptional;
  });
}

function joinContinuedLines<Line extends ListingLine>(lines: Line[]): ListedCommand<Line>[] {
  const joined: ListedCommand<Line>[] = [];
  let unfinished: ListedCommand<Line> | undefined;
  for (const line of lines) {
    const text = line.text.replace(PROMPT, "").replace(COMMENT, "").trim();
    const source = unfinished?.source ?? line;
    const command = unfinished ? `${unfinished.command} ${text}` : text;
    if (GOES_ON.test(command)) {
      unfinished = { source, command: command.replace(/\\$/, "").trim() };
    } else {
      unfinished = undefined;
      joined.push({ source, command });
    }
  }
  return joined;
}

function isCheck(command: string): boolean {
  if (onlyPrepares(command) || BLANK_TO_FILL.test(command)) return false;
  return looksLikeCommand(command) || command.startsWith("curl ");
}

function inFolder(folder: string, command: string): string {
  if (folder === "" || command.startsWith("cd ")) return command;
  return `cd ${folder} && ${command}`;
}
