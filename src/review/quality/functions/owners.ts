import type { Node } from "web-tree-sitter";
import { anyOf, sequence } from "../../../text/regex.js";
import { firstLine } from "../nodes.js";
import type { Language, ParsedFile } from "../types.js";
import {
  type FunctionDefinition,
  isFunction,
  prefaceOf,
  statementsIn,
  textBefore,
} from "./find.js";

const PROTOCOL = /[(,.]\s*Protocol\b/;
const STAND_IN_WORD = anyOf([
  /[mM]ock|[fF]ake|[sS]tub|[dD]ummy/,
  /[nN]o[oO]?p|[nN]ull|[uU]n(implemented|supported)|^No/,
]);
/** One of those words, as a whole word of a camel-case name. */
const STAND_IN = sequence([/^_?|(?=[A-Z])/, STAND_IN_WORD, /(?![a-z])/]);
const DEFAULT_VALUE = /createContext$|^default[A-Z]/;
const ABSTRACT_HEADER = /\b(abstract|interface|trait|ABC|ABCMeta|Interface)\b|^module /;
const ABSTRACT_NAME = /^_*(Base|Abstract|I(?=[A-Z][a-z]))|(Base|Mixin|Interface|Protocol|ABC)$/;
const ABSTRACT_PROSE = anyOf(
  [
    /\b(abstract|base (class|for)|interface (for|to|that))/,
    /\b(sub-?class(e[sd]| this| it)|mixin|overridden)/,
  ],
  "i",
);
const INHERITS = anyOf([
  /\b(extends|implements|for)\b|^class [\w:]+ ?(\(\w|< )/,
  /\b(class|struct) \w+ ?: \w/,
]);
const SPECIAL_METHOD = /^__(?!init|call)\w+__$/;
const ABSTRACT_IDIOM = /\braise NotImplementedError(\(\))?(\s+end)?$/;
/** In these languages, a base class is one only if it is declared so. */
const SAYS_SO_IN_HEADER: Language[] = ["rust", "java", "c-sharp", "php", "cpp"];
/** Enough members to tell what kind of class it is. */
const MAX_MEMBERS = 40;

export function isInProtocol({ owner }: FunctionDefinition): boolean {
  return owner !== undefined && PROTOCOL.test(headerOf(owner));
}

/** Whether the method is in a null object or a double: `NoopTracer`, a React context's default. */
export function isInStandIn({ owner }: FunctionDefinition): boolean {
  if (!owner) return false;
  if (owner.type !== "object") return STAND_IN.test(nameOf(owner));
  const holder = owner.parent?.type === "arguments" ? owner.parent.parent : owner.parent;
  const name = holder?.firstNamedChild?.text ?? "";
  return STAND_IN.test(name) || DEFAULT_VALUE.test(name);
}

/** Whether the class's header, name, description or subclasses show that it is to be extended. */
export function isInBaseClass({ owner, node }: FunctionDefinition, file: ParsedFile): boolean {
  if (!owner || owner.type === "object") return false;
  if (file.language === "go" || node.type === "singleton_method") return false;
  if (ABSTRACT_HEADER.test(headerOf(owner))) return true;
  if (SAYS_SO_IN_HEADER.includes(file.language)) return false;
  const name = nameOf(owner);
  return (
    ABSTRACT_NAME.test(name) || ABSTRACT_PROSE.test(descriptionOf(owner)) || file.isExtended(name)
  );
}

/**
 * Python and Ruby spell an abstract method `raise NotImplementedError`. A class that already had
 * one is likelier an interface than unfinished.
 */
export function seemsInInterface({ owner }: FunctionDefinition, file: ParsedFile): boolean {
  return statementsIn(owner?.childForFieldName("body") ?? null)
    .slice(0, MAX_MEMBERS)
    .map((member) => member.childForFieldName("definition") ?? member)
    .filter((member) => isFunction(member) && ABSTRACT_IDIOM.test(member.text))
    .some((method) => file.lineAt(firstLine(method))?.state !== "new");
}

/**
 * Whether the function is likely there only because a type calls for it: a Go function value that
 * is set properly later, or one of Python's special methods.
 */
export function isRequiredByType(definition: FunctionDefinition): boolean {
  return definition.node.type === "func_literal" || isSpecialMethod(definition);
}

export function isSpecialMethod({ name = "" }: FunctionDefinition): boolean {
  return SPECIAL_METHOD.test(name);
}

/** Whether a base class or an interface may be what calls for the method. */
export function mayOverride({ owner }: FunctionDefinition, file: ParsedFile): boolean {
  if (!owner) return false;
  // Go types satisfy interfaces without saying so, and object literals mostly hold callbacks.
  return file.language === "go" || owner.type === "object" || INHERITS.test(headerOf(owner));
}

function headerOf(owner: Node): string {
  return owner.type === "object" ? "" : textBefore(owner, owner.childForFieldName("body"));
}

function nameOf(owner: Node): string {
  if (owner.type === "parameter_list") {
    // A Go method's receiver.
    const [receiverType] = owner.descendantsOfType("type_identifier");
    if (receiverType) return receiverType.text;
  }
  const name = owner.childForFieldName("name") ?? owner.childForFieldName("type");
  return name?.text ?? "";
}

function descriptionOf(owner: Node): string {
  const declaration = owner.parent?.type === "export_statement" ? owner.parent : owner;
  const comments = prefaceOf(declaration);
  const firstMember = owner.childForFieldName("body")?.firstNamedChild;
  const isDocstring = firstMember?.firstChild?.type === "string";
  if (isDocstring) comments.push(firstMember);
  return comments.map(({ text }) => text).join("\n");
}
