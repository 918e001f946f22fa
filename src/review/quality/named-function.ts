/**
 * Judges a function that a task was to write. Stage 2 excuses whatever may be idle on purpose, but
 * here the plan asks for the work, so a name such as `onSave` or an interface is no excuse.
 */
import type { Node } from "web-tree-sitter";
import type { Declaration } from "../../backing/types.js";
import { anyOf } from "../../text/regex.js";
import {
  FUNCTION_TYPES,
  type FunctionDefinition,
  hasBody,
  nameOf,
  readFunction,
} from "./functions/find.js";
import { isIdleOnPurpose, saysWhy } from "./functions/idle.js";
import { hasCounterpart, inTestCode, isDeclaredAbstract } from "./functions/intent.js";
import { type IdleStatement, readIdleBody } from "./functions/statements.js";
import { withTree } from "./judge.js";
import { languageOfGrammar } from "./languages.js";
import { firstLine, isComment } from "./nodes.js";
import { checkFunction } from "./rules/stub.js";
import type { ChangedFile, Grammar, ParsedFile, ShownLine } from "./types.js";

type Body = Declaration["body"];

const SIGNATURE_TYPES = ["method_signature", "function_signature_item", "function_declarator"];
const CONSTRUCTOR_NAME = /^(?:__init__|__construct|constructor|initialize)$/;
/** An interface often asks for these of a type that has nothing to do in them. */
const LIFE_CYCLE = /^(?:close|dispose|init|start|stop|flush|shutdown|down|downgrade)(?:Async)?$/i;
/** A decorator may do the work, and a virtual method is for a subclass. */
const WORKS_ELSEWHERE = /^[ \t]*(?:@(?![oO]verride)|#\[)|\bvirtual\b/m;
const NO_RESULT = anyOf([
  /^(?:return )?(?:null|nullptr|undefined|None|nil(?:, nil)*|\[\]|\{\})!?;?$/,
  /^(?:return default!?;|default!?)$/,
]);
const BARE_SUCCESS = /^(?:return )?(?:Ok\(\(\)\)|Task\.CompletedTask);?$/;

interface Source {
  path: string;
  text: string;
  grammar: Grammar;
}

/** Each function of that name in a file, and whether it does any work. */
export function findDeclarations(root: Node, source: Source, name: string): Declaration[] {
  const file = withTree(asNewFile(source), root);
  if (!file) return [];
  const named = root
    .descendantsOfType([...FUNCTION_TYPES, ...SIGNATURE_TYPES])
    .filter((node) => nameOf(node, node.parent ?? undefined) === name);
  const defined = named.filter(hasBody);
  // In C++ a definition holds a signature too.
  if (defined.length === 0) return named.map((node) => ({ line: firstLine(node), body: "none" }));
  return defined.map((node) => {
    const line = firstLine(node.childForFieldName("name") ?? node);
    // A macro or newer syntax can garble the tree, and a doubt must not accuse.
    return { line, body: node.hasError ? "works" : judgeBody(readFunction(node), name, file) };
  });
}

/** Stage 2's rules judge only new lines, and a task answers for an old stub too. */
function asNewFile({ path, text, grammar }: Source): ChangedFile {
  const lines = text.split("\n").map((line, index): ShownLine => {
    return { number: index + 1, text: line, state: "new", replaces: [] };
  });
  const language = languageOfGrammar(grammar);
  return { path, language, whole: true, lines, extendedInDiff: new Set() };
}

function judgeBody(definition: FunctionDefinition, name: string, file: ParsedFile): Body {
  const steps = readIdleBody(definition);
  if (!steps) return "works";
  const stub = checkFunction(definition, file);
  if (stub) return stub.mild ? "doubtful" : "stub";

  const isEmpty = steps.every(({ kind }) => kind === "nothing");
  const hasNoResult = isOnly(steps, NO_RESULT);
  if (!isEmpty && !hasNoResult && !isOnly(steps, BARE_SUCCESS)) return "works";
  if (isMeantToIdle(definition, name, file)) return "works";
  if (hasNoResult && !isIdleOnPurpose(definition, name, file)) return "stub";
  // A method with only a docstring may be for a subclass to fill in.
  const isDocumentedMethod = definition.owner !== undefined && definition.notes.length > 0;
  return isEmpty && !isDocumentedMethod ? "stub" : "doubtful";
}

function isOnly(steps: IdleStatement[], statement: RegExp): boolean {
  return steps.length === 1 && steps.every(({ node }) => statement.test(node.text));
}

function isMeantToIdle(definition: FunctionDefinition, name: string, file: ParsedFile): boolean {
  const { node, header, notes } = definition;
  if (inTestCode(node, file) || isDeclaredAbstract(definition)) return true;
  if (saysWhy(definition) || notes.some(isComment) || hasCounterpart(definition, file)) return true;
  return isConstructor(definition, name) || LIFE_CYCLE.test(name) || WORKS_ELSEWHERE.test(header);
}

/** It may do all its work in its parameters, or in the list after them. */
function isConstructor({ node }: FunctionDefinition, name: string): boolean {
  if (node.type === "constructor_declaration" || CONSTRUCTOR_NAME.test(name)) return true;
  // In C++, it is the function that has no type.
  return node.childForFieldName("declarator") !== null && node.childForFieldName("type") === null;
}
