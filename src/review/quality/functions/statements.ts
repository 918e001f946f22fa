import type { Node } from "web-tree-sitter";
import { anyOf, sequence } from "../../../text/regex.js";
import type { FunctionDefinition } from "./find.js";

/** A longer function is doing something, and is not worth taking apart. */
const MAX_IDLE_STATEMENTS = 8;
const MAX_IDLE_CHARACTERS = 2_000;

/** A statement that does no real work. */
export interface IdleStatement {
  kind:
    | "nothing"
    /** Gives a local variable a constant value. */
    | "setup"
    | "log"
    /** Throws, panics, or returns an error. */
    | "failure"
    /** Returns null, zero, a boolean or something empty. */
    | "blank"
    /** Returns any other constant. */
    | "canned"
    /** Returns a parameter or a local variable as it is. */
    | "echo";
  node: Node;
}

const EMPTY_STATEMENT = /pass|\.\.\.|:|;|return;?/;
/** Only keeps a compiler or a linter quiet about unused parameters. */
const DISCARD = /(let )?_(, _)* = \(?[\w&, .]+\)?;?|(void|del) [\w, ]+;?/;
const NOTHING = sequence([/^/, anyOf([EMPTY_STATEMENT, DISCARD]), /$/]);
const LOG = anyOf(
  [
    /^(console\.|fmt\.F?print|System\.(out|err)\.)/,
    /^(self\.|this\.|Rails\.)?_?s?log(ger|ging)?(\.|::)/,
    /^((warnings\.)?warn|e?print(ln|f)?|echo|puts|alert)\b/,
    /^(tracing::)?(info|debug|error)!/,
  ],
  "i",
);
const GO_ERROR = /(errors|fmt|status|xerrors)\.(New|Errorf?|Wrapf?)\(|(\w+\.)?[eE]rr[A-Z]\w*$/;
const STATUS_501 = /(501|http\.StatusNotImplemented)\b(?!:)/;
const FAILURE = anyOf([
  /^(throw|raise|fail|die|abort|panic|((sys|process)\.)?exit)\b/,
  /^assert (False|false|0)\b/,
  /^(return )?(Ok\()?(\w+::)*((todo|unimplemented|unreachable|panic|bail)!|Err\()/,
  /^(return )?(Promise\.reject|(Mono|Flux)\.error)\(/,
  /^(return )?(notImplemented|not_implemented)\(/,
  /^(head|render) .{0,200}:not_implemented\b/,
  // Python's answer to an operator, which anywhere else is a slip for the error.
  /^return NotImplemented$/,
  sequence([/^return (\S+, ){0,5}/, GO_ERROR]),
  // An HTTP handler that only answers 501.
  sequence([/^[^=]{0,200}([(,] ?|status(_code)?(: |=))/, STATUS_501]),
  /^\(?StatusCode::NOT_IMPLEMENTED/,
]);
const RETURN = /^return\b\s*/;
/** A value is blank if it is made of nothing but these. */
const BLANK_PARTS = anyOf(
  [
    /(?<=\])[\w.*]{1,80}\{\}|\b[\w.]{1,80}\{\}(?=,)/,
    /\b(null|undefined|None|nil|[tT]rue|[fF]alse|0|Ok|Promise\.resolve|as \w+)\b/,
    /\b((Vec|String|\w{1,5}(Map|Set))::new|Default::default)\b/,
    /\b(to_string|into|to_owned|vec|dict|list|set|tuple)\b/,
    /\b(Optional\.empty|(List|Map|Set)\.of|Collections\.empty\w+)\b/,
    /\b(nullptr|NULL|std::nullopt|Task\.(CompletedTask|FromResult))\b/,
    /\bnew (Map|Set|ArrayList|HashMap)\b/,
    /""|''|[\s()[\]{}<>,;.&!]/,
  ],
  "g",
);
const VARIABLE = /^(Ok\()?[a-z_]\w*(\)|, nil)?;?$/;
/** Names that a constant may mention. Any other name is a variable or a call. */
const CONSTANT_NAME = anyOf([
  /^(Ok|Some|None|String|Vec|vec|from|new|default|to_string|into)$/,
  /^(Promise|dict|list|List|Map|of)$/,
]);
const NAME_TYPES = [
  "identifier",
  "shorthand_property_identifier",
  "this",
  "self",
  "super",
  "instance_variable",
  "constant",
  // PHP's variables and functions.
  "name",
];
const SETUP = /^(const|let|var) \w+|^\w+ :?= /;
const STATEMENT_TYPE = anyOf([
  /statement$|declaration$|_item$/,
  /^(command|pipeline|list|if|unless|case|while|begin|\w+_modifier)$/,
]);
const JSX_TAG_TYPE = /^jsx_\w+_element$/;
const HTML_TAG = /^[a-z]/;
const LOGIC_TYPES = [
  "arrow_function",
  "function_expression",
  "func_literal",
  "closure_expression",
  "lambda",
  "pipeline",
];

/** The function's statements if none of them does real work, and otherwise undefined. */
export function readIdleBody({
  header,
  statements,
}: FunctionDefinition): IdleStatement[] | undefined {
  if (statements.length > MAX_IDLE_STATEMENTS) return undefined;
  const steps: IdleStatement[] = [];
  for (const node of statements) {
    if (node.endIndex - node.startIndex > MAX_IDLE_CHARACTERS) return undefined;
    const kind = kindOf(node, statements.at(-1));
    if (!kind) return undefined;
    if (kind === "echo" && !returnsLocal(node, header, steps)) return undefined;
    steps.push({ kind, node });
  }
  return steps;
}

/** Whether the steps at most return a blank value, at once or by way of a variable. */
export function yieldsNothing(steps: IdleStatement[]): boolean {
  const kinds = new Set(steps.map(({ kind }) => kind));
  // A variable that is set and not returned may belong to an outer scope.
  if (kinds.has("setup") !== kinds.has("echo")) return false;
  return steps.every(({ kind, node }) => {
    if (kind !== "setup") return kind === "nothing" || kind === "blank" || kind === "echo";
    const [, value = ""] = node.text.split("=");
    return isBlank(value);
  });
}

/** Returning a variable of an outer scope is a getter's whole job. */
function returnsLocal(statement: Node, header: string, earlier: IdleStatement[]): boolean {
  const earlierCode = earlier.map(({ node }) => node.text).join(" ");
  const locals = `${header} ${earlierCode}`.split(/\W+/);
  return variablesIn(statement).every(({ text }) => locals.includes(text));
}

function isBlank(value: string): boolean {
  return value.replace(BLANK_PARTS, "") === "";
}

function kindOf(node: Node, last: Node | undefined): IdleStatement["kind"] | undefined {
  const text = node.text.replace(/\s+/g, " ");
  if (node.descendantsOfType(LOGIC_TYPES).length > 0) return undefined;
  if (node.type.endsWith("_modifier")) return undefined;
  if (NOTHING.test(text) || (node.type === "command" && text === "true")) return "nothing";
  if (FAILURE.test(text)) return "failure";
  if (LOG.test(text)) return "log";
  if (SETUP.test(text)) return variablesIn(node).length <= 1 ? "setup" : undefined;
  // Rust, Ruby and arrow functions return their last expression.
  const isLastExpression = node === last && !STATEMENT_TYPE.test(node.type);
  if (!RETURN.test(text) && !isLastExpression) return undefined;
  const value = text.replace(RETURN, "");
  if (isBlank(value)) return "blank";
  if (VARIABLE.test(value)) return "echo";
  return variablesIn(node).length === 0 ? "canned" : undefined;
}

export function variablesIn(node: Node): Node[] {
  return node
    .descendantsOfType(NAME_TYPES)
    .filter((name) => !CONSTANT_NAME.test(name.text) && !isLabel(name));
}

/** A Go field name or a JSX tag is an identifier that refers to no variable. */
function isLabel(name: Node): boolean {
  const { parent } = name;
  if (!parent) return false;
  if (parent.nextSibling?.type === ":") return true;
  return JSX_TAG_TYPE.test(parent.type) && HTML_TAG.test(name.text);
}
