/** The words around a name or a path that say what a task does with it. */
import { anyOf, anyWord, sequence } from "../../text/regex.js";
import {
  CHANGES_ABROAD,
  IF_NEEDED_ABROAD,
  LEAVES_OBJECT_ABROAD,
  MAKES_ABROAD,
  NOT_PROMISED_ABROAD,
  REMOVES_ABROAD,
} from "./other-languages.js";

export type Verb = "makes" | "changes" | "removes" | "renames" | "looks";

const VERBS: Record<Verb, RegExp> = {
  makes: anyOf([
    /creat(?:e|ed|ing)|add(?:ed|ing)?/,
    /implement(?:ed|ing)?|defined?|writ(?:e|ing)|wrote/,
    /introduced?|extract(?:ed)?|export(?:ed)?/,
    /exposed?|declared?|scaffold|build|new|provide|make(?= an? )|land/,
    /generate|develop|author(?= an? )/,
    MAKES_ABROAD,
  ]),
  changes: anyOf([
    /updated?|modif(?:y|ied)|extend(?:ed)?|edit/,
    /changed?|refactor(?:ed)?|rewrite|fix(?:ed)?/,
    /wired?|call|use|pass|register|integrate/,
    /adjust|set|move[ds]?|copy|port|split|import|support/,
    CHANGES_ABROAD,
  ]),
  removes: /removed?|deleted?|drop(?:ped)?/,
  renames: /renamed?|replaced?|migrated?|convert(?:ed)?|switch|swap/,
  looks: anyOf([
    /run|ran|verif(?:y|ied)|check(?:ed)?/,
    /confirm(?:ed)?|ensure|review(?:ed)?|read|audit/,
    /open(?= §)|inventory|locate|study|examine|understand/,
    /(?:add|write) or (?:keep|preserve)/,
    /inspect|investigate|validate|research/,
    /evaluate|consider|decide|identify|analy[sz]e/,
    /document(?:ed)?|describe|explain|mention|note/,
    /grep|search|keep|preserve|manually|draft/,
    // Where a removal's object ends is too unsure there to hold anything against it.
    REMOVES_ABROAD,
  ]),
};

/** "Add or keep" only looks, so the verbs that make come last. */
const STARTS_WITH_VERB = Object.entries(VERBS)
  .toReversed()
  .map(([verb, words]) => [verb as Verb, sequence([/^/, words, /(?![\w-])/], "i")] as const);

