import type { Node } from "web-tree-sitter";
import { anyOf } from "../../../text/regex.js";
import {
  COMMENT_TYPES,
  distinct,
  firstLine,
  isComment,
  lastLine,
  lineage,
  nodeAt,
} from "../nodes.js";
import type { ParsedFile, Suspect } from "../types.js";

export const FUNCTION_TYPES = new Set([
  "function_declaration",
  "function_expression",
  "generator_function",
  "generator_function_declaration",
  "arrow_function",
  "method_definition",
  "function_definition",
  "method_declaration",
  "constructor_declaration",
  "func_literal",
  "function_item",
  "method",
  "singleton_method",
  "local_function_statement",
]);
const OWNER_TYPE = anyOf([
  /^((abstract_)?class|interface|enum|record)(_de\w+)?$/,
  /^(struct|trait)_declaration$|^(class|struct)_specifier$/,
  /^(module|impl_item|trait_item|object)$/,
]);
const BLOCK_TYPE = anyOf([
  /^(\w*block|\w+_body|body_statement|compound_statement|statement_list)$/,
  /^arrow_expression_clause$/,
]);
/** Nodes that wrap a function in its declaration, so that its comments come before them. */
const WRAPPER_TYPE = anyOf([
  /^(export_statement|pair|variable_declarator|(lexical|variable)_declaration)$/,
  /(decorated|field)_definition$/,
]);
const PREFACE_TYPE = /comment$|^(attribute_item|decorator)$/;
/** The field that names a function expression, by the type of the node that holds it. */
const NAME_FIELDS: Record<string, string> = {
  variable_declarator: "name",
  public_field_definition: "name",
  field_definition: "property",
  pair: "key",
  assignment_expression: "left",
};

/** A function, method or lambda, in the same terms for every language. */
export interface FunctionDefinition {
  node: Node;
  /** Undefined for a callback. */
  name: string | undefined;
  /** Everything before the body: decorators, attributes, modifiers, name and parameters. */
  header: string;
  /** The comments just above. */
  preface: Node[];
  /** The comments inside, and the docstring. */
  notes: Node[];
  statements: Node[];
  /** The class, trait, `impl` or object literal of a method, or a Go method's receiver. */
  owner: Node | undefined;
}

export function isFunction(node: Node): boolean {
  return FUNCTION_TYPES.has(node.type);
}

/** The innermost function around each suspect, once each. */
export function functionsAt(file: ParsedFile, suspects: Suspect[]): FunctionDefinition[] {
  const nodes = suspects.map((suspect) => lineage(nodeAt(file, suspect)).find(isFunction));
  return distinct(nodes).filter(hasBody).map(readFunction);
}

export function readFunction(node: Node): FunctionDefinition {
  const enclosing = lineage(node).slice(1);
  const wrapperCount = enclosing.findIndex(({ type }) => !WRAPPER_TYPE.test(type));
  const declaration = enclosing[wrapperCount - 1] ?? node;
  const above = prefaceOf(declaration);
  const attributes = above.filter((sibling) => !isComment(sibling)).map(({ text }) => text);

  const body = node.childForFieldName("body");
  const statements = statementsIn(body);
  const isPython = node.type === "function_definition";
  const docstring = isPython ? statements.slice(0, 1).filter(isDocstring) : [];
  const parametersEnd = node.childForFieldName("parameters")?.endPosition;
  const comments = node.descendantsOfType(COMMENT_TYPES, parametersEnd);
  return {
    node,
    name: nameOf(node, enclosing[0]),
    header: [...attributes, textBefore(declaration, body)].join("\n"),
    preface: above.filter(isComment),
    notes: docstring.concat(comments),
    statements: statements.slice(docstring.length),
    owner: node.childForFieldName("receiver") ?? ownerIn(enclosing),
  };
}

export function statementsIn(body: Node | null): Node[] {
  if (!body || isComment(body)) return [];
  return BLOCK_TYPE.test(body.type) ? body.namedChildren.flatMap(statementsIn) : [body];
}

/** The comments, attributes and decorators that stand just above a declaration. */
export function prefaceOf(declaration: Node): Node[] {
  const preface: Node[] = [];
  let below = declaration;
  for (let node = below.previousNamedSibling; node; node = node.previousNamedSibling) {
    if (!PREFACE_TYPE.test(node.type) || lastLine(node) < firstLine(below) - 1) break;
    preface.unshift(node);
    below = node;
  }
  return preface;
}

export function textBefore(node: Node, part: Node | null): string {
  if (!part) return node.text;
  return node.text.slice(0, part.startIndex - node.startIndex);
}

/** A signature alone is abstract. Only Ruby's grammar leaves out a body that is empty. */
export function hasBody(node: Node): boolean {
  return node.childForFieldName("body") !== null || node.lastChild?.type === "end";
}

function isDocstring(statement: Node): boolean {
  return statement.type === "expression_statement" && statement.firstChild?.type === "string";
}

export function nameOf(node: Node, parent: Node | undefined): string | undefined {
  const ownName = node.childForFieldName("name");
  if (ownName) return ownName.text;
  const declarator = node.childForFieldName("declarator");
  if (declarator) return nameInDeclarator(declarator);
  const field = parent && NAME_FIELDS[parent.type];
  if (!field) return undefined;
  return parent.childForFieldName(field)?.text;
}

/** C++ wraps a name in what its type is made of: `*Cart::find(int id)`. */
function nameInDeclarator(node: Node): string {
  const inner = node.childForFieldName("declarator") ?? node.childForFieldName("name");
  const unnamed = node.type === "reference_declarator" ? node.lastNamedChild : null;
  const next = inner ?? unnamed;
  return next ? nameInDeclarator(next) : node.text;
}

function ownerIn(enclosing: Node[]): Node | undefined {
  // The root is left out because Python calls it `module`, as Ruby does a mixin.
  const nearest = enclosing
    .slice(0, -1)
    .find((node) => isFunction(node) || OWNER_TYPE.test(node.type));
  return nearest && !isFunction(nearest) ? nearest : undefined;
}
