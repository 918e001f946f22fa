/** Reads a definition's body by its words: to spare a syntax tree, or for want of a grammar. */
import { anyOf, optional, sequence } from "../../text/regex.js";
import { createCommentStripper } from "./comments.js";

/** A stub is short, even with its docstring, so a longer body does some work. */
export const LONGEST_STUB = 40;

const INDENTED_LANGUAGE = /\.(?:py|rb)$/;
/** At a header's own depth, these go on with it or close its body. */
const GOES_ON = /^\s*(?:[{):]|where\b)/;
const CLOSES = /^\s*(?:\}|end\b)/;

const NO_VALUE = anyOf([
  /null|nullptr|nil(?:, nil)*|None|undefined|default/,
  /\[\]|\[:\]|\{\}|empty(?:List|Map|Set)\(\)/,
]);
const NOTHING = /^(?:pass|\.\.\.|return|Unit)?;?$/;
const RETURNS_NO_VALUE = sequence([/^(?:return )?/, NO_VALUE, /;?$/]);
const CONSTANT = /^(?:return )?(?:false|true|0|0\.0|"");?$/;
const FAILURE = /throw|raise|panic|todo!|unimplemented!|TODO\(|fatalError|error\(/;
const FAILS = sequence([/^(?:return )?/, FAILURE]);
const UNFINISHED = /not[ _]?(?:yet[ _]?)?impl|unimplemented|\btodo\b|\bfixme\b/i;
const ON_PURPOSE = anyOf(
  [/\b(?:abstract|virtual|open|subclass)/, /no-?op|on purpose|intentional|nothing to do/],
  "i",
);
const HEADER = /^[^{};=(]*\([^{};]{0,2000}?\)[^{};=]{0,300}/;
const BRACED = sequence([HEADER, /\{(?<body>[^{}]*(?:\{\}[^{}]*)?)\}/]);
const EXPRESSION = sequence([HEADER, /=>?(?<body>[^;{]+);?$/]);
const DEF_LINE = /^\s*(?:async )?def [\w.?!]+(?:\(.*\))?(?: -> [^:]{1,300})?:? *\r?\n/;
const INDENTED = sequence([DEF_LINE, /(?<body>[\s\S]*)/]);
/** A constructor may do all its work in its parameters, or in the list after them. */
const WORKS_IN_HEADER = /\) *: *\w+[({]|__construct|\b(?:record|class|struct|type|enum)\b/;

const HINTS_AT_STUB = anyOf(
  [UNFINISHED, /implement|stub|placeholder|for now|goes here|coming soon|\b501\b/],
  "i",
);
const IDLE_STATEMENT = anyOf([NO_VALUE, /pass|\.\.\.|Ok\(\(\)\)|Task\.CompletedTask/]);
const ENDS_IDLE = sequence([
  /(?:[{:]|=>) ?(?:return ?)?/,
  optional(IDLE_STATEMENT),
  /[!; }]{0,5}$/,
]);

/** A definition's own lines, of those that start with its header. None if it goes on past them. */
export function linesOfDefinition(lines: string[]): string[] {
  const depth = lines[0]?.search(/\S/) ?? 0;
  const end = lines.findIndex((line, index) => {
    const indent = line.search(/\S/);
    return index > 0 && indent >= 0 && indent <= depth && !GOES_ON.test(line);
  });
  if (end < 0) return lines.length < LONGEST_STUB ? lines : [];
  const closer = lines[end] ?? "";
  const isClosed = CLOSES.test(closer) && closer.search(/\S/) === depth;
  return lines.slice(0, isClosed ? end + 1 : end);
}

/** The code of some lines on one, without comments and without Ruby's `end`. */
export function flatten(path: string, lines: string[]): string {
  const code = lines.map(createCommentStripper(path)).join(" ");
  return code
    .replace(/\s+/g, " ")
    .trim()
    .replace(/;? end$/, "");
}

/** The cheap scan: a function that fails it is not worth a syntax tree, or a request for one. */
export function mayBeIdle(path: string, above: string, [header, ...rest]: string[]): boolean {
  if (header === undefined) return false;
  if (HINTS_AT_STUB.test([above, header, ...rest].join("\n"))) return true;
  // Nothing marks where a body starts in Ruby.
  const opening = path.endsWith(".rb") ? `${header.replace(/; end$/, "")} :` : header;
  return ENDS_IDLE.test(flatten(path, [opening, ...rest]));
}

/** `lines` are the function's own. */
export function isStubBody(path: string, lines: string[]): boolean {
  const body = readBody(path, lines);
  const text = lines.join("\n");
  if (body === undefined || ON_PURPOSE.test(text)) return false;
  if (FAILS.test(body)) {
    const isOneStatement = !/[;\n]./s.test(body);
    return isOneStatement && UNFINISHED.test(body);
  }
  const isBlank = NOTHING.test(body) || RETURNS_NO_VALUE.test(body);
  if (UNFINISHED.test(text)) return isBlank || CONSTANT.test(body);
  const isExplained = /\/\/|\/\*|# /.test(text);
  return isBlank && !isExplained;
}

function readBody(path: string, lines: string[]): string | undefined {
  const code = lines.map(createCommentStripper(path)).join("\n").trimEnd();
  if (INDENTED_LANGUAGE.test(path)) {
    return INDENTED.exec(`${code.replace(/\bend$/, "")}\n`)?.groups?.body?.trim();
  }
  const match = BRACED.exec(code) ?? EXPRESSION.exec(code);
  return match && !WORKS_IN_HEADER.test(match[0]) ? match.groups?.body?.trim() : undefined;
}