/** A clause may start after any of these. It does, if a verb comes next. */
export const CLAUSE_START = /^|[;:.,)\]] +|[—–-] | (?:and|then|also|to) /g;
export const SENTENCE_BREAK = /; |\. (?=[A-Z`])/;
export const LONGEST_VERB = 20;

export function readVerb(words: string): Verb | undefined {
  return STARTS_WITH_VERB.find(([, pattern]) => pattern.test(words))?.[0];
}

/** After one of these, a name is no longer the verb's own object. */
export const LEAVES_OBJECT = anyOf(
  [
    anyWord([/for|to|in|into|on|onto|at|of|from|with|by|via|as|under|inside|within|across/]),
    anyWord([/that|which|when|where|while|if|so|after|before|around|between|against|per/]),
    anyWord([/about|through/]),
    /\b(?!failing|missing|string|mapping|following|remaining)[a-z]{2,}ing\b/,
    /[(—–=→]| - /,
    LEAVES_OBJECT_ABROAD,
  ],
  "i",
);

/** Words that end just before the place where the work goes. */
export const PLACES_WORK =
  /\b(?:in|into|to|at|under|inside)(?: the| a)?(?: new)?(?: file)?:? \(?$/i;

/** What follows these is an example, a model, a choice or something to avoid. */
export const NOT_PROMISED = anyOf(
  [
    anyWord([/no|not|never|without|instead|rather|than|avoid|except|unless|don't|nor|neither/]),
    anyWord([/like|such as|similar|same as|mirror\w*|follow(?:s|ing)|based on|see|cf|example/]),
    anyWord([/old|former(?:ly)?|previous(?:ly)?|legacy|was|originally|existing|future|later/]),
    /\be\.g\b|\bor\b/,
    NOT_PROMISED_ABROAD,
  ],
  "i",
);

/** The whole task leaves it open whether the work is needed, or says that it took another way. */
export const IS_OPEN_ENDED = anyOf(
  [
    sequence([
      /\b(?:if|as|where|when) /,
      /needed|necessary|required|applicable|appropriate|available/,
    ]),
    /\(or (?:re)?use (?:an? |the )?existing\b/,
    /\bor (?:similar|equivalent)\b|\(optional\b/,
    /^(?:#\d+ |\[\w+\] )*(?:optional(?:ly)?|if)\b/,
    /\b(?:implemented|landed|shipped|done) as\b|として実装\)/,
    /\b(?:real|actual) (?:name|function) is\b/,
    /\b(?:superseded|obsolete|already (?:exists?|covered|done))\b|\bN\/A\b|~~/,
    IF_NEEDED_ABROAD,
  ],
  "i",
);

/** What follows describes a test's scene, and is no work of its own. */
export const WRITES_TEST = /\b(?:sub)?tests?\b/i;
export const OFFERS_CHOICE = /^[\s,(]*(?:or\b(?! similar| equivalent)|или )/i;
export const ENDS_OBJECT = /^(?:$|[,.;:]| (?:in|to|with|for|and|that)\b| [(—–-])/;
export const JOINS_LIST = /^[\s,/+&]*(?:\([^()]*\)[\s,]*)?(?:and |и |et |y )?(?:an? |the )?$/;
export const RENAMED_TO = /(?:→|->|=>|\b(?:to|with|by|as)) (?:the |a |new )*$/;
export const NEW_BEFORE = /(?:^|[ (])(?:new|новый)(?: file)? $/i;
/** Such as spec-kit's `[P] [US1]`, which stand before a task's verb. */
export const LEADING_TAGS = /^(?:\[\w+\] )*/;
/** The words so far have opened a bracket and not closed it. */
export const IN_BRACKETS = /\([^()]*$/;
export const ARROW_NEXT = /^ ?(?:→|->|=>)/;

const KIND_OF_CODE = anyOf([
  /class|struct|interface|trait|enum|type|record/,
  /dataclass|protocol|model|schema|message/,
  /function|method|helper|hook|component/,
  /constructor|handler|service|middleware|builder/,
  /field|propert(?:y|ie)|constant|(?:environment )?variable|config key/,
  /column|table|variant|flag|option|setting|parameter|env var/,
  /test|benchmark|fixture|exception|error/,
  /endpoint|route|dependenc(?:y|ie)|package/,
]);
/** "the `cart` field" and "function `total`" say that a plain word is code. */
export const KIND_BEFORE = sequence([/\b/, KIND_OF_CODE, /(?:e?s)?:? $/], "i");
export const KIND_AFTER = sequence(
  [/^ (?:(?!in |to |for |and )[\w-]+ )?/, KIND_OF_CODE, /(?:e?s)?\b/],
  "i",
);
export const DEFINED_KIND = /^ (?:class|struct|trait|function|method)\b(?! call)/i;
/** A line under a task that lists what the thing has: "Methods: `add`, `clear`". */
export const LISTS_MEMBERS = /^(?:methods?|functions?|fields?|propert(?:y|ies)): `/i;
export const WRITES_CODE = /^(?:implement|define|create (?:an? |the )?$)/i;
/** Another mention follows, which is blanked out, and is most often the file. */
export const PLACED_IN_CODE = /^ in §/;
export const ENDS_IN_BRACKET = /^\)[.\s]*$/;
export const PLACED_LAST = / in §+\.?$/;
export const FROM_LIBRARY = /^ from (?:the )?[A-Z]/;
const MODIFIER = /(?:(?:abstract|base|frozen|sealed|async|private|custom|React|Pydantic|Zod) )?/;
/** The rest of a list, whose other mentions are blanked out. */
const REST_OF_LIST = /(?:(?:,|,? and| ?[+/]) §+){0,12}/;
export const KIND_NEXT = sequence([/^ /, MODIFIER, KIND_OF_CODE, /\b/], "i");
export const KIND_ENDS_LIST = sequence([/^/, REST_OF_LIST, / /, KIND_OF_CODE, /e?s\b/], "i");
export const TYPE_KIND = /(?:data)?class|struct|interface|trait|enum|record|model|type/;
export const TYPE_NEXT = sequence([/^/, REST_OF_LIST, / /, MODIFIER, TYPE_KIND, /(?:e?s)?\b/]);
const DEFINED_THING = anyOf([TYPE_KIND, /function|method|hook|component|newtype|service/]);
export const DEFINED_NEXT = sequence([
  /^/,
  REST_OF_LIST,
  / /,
  MODIFIER,
  DEFINED_THING,
  /(?:e?s)?\b(?! call)/,
]);
export const TYPE_BEFORE = sequence([/\b/, TYPE_KIND, / $/]);
/** In "implement `addItem` logic", the logic is the function's own. */
export const LOGIC_IN_FILE = /^ logic in §/;

/** In "add `retry` support" or "remove the `log` call", the name only describes the object. */
export const DESCRIBES_NEXT_WORD = anyWord(
  [
    /support|handling|logic|calls?|usages?|uses?/,
    /checks?|cases?|coverage|references?|imports?/,
    /docs?|documentation|examples?|comments?/,
    /docstrings?|sections?|entry|entries|notes?/,
    /validation|integration|behaviou?r|tests/,
    /assertions?|branch|guards?|mentions?|links?/,
  ],
  "i",
);
