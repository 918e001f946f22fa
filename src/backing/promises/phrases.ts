/** What is known for code only by the words around it, or is written as more than one word. */
import { anyOf, capture, optional, sequence } from "../../text/regex.js";
import { isManifest } from "../code/manifests.js";
import type { Promised } from "../types.js";
import { type CodeMention, findMentions } from "./mentions.js";

/** A mention, with what its phrase adds. */
export type Phrase = CodeMention & Pick<Promised, "form" | "method" | "owner">;

/** Each pattern has a group `whole` for the mention, and `subject` for what to look for. */
interface PhraseForm extends Pick<Promised, "kind" | "form"> {
  pattern: RegExp;
}

const subject = (...parts: RegExp[]): RegExp => capture("subject", ...parts);
const whole = (...parts: RegExp[]): RegExp => capture("whole", ...parts);
const inCode = (...parts: RegExp[]): RegExp => whole(/`/, ...parts, /`/);

const METHOD = sequence([/\b/, capture("method", /GET|POST|PUT|PATCH|DELETE/), / /]);
const URL_PATH = subject(/\/[\w/{}:<>.-]{0,200}[\w}>]/);
const ROUTE_WORD = /endpoint|route/;

const PACKAGE = subject(/@?[A-Za-z][\w./-]{0,100}\w/);
const VERSION = /(?:[@[=><~^][^`]{0,30})?/;
const NO_PACKAGE = anyOf([
  /an?|the|new|dev|one|its|this|that|each|any|all/,
  /test|peer|build|runtime|direct|circular|optional/,
  /external|internal|explicit|necessary|\w+ed|\w+ing/,
]);
const BARE_PACKAGE = whole(new RegExp(`(?!(?:${NO_PACKAGE.source}) )`), /(?=[a-z])/, PACKAGE);
const DEPENDENCY_WORD = /(?:(?:dev|peer|runtime|test)[ -]?)?(?:[dD]ependenc(?:y|ies)|crate|gem)\b/;
const IS_DEPENDENCY = sequence([/ (?:as an? )?/, DEPENDENCY_WORD, /(?=$|[,.;]| (?:to|in|for) )/]);
/** "Install `jq` on the runner" and "Install `uv` globally" leave no trace in the repository. */
const IS_INSTALLED = /(?=\.?$|,| and | (?:package|library|as an? dev)| for )/;
/** "Install dependencies" and "Install locally" name no package. */
const NO_SINGLE_PACKAGE = /(?!(?:deps|dependencies|packages|requirements|it|them|\w+ly)\b)/;

const WORD = /[A-Za-z_]\w{0,100}/;
const TYPE_NAME = /[A-Z][a-z\d]{2,30}/;
const TYPE_WORD = /(?:class|struct|enum|trait|interface)/;
const AFTER_VERB = /(?<=\b(?:[Aa]dd|[Cc]reate|[Dd]efine|[Ii]mplement) (?:the |an? )?(?:new )?)/;
/** "a Python class" says which language, and "a Settings interface" may be a screen. */
const NO_TYPE_NAME = /(?!(?:Python|Java|Rust|Ruby|Swift|Kotlin|Pydantic|Zod|Tailwind) )/;
const RETURN_TYPE =
  /(?!await |new |return |go |defer |yield )(?:[\w:<>,[\]?]{1,60}[ *&]{1,3}){1,5}/;
const TITLE = subject(/[A-Za-z][\w',-]*(?: [\w',-]+){2,20}/);

const FORMS: PhraseForm[] = [
  ...formsOf("text", "route", [
    [whole(/`?/, METHOD, /`?/, URL_PATH, /(?:[?/][^` ]*)?`?/)],
    [/(?<=^| )/, whole(/`?/, URL_PATH, /`?/), / /, ROUTE_WORD],
    [ROUTE_WORD, / /, whole(/`?/, URL_PATH, /`?/)],
  ]),
  ...formsOf("text", "dependency", [
    [inCode(PACKAGE, VERSION), IS_DEPENDENCY],
    [/(?<=\b(?:[Aa]dd|[Rr]emove|[Dd]rop) (?:the )?)/, BARE_PACKAGE, IS_DEPENDENCY],
    [/(?<=^Add )/, inCode(PACKAGE, VERSION), / to `?/, capture("manifest", /[\w./-]+\w/), /`?\.?$/],
    [/(?<=^Install )/, inCode(PACKAGE, VERSION), IS_INSTALLED],
    [/(?<=^Install )/, NO_SINGLE_PACKAGE, BARE_PACKAGE, /\.?$/],
  ]),
  ...formsOf("text", "title", [
    [/\b(?:[Aa]dd|[Ww]rite) (?:a |the )?test (?:named |called )?/, whole(/["“`]/, TITLE, /["”`]/)],
  ]),
  ...formsOf("text", undefined, [[inCode(/-\w[,/] ?/, subject(/--[a-z][a-z\d-]+/))]]),
  ...formsOf("name", "definition", [
    [AFTER_VERB, NO_TYPE_NAME, whole(subject(TYPE_NAME)), / (?:class|struct|enum|trait)\b/],
    [AFTER_VERB, TYPE_WORD, / /, whole(subject(TYPE_NAME)), /\b/],
    [inCode(/\\?(?:[A-Z]\w*\\){1,8}/, subject(WORD))],
    [inCode(/[A-Z]\w*[#.]/, subject(WORD), /[?!]/)],
  ]),
  ...formsOf("name", undefined, [
    [inCode(RETURN_TYPE, optional(/\w+::/), subject(WORD), /\([^`]{0,200}\)(?: const)?;?/)],
    [inCode(/</, subject(/[A-Z][a-z]+[A-Z]\w*/), / ?\/>/)],
  ]),
];
const OWNER = /^`?(?<owner>[A-Z]\w+)(?:\.|::|#|->)\w+/;

function formsOf(kind: Promised["kind"], form: Promised["form"], rows: RegExp[][]): PhraseForm[] {
  return rows.map((parts) => ({ kind, form, pattern: sequence(parts, "gd") }));
}

/** Everything in a sentence that could be looked for, in order. A phrase outranks its words. */
export function findPhrases(text: string): Phrase[] {
  const found: Phrase[] = [];
  const phrases = FORMS.flatMap((form) => matchForm(text, form));
  const words = findMentions(text).map((mention) => withOwner(text, mention));
  for (const phrase of phrases.concat(words)) {
    const overlaps = found.some(({ start, end }) => start < phrase.end && phrase.start < end);
    if (!overlaps) found.push(phrase);
  }
  return found.sort((a, b) => a.start - b.start);
}

function matchForm(text: string, { kind, form, pattern }: PhraseForm): Phrase[] {
  return [...text.matchAll(pattern)].flatMap(({ groups = {}, indices }) => {
    const { subject = "", method, manifest } = groups;
    const [start = 0, end = 0] = indices?.groups?.whole ?? [];
    const isInsideCode = text.slice(0, start).split("`").length % 2 === 0;
    if (isInsideCode || (manifest && !isManifest(manifest))) return [];
    const isMarked = text[start] === "`";
    return { kind, form, subject, method, start, end, isMarked, isSurelyCode: true };
  });
}

/** `Cart.clear()` can only be code, and is not the `clear` of some other class. */
function withOwner(text: string, mention: CodeMention): Phrase {
  const owner = OWNER.exec(text.slice(mention.start, mention.end))?.groups?.owner;
  return owner && mention.kind === "name" ? { ...mention, owner } : mention;
}
