/** Which of the lines that hold a name are the thing itself. */
import { isDocs, isSource, isTest, isTestSupport } from "../../files/kinds.js";
import { nameOf } from "../../files/paths.js";
import { anyOf, literal, sequence } from "../../text/regex.js";
import { nameDefinedBy } from "../code/definitions.js";
import { isManifest } from "../code/manifests.js";
import { isImport, isOnlySpokenOf, isOnlyVariable } from "../code/uses.js";
import type { CodeLine } from "../code/words.js";
import type { Promised } from "../types.js";
import type { TaskContext } from "./context.js";
import { spellingsOf } from "./spelling.js";

export type LineTest = (line: CodeLine) => boolean;

const SPEAKS_OF_TESTS = /test|spec\b|mock|fixture|assert|bench|fake|stub|e2e/i;
/** Axum gives the method after the path: `.route("/carts", get(list))`. */
const BEFORE_METHOD = /[.@"]|\bMap|\bHttp|::|", (?=[a-z]{3,6}\()|^\s*/;
const HTTP_METHOD = sequence(
  [BEFORE_METHOD, /(?<method>get|post|put|patch|delete)(?=Mapping|[^a-z]|$)/],
  "gi",
);
const SPEAKS_OF_MESSAGES = /log|print|message|warn|error|event|output|help|usage|text|trac/i;
const SPEAKS_OF_CLIENT = /client|fetch|call|request|front-?end|sdk|hook|\bui\b/i;
const IMPORTS_FILE = /^\s*import /;
const REQUESTS = /\b(?:fetch|axios(?:\.\w+)?|requests\.\w+)\(/;
const FUNCTION_BEFORE = /\b(?:function|method) (?:\w+[.#])?$/;
const FUNCTION_AFTER = /^ (?:function|method)(?:$|[,.:;]| (?:to|in|on|that|which|for|with)\b)/;
const NAMES_A_PLACE = /\b(?:from|in|on|of)\b/i;

export function createPresenceTest(task: TaskContext, promised: Promised): LineTest {
  const { form, kind, subject, weight, isMade } = promised;
  const isForTests = speaksOfTests(task);
  if (form === "route") {
    // A test or a client that requests a route does not serve it.
    const mayBeInTest = isForTests || !isMade;
    const mayBeRequested = mayBeInTest || SPEAKS_OF_CLIENT.test(task.item.text);
    return (line) =>
      isRouteLine(line, promised) &&
      (mayBeInTest || !isTest(line.path)) &&
      (mayBeRequested || !REQUESTS.test(line.code));
  }
  if (form === "dependency") return (line) => isDependencyLine(line, promised);
  const isNameOrFlag = kind === "name" || subject.startsWith("--");
  if (isForTests || weight !== "main" || !isMade || !isNameOrFlag) return () => true;
  const isForMessages = SPEAKS_OF_MESSAGES.test(task.item.text);
  const isCallable = kind === "name" && isFunction(task, promised);
  return ({ path, code }) => {
    if (isCallable && isOnlyVariable(code, subject)) return false;
    if (!isForMessages && isOnlySpokenOf(code, subject)) return false;
    // A test that calls a function does not make it exist.
    return !isTestSupport(path) || nameDefinedBy(code) !== undefined;
  };
}

/** "The `logger` dependency" may be one that is injected, so the code may also declare it. */
function isDependencyLine({ path, code }: CodeLine, promised: Promised): boolean {
  const spellings = spellingsOf(promised);
  // A package may be named without its scope.
  const isKey = (name: string): boolean => code.includes(`"${name}"`) || code.includes(`/${name}"`);
  if (nameOf(path) === "package.json") return spellings.some(isKey);
  if (isManifest(path)) return true;
  const use = sequence([/(?<![.\w])/, anyOf(spellings.map(literal)), /[.(]|::/]);
  return !isImport(code) && !use.test(code);
}

export function speaksOfTests({ item }: TaskContext): boolean {
  return SPEAKS_OF_TESTS.test(`${item.text} ${item.group ?? ""}`);
}

export function wordsAfter({ item }: TaskContext, { subject }: Promised): string {
  const start = item.text.indexOf(subject);
  return start < 0 ? "" : item.text.slice(start + subject.length);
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
  return isInPath && !isOtherMethod && !IMPORTS_FILE.test(code) && !isOnlySpokenOf(code, part);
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
    if (form === "dependency") return isManifest(path) && isDependencyLine(line, promised);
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
