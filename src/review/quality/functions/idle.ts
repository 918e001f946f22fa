import { isSupport } from "../../../files/kinds.js";
import { anyOf, sequence } from "../../../text/regex.js";
import { firstLine, isComment, linesOf } from "../nodes.js";
import { looksLikeComment } from "../suspects.js";
import type { ChangedFile, ParsedFile, ShownLine, Suspect } from "../types.js";
import { type FunctionDefinition, functionsAt } from "./find.js";
import { hasCounterpart, inTestCode, isDeclaredAbstract, lostWorkingCode } from "./intent.js";
import { mayOverride } from "./owners.js";
import { type IdleStatement, readIdleBody } from "./statements.js";

const CONSTANT_START = /^\s*(export )?const \w+(: [^=]{1,80})? = (async )?/;
const FUNCTION_VALUE = /function\b|\([^)]{0,200}\)[^=]{0,80}=>|\w+ =>/;
const HEADER = anyOf([
  /^\s*([a-z()]+ ){0,4}(function\b|def |fn |func )/,
  sequence([CONSTANT_START, FUNCTION_VALUE]),
  // A method, or a shell function.
  /^\s*([\w<>[\],]+ ){0,5}\w+\([^()]{0,200}\)[^;=(]{0,80}\{/,
  // The end of a signature of several lines.
  /^\s*\)(:| ->| =>| [\w(*[]).{0,120}[{:]$|^\s*\)(:| \{)$/,
]);
const CONTROL_FLOW = /^\s*(if|else|for|while|switch|catch|with|return|match|await|new|case)\b/;
const OPENS_BODY = /[{:]\s*$|^\s*def (?!.*(:\s|\bend$))/;
const DOCSTRING_END = /("""|''')\s*$/;
const TRAILING_PUNCTUATION = /[\s;,]{1,80}$/;
const IDLE_NAME = anyOf(
  [
    /no_?op|nop\b|nothing|empty|null|ignore|dummy|stub|mock|fake|default|assert/,
    /^(_|__\w+|main|constructor|initialize|init)$/,
    /^(a?close|flush|dispose|downgrade|down)$/,
  ],
  "i",
);
const HOOK_NAME = /^_?(on|before|after)(_|[A-Z])/;
/** `fn is_send<T: Send>() {}` is a check that the compiler makes. */
const TYPE_ASSERTION = /\bfn \w+<.{1,80}>\((_: &?\w+)?\)/;
const SAYS_WHY = anyOf(
  [
    /no-?op|nothing|intentional|on purpose/,
    /hook|overrid|subclass|default/,
    /deprecated|compat|no longer|marker/,
  ],
  "i",
);
const DECORATED = /^[ \t]*(@|#\[)/m;
const REASSIGNABLE = /^(export )?(let|var) /;

/** How a trivial body looks on the line of its function's header, and on a line of its own. */
interface TrivialBody {
  inline: RegExp;
  ownLine: RegExp;
}

/** A function that does no work. */
export interface IdleFunction {
  name: string;
  line: number;
  steps: IdleStatement[];
}

/** The cheap scan for functions with a trivial body. */
export function findTrivialBodies(file: ChangedFile, body: TrivialBody): Suspect[] {
  if (!file.language || isSupport(file.path)) return [];
  const suspects: Suspect[] = [];
  let previous: ShownLine | undefined;
  for (const line of file.lines) {
    const { text } = line;
    if (text.trim() === "" || looksLikeComment(text)) continue;
    const isNew = line.state === "new" || previous?.state === "new";
    if (isNew && isTrivialBody(text, previous, body)) {
      const lastColumn = text.replace(TRAILING_PUNCTUATION, "").length - 1;
      suspects.push({ line, column: lastColumn, match: text });
    }
    previous = line;
  }
  return suspects;
}

/** The new, named functions among the suspects that do no work, and give no reason for it. */
export function findUnexplainedIdle(file: ParsedFile, suspects: Suspect[]): IdleFunction[] {
  const found: IdleFunction[] = [];
  for (const definition of functionsAt(file, suspects)) {
    const { name } = definition;
    const steps = readIdleBody(definition);
    const line = findIntroducingLine(definition, file);
    if (!name || !steps || !line) continue;
    if (!isIdleOnPurpose(definition, name, file)) found.push({ name, line, steps });
  }
  return found;
}

function isTrivialBody(text: string, previous: ShownLine | undefined, body: TrivialBody): boolean {
  if (body.ownLine.test(text)) return previous !== undefined && opensFunction(previous.text);
  return body.inline.test(text) && isHeader(text);
}

function isHeader(text: string): boolean {
  return HEADER.test(text) && !CONTROL_FLOW.test(text);
}

function opensFunction(text: string): boolean {
  return DOCSTRING_END.test(text) || (OPENS_BODY.test(text) && isHeader(text));
}

/** A function whose signature changed above a body that stayed is not new. */
function findIntroducingLine(definition: FunctionDefinition, file: ParsedFile): number | undefined {
  const { node, statements } = definition;
  const [statement] = statements;
  if (statement && file.lineAt(firstLine(statement))?.state === "context") return undefined;
  const isNew = file.lineAt(firstLine(node))?.state === "new";
  if (!isNew && !lostWorkingCode(definition, file)) return undefined;
  return linesOf(node, file).find(({ state }) => state === "new")?.number;
}

export function saysWhy({ preface, notes }: FunctionDefinition): boolean {
  return preface.concat(notes).some(({ text }) => SAYS_WHY.test(text));
}

export function isIdleOnPurpose(
  definition: FunctionDefinition,
  name: string,
  file: ParsedFile,
): boolean {
  const { node, header, notes } = definition;
  if (inTestCode(node, file) || isDeclaredAbstract(definition) || saysWhy(definition)) return true;
  if (lostWorkingCode(definition, file)) return false;
  // A comment in a new body is there to say why. A docstring may only say what it should do.
  if (notes.some(isComment)) return true;
  return (
    IDLE_NAME.test(name) ||
    HOOK_NAME.test(name) ||
    TYPE_ASSERTION.test(header) ||
    DECORATED.test(header) ||
    REASSIGNABLE.test(header) ||
    node.type === "constructor_declaration" ||
    node.parent?.type === "assignment_expression" ||
    mayOverride(definition, file) ||
    hasCounterpart(definition, file)
  );
}
