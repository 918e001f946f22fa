/** Which of the lines that hold a name are the thing itself. */
import { isDocs, isSource, isTest, isTestSupport } from "../../files/kinds.js";
import { sequence } from "../../text/regex.js";
import { nameDefinedBy } from "../code/definitions.js";
import { isManifest } from "../code/manifests.js";
import { isImport, isOnlyVariable } from "../code/uses.js";
import type { CodeLine } from "../code/words.js";
import type { Promised } from "../types.js";
import type { TaskContext } from "./context.js";
import { spellingsOf } from "./spelling.js";

export type LineTest = (line: CodeLine) => boolean;

const SPEAKS_OF_TESTS = /test|spec\b|mock|fixture|assert|bench|fake|stub|e2e/i;
/** Axum gives the method after the path: `.route("/carts", get(list))`. */
const BEFORE_METHOD = /[.@"]|\bMap|\bHttp|::|", (?=[a-z]{3,6}\()|^\s*/;
const HTTP_METHOD = sequence(
  [BEFORE_METHOD, /(?<method>get|post|put|patch|delete)(?![a-z])/],
  "gi",
);
const SPEAKS_OF_MESSAGES = /log|print|message|warn|error|event|output|help|usage|text|trac/i;
const PRINTER = /^\s*(?:print(?:ln!)?|log|(?:console|log|logger|logging|fmt)\.\w+)/;
/** The line only prints plain words, so a name among them is spoken of and no more. */
const PRINTS_SENTENCE = sequence([PRINTER, /\(["'][\w.,:!-]+ [\w .,:!-]*["']\);?\s*$/]);
const FUNCTION_BEFORE = /\b(?:function|method) (?:\w+[.#])?$/;
const FUNCTION_AFTER = /^ (?:function|method)(?:$|[,.:;]| (?:to|in|on|that|which|for|with)\b)/;
const NAMES_A_PLACE = /\b(?:from|in|on|of)\b/i;

export function createPresenceTest(task: TaskContext, promised: Promised): LineTest {
  const { form, kind, weight, isMade } = promised;
  const isForTests = speaksOfTests(task);
  if (form === "route") {
    // A test that requests a route does not serve it.
    const mayBeInTest = isForTests || !isMade;
    return (line) => isRouteLine(line, promised) && (mayBeInTest || !isTest(line.path));
  }
  // "The `logger` dependency" may be one that is injected, so only an import is too little.
  if (form === "dependency") return ({ path, code }) => isManifest(path) || !isImport(code);
  if (isForTests || weight !== "main" || !isMade || kind !== "name") return () => true;
  const isForMessages = SPEAKS_OF_MESSAGES.test(task.item.text);
  const isCallable = isFunction(task, promised);
  return ({ path, code }) => {
    if (isCallable && isOnlyVariable(code, promised.subject)) return false;
    if (!isForMessages && PRINTS_SENTENCE.test(code)) return false;
    // A test that calls a function does not make it exist.
    return !isTestSupport(path) || nameDefinedBy(code) !== undefined;
  };
}

export function speaksOfTests({ item }: TaskContext): boolean {
  return SPEAKS_OF_TESTS.test(`${item.text} ${item.group ?? ""}`);
}

/** Brackets follow the name, or the word beside it says so. */
export function isFunction({ item }: TaskContext, { subject, isCall }: Promised): boolean {
  const [before = "", after = ""] = item.text.replaceAll("`", "").split(subject);
  return isCall === true || FUNCTION_BEFORE.test(before) || FUNCTION_AFTER.test(after);
}

/** The word stands in a path, a string or a symbol, and not beside another method alone. */
function isRouteLine({ code }: CodeLine, promised: Promised): boolean {
  const [part = ""] = spellingsOf(promised);
  const isInPath = ["/", '"', "'", "`", ":"].some((mark) => code.includes(mark + part));
  const methods = methodsIn(code);
  const isOtherMethod = promised.method && methods.length > 0 && !methods.includes(promised.method);
  return isInPath && !isOtherMethod;
}

export function methodsIn(code: string): string[] {
  return [...code.matchAll(HTTP_METHOD)].map(({ groups }) => groups?.method?.toUpperCase() ?? "");
}

/** "Remove `a` from the menu" may leave it everywhere else. */
export function removesFromOnePlace({ item, homes }: TaskContext): boolean {
  return homes.length === 0 && NAMES_A_PLACE.test(item.text);
}

/** What shows that a thing which was to be removed is still there. */
export function createRemainsTest(task: TaskContext, promised: Promised): LineTest {
  const { subject, form, kind } = promised;
  const isInPlace = ({ path }: CodeLine): boolean =>
    task.homes.length === 0 || task.homes.includes(path);
  const isShipped = ({ path }: CodeLine): boolean =>
    isSource(path) && !isTestSupport(path) && !isDocs(path);

  return (line) => {
    const { path, code } = line;
    if (!isInPlace(line)) return false;
    if (nameDefinedBy(code) === subject) return true;
    if (removesFromOnePlace(task)) return false;
    if (form === "dependency") return isManifest(path);
    if (!isShipped(line)) return false;
    if (form === "route") return code.includes(subject) && isRouteLine(line, promised);
    if (kind === "text") return subject.startsWith("--") && code.includes(subject);
    return declaresField(code, subject);
  };
}

function declaresField(code: string, name: string): boolean {
  const declaration = code.trim().replace(/^(?:(?:pub|public|private|readonly) )+/, "");
  return [":", "?:"].some((mark) => declaration.startsWith(name + mark));
}
