/** The words around a path that say what is to happen to the file. */
import { anyOf, anyWord, type Part, sequence } from "../../text/regex.js";
import type { Block } from "../markdown/outline.js";
import type { DeclaredFile } from "../types.js";
import { type PathMention, pathsIn } from "./paths.js";

export type Action = DeclaredFile["action"];

const OR = / ?(?:\/|or|and) ?/;
const CREATE_OR_MODIFY = sequence([/^(?:create|new|add)\w*/, OR, /modif|updat|exten/]);
const MODIFY_OR_CREATE = sequence([/^(?:modif|updat|exten)\w*/, OR, /create|new/]);
const VERBS: [Action, RegExp][] = [
  ["change", anyOf([CREATE_OR_MODIFY, MODIFY_OR_CREATE], "i")],
  ["create", verbAlone(/created?|new(?: file)?|add(?:ed)?/)],
  ["modify", verbAlone(/modif(?:y|ied)|updated?|edit(?:ed)?|extend|changed?|rewrite/)],
  ["delete", verbAlone(/(?:deleted?|removed?)(?: file)?/)],
];

const FORBIDDING_VERB = sequence([
  /(?:do not|don't|must not|never|should not|not) /,
  /(?:touch|change|modify|edit|alter)\w*/,
]);
const FORBIDDING_NOUN = /no (?:changes?|edits?|modifications?) (?:to|in|under)/;
/** The text before a path ends in "do not touch" or the like. */
export const FORBIDS = sequence(
  [
    /\b/,
    anyOf([FORBIDDING_VERB, FORBIDDING_NOUN]),
    /(?: anything| files?)?(?: in| under)?(?: the)?:? $/,
  ],
  "i",
);

const HEDGE = anyWord([
  /if (?:needed|necessary|required|any|applicable|present|it|missing|not)/,
  /as needed|optional(?:ly)?|maybe|possibly|likely|may need|e\.g|tbd/,
]);
const ALTERNATIVE_PATH = /` \(?or\b/;
const REMOVAL = /delete|remove/;
const EITHER = / ?\/ ?| or /;
/** "Modify/Delete:" leaves open whether the file stays. */
export const MAY_BE_DELETED = anyOf(
  [sequence([/^\w+/, EITHER, REMOVAL, /:/]), sequence([/^/, REMOVAL, EITHER, /\w+:/])],
  "i",
);
export const UNSURE = anyOf([HEDGE, ALTERNATIVE_PATH], "i");

const SAYS_UNCHANGED = anyWord([
  /no changes?|unchanged|untouched/,
  /read.only|reference only|for reference|verify only/,
]);
export const UNCHANGED = anyOf([SAYS_UNCHANGED, /\((?:reference|read|verify)\)/], "i");

/** The text after a path goes on to name something inside the file. */
export const NAMES_A_PART = /^(?:'s|’s| (?!and\b|or\b|in\b|folder|director|file)[a-zA-Z`])/;
export const BETWEEN_PATHS = /^[\s,;+&]*(?:\([^()]*\)[\s,;]*)?(?:and |or )?$/;
export const RENAME_ARROW = /^ ?(?:→|->|=>) ?$/;
const ENTRY_LABEL = /^[^`:.]{1,20}:$|^[Rr]oot$/;

export function readAction(words: string): Action | undefined {
  return VERBS.find(([, pattern]) => pattern.test(words))?.[0];
}

/** The paths that an entry starts with. Those in the prose after them describe the change. */
export function findLeadingPaths(text: string): PathMention[] {
  const leading: PathMention[] = [];
  for (const path of pathsIn(text, "list")) {
    if (leading.length === 0 && !opensEntry(wordsBefore(text, path))) break;
    const previousEnd = leading.at(-1)?.end ?? path.start;
    const between = text.slice(previousEnd, path.start);
    if (!BETWEEN_PATHS.test(between) && !RENAME_ARROW.test(between)) break;
    leading.push(path);
  }
  return leading;
}

function opensEntry(lead: string): boolean {
  return lead === "" || readAction(lead) !== undefined || ENTRY_LABEL.test(lead);
}

/** The "Create:" or `[NEW]` before a path, without its brackets. */
export function wordsBefore(text: string, path: PathMention | undefined): string {
  return text.slice(0, path?.start).replace(/[[\]]/g, "").trim();
}

/** The value of a field with a known name, such as `**Files:** a.ts`. */
export function knownFieldValue({ topic, field }: Block): string | undefined {
  return topic && field?.value;
}

/** "Create:" states an action, while "Create the cart" is a sentence. */
function verbAlone(verb: Part): RegExp {
  return sequence([/^/, verb, /$|[,;:]| [—–-]/], "i");
}
