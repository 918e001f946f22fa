import { findPaths, mayBeProductName } from "../../plan/items/paths.js";
import { anyOf, capture, optional, sequence } from "../../text/regex.js";
import type { Promised } from "../types.js";

/** Something in a sentence that could be looked for in the code. */
export interface CodeMention extends Pick<Promised, "kind" | "subject"> {
  start: number;
  end: number;
  /** By its form, it can only be code: `addItem` or `add()`, but not `cart` or GitHub. */
  isSurelyCode: boolean;
  /** It stands in backticks. */
  isMarked: boolean;
  /** Brackets follow it, as they do a function. */
  isCall?: boolean;
}

type Named = Pick<CodeMention, "kind" | "subject" | "isSurelyCode" | "isCall">;

const TOKEN = /`(?<code>[^`]+)`|[^\s`]+/g;
const LAST_MARK = /[,;:.]$/;
/** It closes a bracket that earlier words opened. */
const LAST_BRACKET = /\)?[,;:.]?$/;
const LONGEST_TOKEN = 300;
const SHORTEST_NAME = 2;

const KEYWORD = /(?:pub|export|async|static|const|class|def|func|fn|function|struct|type|enum) /;
const DECORATOR = /@[\w.]+(?:\([^()]*\))? (?=class |def |async )/;
const GO_RECEIVER = /\(\w+ \*?\w+\) /;
const QUALIFIED = /[A-Za-z_$][\w$]*(?:(?:\.|::|#|->)[A-Za-z_$][\w$]*)*/;
const SIGNATURE = sequence([
  /^/,
  optional(anyOf([DECORATOR, /[@.]/])),
  `(?:${KEYWORD.source}){0,3}`,
  optional(GO_RECEIVER),
  capture("name", QUALIFIED),
  capture("rest", /.*/),
]);
const QUALIFIER = /\.|::|#|->/;
/** What may follow a name that is being declared: parameters, a type or a value. */
const GO_TYPE = / (?:[*[]|map\[|func\(|(?:string|bool|u?int\d*|float\d+|error|struct)\b)/;
const DECLARES = sequence([/^/, anyOf([/$/, /\??[(<]/, /\??: /, / ?=(?!=)/, / \{/, GO_TYPE])]);
const HAS_HUMP = /[A-Za-z][a-z]\d*[A-Z]|[A-Z]{2}[a-z]{2}/;
const HAS_UNDERSCORE = /[A-Za-z\d]_+[A-Za-z\d]|^_[a-z]/;
/** Products are written like `GitHub` and `bUnit`, and hardly ever like these. */
const READS_AS_CODE = anyOf([
  /^[a-z]{3,}[A-Z][a-z]/,
  /^(?:[A-Z]+[a-z\d]+){3}/,
  /[a-z](?:Service|Handler|Error|Exception|Controller)$/,
  /[a-z](?:Repository|Provider|Builder|Factory|Adapter|Schema)$/,
  /[a-z](?:Result|Request|Response|Config|Options|Metadata|Query|Entry)$/,
  /[a-z\d](?:Registry|Pipeline|Manager|Client|Store|Loader|Parser)$/,
  /[a-z\d](?:Validator|Generator|Resolver|Runner|Worker|Backend)$/,
]);
const FLAG = /^(?<flag>--[a-z][a-z\d-]+)(?:$|[ =])/;
const PACKAGE = /^(?:@[a-z][\w-]*\/[\w.-]+|[a-z][a-z\d]*(?:-[a-z\d]+)+)$/;
const PUNCTUATION = /^[("'[*]+|[)"'\].,;:!?*。、]{1,20}$/g;
const PLACEHOLDER = /Xxx|XXX|Foo(?![a-z])|\bfoo\b|_xxx|_$/;
/** Without backticks, `Chart.js` is a library and `UNIT_TESTS` a heading. */
const PRODUCT_NAME = /^[A-Z][a-z]+\.js$|^\./;
const PRODUCT = sequence([
  /^/,
  anyOf([
    /(?:Type|Java|Coffee)Script|Git(?:Hub|Lab)/,
    /PowerShell|WebSockets?|OAuth\d?|Open[A-Z]\w+/,
    /\w+(?:SQL|QL|DB|API|UI|JS|OS|CSS|MQ|RPC)|SQLite/,
    /SQLAlchemy|Py[A-Z]\w+|NumPy|PayPal|YouTube/,
    /ExecPlans?|CodeRabbit|PHP[A-Z]\w+|ESLint|RuboCop|devDep\w*/,
    /SwiftPM|XC(?:UI)?Test|NuGet|CocoaPods/,
    /JSDoc|TSDoc|(?:camel|Pascal|Title|Camel)Case|snake_case/,
    /(?:blocked|depends)(?:By|On)/,
  ]),
  /$/,
]);
const SHOUTED = /^[A-Z\d_]+$/;
/** `feat(cart): add totals` is a commit's subject. */
const COMMIT_SUBJECT = /^(?:feat|fix|chore|docs|refactor|test|ci|perf)(?:\([\w/-]+\))?!?: /;
const FORMULA = /^ = .* [*+/^-] /;
/** `os.makedirs` belongs to a module or an object that the task only uses. */
const OF_MODULE = /^[a-z]\w*\.\w+$/;

/** The files, names, flags and routes in a sentence, in order, with or without backticks. */
export function findMentions(text: string): CodeMention[] {
  const paths = new Map(findPaths(text, "sentence").map((path) => [path.start, path]));
  const mentions: CodeMention[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const token = match[0];
    if (token.length > LONGEST_TOKEN) continue;
    const start = match.index;
    const named = readToken(token, match.groups?.code, paths.get(start)?.pattern);
    if (!named) continue;
    const [trailing = ""] = (token.includes("(") ? LAST_MARK : LAST_BRACKET).exec(token) ?? [];
    mentions.push({
      ...named,
      isMarked: token.startsWith("`"),
      start,
      end: start + token.length - trailing.length,
    });
  }
  return mentions;
}

function readToken(token: string, code?: string, path?: string): Named | undefined {
  if (path && PLACEHOLDER.test(path)) return undefined;
  if (path) return { kind: "file", subject: path, isSurelyCode: true };
  return code === undefined ? readBareWord(token) : readCode(code.trim());
}

function readCode(code: string): Named | undefined {
  if (COMMIT_SUBJECT.test(code)) return undefined;
  const flag = FLAG.exec(code)?.groups?.flag;
  if (flag) return { kind: "text", subject: flag, isSurelyCode: true };
  if (PACKAGE.test(code)) return { kind: "text", subject: code, isSurelyCode: false };

  const { name = "", rest = "" } = SIGNATURE.exec(code)?.groups ?? {};
  if (!DECLARES.test(rest) || FORMULA.test(rest)) return undefined;
  const subject = lastPartOf(name);
  if (!subject) return undefined;
  const isCall = rest.startsWith("(");
  const isSurelyCode = !OF_MODULE.test(name) && (isCall || isCompound(subject));
  return { kind: "name", subject, isSurelyCode, isCall };
}

export function readBareWord(token: string): Named | undefined {
  const word = token.replace(PUNCTUATION, "");
  const [file] = findPaths(`\`${word}\``, "sentence");
  if (file && (PRODUCT_NAME.test(word) || mayBeProductName(word))) return undefined;
  if (file) return readToken(word, undefined, file.pattern);
  if (FLAG.test(word)) return readCode(word);

  const { name = "", rest = "" } = SIGNATURE.exec(word)?.groups ?? {};
  const isCall = rest.startsWith("(") && rest !== "(s";
  const subject = lastPartOf(name);
  // A product has no owner, as `Ledger.OpenAccount` has.
  const isProduct = subject === name && PRODUCT.test(name);
  if (!subject || isProduct || (rest !== "" && !isCall)) return undefined;
  if (!isCompound(subject) && !(isCall && token.includes("()"))) return undefined;
  const isSnakeCase = HAS_UNDERSCORE.test(subject) && !SHOUTED.test(subject);
  // A word alone in brackets glosses the one before it, as with the name of a library.
  const isGloss = token === `(${subject})`;
  const isSurelyCode = isCall || isSnakeCase || (READS_AS_CODE.test(subject) && !isGloss);
  return { kind: "name", subject, isSurelyCode, isCall };
}

/** `Cart.addItem` is declared as `addItem`. */
function lastPartOf(qualified: string): string | undefined {
  const name = qualified.split(QUALIFIER).at(-1) ?? "";
  return name.length >= SHORTEST_NAME && !PLACEHOLDER.test(name) ? name : undefined;
}

export function isCompound(name: string): boolean {
  return HAS_HUMP.test(name) || HAS_UNDERSCORE.test(name);
}
