import type { Node } from "web-tree-sitter";
import { isTestSupport } from "../../../files/kinds.js";
import { firstLine, lineage, linesOf } from "../nodes.js";
import { looksLikeComment } from "../suspects.js";
import type { ParsedFile } from "../types.js";
import { type Definition, prefaceOf, textBefore } from "./find.js";

const TEST_ATTRIBUTE = /^#\[(cfg\((all\(|any\()?test\b|(\w+::)?test\b)/;
const DECLARED_ABSTRACT = /@[\w.]*(abstract\w*|overload|singledispatch\w*)\b/;
const PROTOCOL = /[(,.]\s*Protocol\b/;
const STAND_IN =
  /(^_?|(?=[A-Z]))([mM]ock|[fF]ake|[sS]tub|[dD]ummy|[nN]o[oO]?p|[nN]ull|[uU]n(implemented|supported))(?![a-z])/;
const ABSTRACT_HEADER = /\b(abstract|interface|trait|ABC|ABCMeta|Interface)\b|^module /;
const ABSTRACT_NAME = /^_*(Base|Abstract|I(?=[A-Z][a-z]))|(Base|Mixin|Interface|Protocol|ABC)$/;
const ABSTRACT_PROSE = /\b(abstract|base class|interface|protocol|sub-?class|mixin|inherit|overrid)/i;
const PLATFORM_PATH = /[/_.](windows|darwin|linux|plan9|wasi|wasm|other|unsupported|stubs?|shims?|noop)(\/|\.\w+$)/;
const GO_BUILD_CONSTRAINT = /^\/\/go:build /m;
const CONDITIONAL_TYPE = /^(if_statement|except_clause|catch_clause)$/;
const INHERITS = /\b(extends|implements|for)\b|^class [\w:]+ ?(\(\w|< )/;
const WORKING_CODE = /\w[(.[]| :?= |\breturn \w/;
const IDLE_CODE = /^\s*(raise|throw|panic|unimplemented|todo|"""|return (null|None|nil)\b)/;

/** Whether the node is in a test or a test double, where leaving things out is the point. */
export function inTestCode(node: Node, file: ParsedFile): boolean {
  if (isTestSupport(file.path)) return true;
  // Rust keeps unit tests in the file that they test.
  const marksTest = (item: Node): boolean => prefaceOf(item).some(({ text }) => TEST_ATTRIBUTE.test(text));
  return file.language === "rust" && lineage(node).some((item) => item.type.endsWith("_item") && marksTest(item));
}

/** Whether the language itself says that the body is not meant to run. */
export function isDeclaredAbstract({ header, owner }: Definition): boolean {
  return DECLARED_ABSTRACT.test(header) || (owner !== undefined && PROTOCOL.test(headerOf(owner)));
}

/** Whether the method belongs to a null object or a double, such as `NoopTracer`. */
export function isStandIn({ owner }: Definition): boolean {
  return owner !== undefined && STAND_IN.test(nameOf(owner));
}

/** Whether the method's class is there to be extended, by its name, its description or a subclass in the file. */
export function isInBaseClass({ owner, node }: Definition, file: ParsedFile): boolean {
  if (!owner || owner.type === "object" || file.language === "go" || node.type === "singleton_method") return false;
  if (ABSTRACT_HEADER.test(headerOf(owner))) return true;
  if (file.language === "rust") return false;
  const name = nameOf(owner);
  return ABSTRACT_NAME.test(name) || ABSTRACT_PROSE.test(descriptionOf(owner)) || hasSubclass(name, file.root);
}

/** Whether a base class or an interface may be what calls for the method. */
export function mayOverride({ owner }: Definition, file: ParsedFile): boolean {
  if (!owner) return false;
  // Go types satisfy interfaces without saying so, and object literals are mostly sets of callbacks.
  if (file.language === "go" || owner.type === "object") return true;
  return INHERITS.test(headerOf(owner));
}

/** Whether the function is one of several, of which the build picks one for its platform or features. */
export function isPlatformVariant({ node, header }: Definition, file: ParsedFile): boolean {
  if (PLATFORM_PATH.test(file.path) || header.includes("#[cfg(")) return true;
  if (file.language === "go") return GO_BUILD_CONSTRAINT.test(file.root.text);
  return lineage(node).some((outer) => CONDITIONAL_TYPE.test(outer.type));
}

/** Whether the function was there before, and the change took working code out of it. */
export function wasGutted(definition: Definition, file: ParsedFile): boolean {
  if (file.lineAt(firstLine(definition.node))?.state === "new") return false;
  const removed = new Set(
    linesOf(definition.node, file).flatMap(({ state, replaces }) => (state === "new" ? [replaces] : [])),
  );
  return [...removed]
    .flat()
    .some((text) => WORKING_CODE.test(text) && !IDLE_CODE.test(text) && !looksLikeComment(text));
}

function headerOf(owner: Node): string {
  return owner.type === "object" ? "" : textBefore(owner, owner.childForFieldName("body"));
}

function nameOf(owner: Node): string {
  const [type] = owner.type === "parameter_list" ? owner.descendantsOfType("type_identifier") : [];
  return (type ?? owner.childForFieldName("name") ?? owner.childForFieldName("type"))?.text ?? "";
}

function descriptionOf(owner: Node): string {
  const first = owner.childForFieldName("body")?.firstNamedChild;
  const docstring = first?.firstChild?.type === "string" ? [first] : [];
  const declaration = owner.parent?.type === "export_statement" ? owner.parent : owner;
  return [...prefaceOf(declaration), ...docstring].map(({ text }) => text).join("\n");
}

function hasSubclass(name: string, root: Node): boolean {
  return root
    .descendantsOfType(["class_definition", "class_declaration", "class"])
    .some((other) => other.isNamed && nameOf(other) !== name && headerOf(other).split(/\W+/).includes(name));
}
