/** The kinds of names and paths that honest work leaves out of the code. */
import { anyOf, anyWord, sequence } from "../../text/regex.js";
import { isCompound } from "./mentions.js";
import { BORROWS_ABROAD, REMOVES_ABROAD } from "./other-languages.js";
import { becomesOther, type MentionInClause } from "./roles.js";
import { FROM_LIBRARY, NOT_PROMISED, OFFERS_CHOICE, RENAMED_TO } from "./wording.js";

const TAKES_AWAY = anyOf([
  anyWord([/remov\w+|delet\w+|drop\w*|deprecat\w+|retir\w+/, /unused|dead|gone|absent|no longer/]),
  REMOVES_ABROAD,
]);
const IS_NOT_USED = /\bis (?:not|never) (?:called|used|invoked|imported)\b/;
const IS_GONE = sequence([/^[^;.(]{0,40}?/, anyOf([TAKES_AWAY, IS_NOT_USED])], "i");
/** Under such a heading, or after such a word, a name is not one to be written. */
const WANTS_NO_CODE = anyOf(
  [
    TAKES_AWAY,
    anyWord([/renam\w+|replac\w+|clean\w*|migrat\w+|merged?|inlined?|consolidat\w+/]),
    anyWord([/research|evaluat\w+|consider\w*|review\w*|audit\w*|investigat\w+/]),
    anyWord([/rejected|skip\w*|defer\w*|later|not|no/]),
  ],
  "i",
);

const BORROWS = anyOf([
  /via|using|uses?|through|from|by|on|against|about|because/,
  /call(?:s|ing)?|invokes?|imports?|wraps?|mocks?/,
  // Tests that "pass for" a thing do not lean on it.
  /pass(?:es)?(?! (?:for|in|with)\b)/,
  /extends|inherits|subclass(?:es)?|implements/,
  /raises?|throws?|returns?|catch(?:es)?|handles?/,
  BORROWS_ABROAD,
]);
const BORROWED = sequence([/(?:^|[ (])/, BORROWS, / (?:[\w'-]+ ){0,2}\(?$/], "i");
/** An error or a variable of the environment may well live outside the code. */
export const MAY_BE_OUTSIDE = anyOf([/^[A-Z\d_]+$/, /(?:Error|Exception|Warning)$/]);
const PROGRAM_ACTS = anyWord(
  [
    /creates|generates|writes|produces|emits|scaffolds|outputs|installs|copies/,
    /matches|ignores|detects|reports|flags|finds|given|when/,
  ],
  "i",
);

const NEAR_WORDS = 4;
const ONLY_READS = /^(?:open|read|review|inspect|study|examine|locate|investigate)\b/i;
const OTHER_REPOSITORY = anyOf([
  /[`( ]\.\.\/[\w-]+\/?[` ]/,
  /\b(?:other|another|sibling|separate|upstream|downstream) repo/,
]);
const INSTALLED_CODE = /\b(?:node_modules|site-packages)\/\w/;
const WRITES_SPEC = /^(?:spec|specification|design|docs|documentation)(?: phase)?:/i;

/** The whole item's work is in a document, another repository or an installed package. */
export function isAboutOtherPlace(text: string): boolean {
  return WRITES_SPEC.test(text) || OTHER_REPOSITORY.test(text) || INSTALLED_CODE.test(text);
}

/** The work only reads or runs the file, so a wrong path in the plan leaves none of it undone. */
export function isOnlyConsulted({ lead, listLead }: MentionInClause): boolean {
  return ONLY_READS.test(lead) || BORROWED.test(listLead ?? lead);
}

/** An example, a choice, something to avoid, or what is on its way out. */
export function isInnocent(placed: MentionInClause): boolean {
  const { verb, lead, listLead, rest, isAside } = placed;
  if (isAside || verb === "removes" || OFFERS_CHOICE.test(rest) || IS_GONE.test(rest)) return true;
  const isOldName = verb === "renames" && !RENAMED_TO.test(listLead ?? lead);
  return isOldName || becomesOther(placed) || TAKES_AWAY.test(lead.toLowerCase());
}

/** A word such as "like" or "without" that stands further off may well be about something else. */
export function isPlainlyInnocent(placed: MentionInClause): boolean {
  const nearWords = (placed.listLead ?? placed.lead).split(" ").slice(-NEAR_WORDS).join(" ");
  return isInnocent({ ...placed, isAside: placed.isAside && NOT_PROMISED.test(nearWords) });
}

export function wantsNoCode(group: string, prose: string): boolean {
  return WANTS_NO_CODE.test(`${group} ${prose}`);
}

/** The work leans on it, and a library may offer another way to the same end. */
export function isBorrowed({ mention, lead, listLead, rest }: MentionInClause): boolean {
  if (MAY_BE_OUTSIDE.test(mention.subject)) return true;
  // `Log.spy()` reads like a library's, and `Cart.addItem()` like a project's.
  if (mention.owner && !isCompound(mention.subject)) return true;
  return BORROWED.test(listLead ?? lead) || FROM_LIBRARY.test(rest);
}

/** In "`init` creates `src/index.js`", the file is in a project of the program's user. */
export function isOutput({ lead }: MentionInClause): boolean {
  return PROGRAM_ACTS.test(lead);
}
