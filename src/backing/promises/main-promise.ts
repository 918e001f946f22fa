/**
 * What an item is about, where that is not the object of a verb that makes. Honest work hardly ever
 * lacks a source file that its item names, or the first name of its sentence. So these weigh by
 * their shape and place, whatever the verb or the language, and wording only makes exceptions.
 */
import { isSource, isTest } from "../../files/kinds.js";
import { looksLikeCommand } from "../../plan/items/command-lines.js";
import { anyOf, sequence } from "../../text/regex.js";
import type { Promised } from "../types.js";
import { isBorrowed, isInnocent, isOnlyConsulted, isOutput, wantsNoCode } from "./innocent.js";
import { isCompound } from "./mentions.js";
import { KIND_NEXT_ABROAD } from "./other-languages.js";
import { describesNextWord, isCalledType, type MentionInClause } from "./roles.js";
import {
  DEFINED_NEXT,
  IN_BRACKETS,
  KIND_BEFORE,
  NEW_BEFORE,
  TYPE_KIND,
  WRITES_TEST,
} from "./wording.js";

type Weighing = Pick<Promised, "weight" | "isMade">;

/** What a sentence has said before a mention, and the heading above it. */
export interface Preamble {
  line: string;
  /** The words so far, with their code blanked out. */
  prose: string;
  /** The things named before the mention, or before the list that it is in. */
  earlier: Promised[];
  isFirstSentence: boolean;
  group: string;
}

const MADE: Weighing = { weight: "main", isMade: true };
const WORKED_ON: Weighing = { weight: "main", isMade: false };

const NEW_AFTER = /^ (?:\(new(?: file)?\)|created\b)/i;
const GOES_ON_LISTING = /^(?: \([^()]*\))?(?:,|,? and| ?[+/]) (?:an? |the )?§/;
const HOLDS = sequence([
  anyOf([/ (?:with|defining|containing|exporting)/, /:/]),
  /(?: an?| the)? $/,
]);
/** Further in, a sentence has turned to reasons and circumstances. */
const MOST_WORDS_BEFORE = 12;
const LISTS_TYPES = sequence([/\b/, TYPE_KIND, /e?s(?: in(?: §+)?)?:? \(?$/]);
/** With no folder, `chart.js` may be a library. `cart-total.js` and `cart.test.js` hardly are. */
const OWN_FILE = /^[A-Za-z][A-Za-z\d]*[-_.][A-Za-z][\w.-]*\.\w+$|^[a-z]+[A-Z]\w*\.\w+$/;
const SHOWS_FILE = /^(?:ls|cat|wc|head|tail) /;
const TEST_SELECTOR = /\.py(?:::[\w*]+){1,2}/g;
const DESCRIBES_OBJECT = sequence([
  /^\w+ an? (?:(?!for |to |in |on |of |with |that )\S+ ){0,3}/,
  anyOf([TYPE_KIND, /function|method|helper|wrapper|hook|component/]),
  / \($/,
]);
const EXTRACTS_INTO = /^extract(?:ed)? .*\binto (?:(?:an?|one|the|new|shared|private) ){0,3}$/i;

/** The weight of a mention that is what its item exists for. */
export function weighAsMain(placed: MentionInClause, preamble: Preamble): Weighing | undefined {
  const { mention, lead, rest } = placed;
  if (mention.kind === "text" || isInnocent(placed)) return undefined;
  const isCalledNew = NEW_BEFORE.test(lead) || NEW_AFTER.test(rest);
  if (mention.kind === "file") {
    const { subject } = mention;
    const isOwnFile = subject.includes("/") || (preamble.isFirstSentence && OWN_FILE.test(subject));
    if (!isOwnFile || !isSource(subject) || isOutput(placed)) return undefined;
    if (isCalledNew) return MADE;
    if (isInputOfProgram(placed, preamble.line)) return undefined;
    if (isOnlyConsulted(placed) && !isTest(subject)) return undefined;
    return wantsNoCode(preamble.group, preamble.prose) ? undefined : WORKED_ON;
  }
  if (placed.isEmbedded) return isSelectedTest(placed, preamble.line) ? WORKED_ON : undefined;
  if (!isWrittenAsCode(placed) || isBorrowed(placed) || describesNextWord(placed)) return undefined;
  if (isCalledNew && !WRITES_TEST.test(preamble.prose)) return MADE;
  if (!preamble.isFirstSentence || wantsNoCode(preamble.group, preamble.prose)) return undefined;
  return namesWhatIsMade(placed) ? MADE : weighAsFirstName(placed, preamble);
}

/** "Add a caching `Store` wrapper (`cachedStore`)" and "extract it into `total`" name it late. */
function namesWhatIsMade({ verb, lead, rest }: MentionInClause): boolean {
  if (verb !== "makes") return false;
  return EXTRACTS_INTO.test(lead) || (DESCRIBES_OBJECT.test(lead) && rest.startsWith(")"));
}

/** `pytest tests/test_cart.py::test_total` cannot have passed without that test. */
function isSelectedTest({ mention }: MentionInClause, line: string): boolean {
  const selectors = line.match(TEST_SELECTOR) ?? [];
  return selectors.some((selector) => selector.split("::").includes(mention.subject));
}

/** In `shop import src/a.ts`, the file is a sample for the project's own program. */
function isInputOfProgram({ isEmbedded, mention }: MentionInClause, line: string): boolean {
  if (!isEmbedded || !mention.isMarked || isTest(mention.subject)) return false;
  const before = line.slice(line.lastIndexOf("`", mention.start) + 1, mention.start);
  const isKnown = SHOWS_FILE.test(before) || looksLikeCommand(`${before}${mention.subject}`);
  return before.includes(" ") && !isKnown;
}

export function isRunByCommand(placed: MentionInClause, line: string): boolean {
  const { isEmbedded, mention } = placed;
  if (!isEmbedded || !mention.isMarked) return false;
  return mention.kind === "file" || isSelectedTest(placed, line);
}

/** A bare `OrderRunner` may be a product or a design's word, until it is called a class. */
function isWrittenAsCode({ mention, lead, listLead, rest }: MentionInClause): boolean {
  if (mention.isMarked && mention.isSurelyCode) return true;
  if (DEFINED_NEXT.test(rest) || KIND_NEXT_ABROAD.test(rest)) return isCompound(mention.subject);
  const opening = listLead ?? lead;
  const isListedType = LISTS_TYPES.test(opening) && /^[A-Z]/.test(mention.subject);
  return mention.isSurelyCode && (mention.isCall || isListedType || KIND_BEFORE.test(opening));
}

function weighAsFirstName(placed: MentionInClause, preamble: Preamble): Weighing | undefined {
  const { mention, verb, lead, listLead, rest } = placed;
  const promised = preamble.earlier.filter(({ weight }) => weight !== "mention");
  if (promised.some(({ kind }) => kind !== "file")) return undefined;
  if (mention.isMarked && IN_BRACKETS.test(preamble.prose) && verb !== "makes") return undefined;
  if (verb !== "makes" || !HOLDS.test(listLead ?? lead)) {
    const opening = preamble.prose.slice(0, placed.list);
    return opening.split(" ").length <= MOST_WORDS_BEFORE ? WORKED_ON : undefined;
  }

  // A new file is only a container. Its types are what it is for, and one of its functions is not.
  const isListed = listLead !== undefined || GOES_ON_LISTING.test(rest);
  const isType = isCalledType(placed) || (/^[A-Z]/.test(mention.subject) && !mention.isCall);
  return isType || !isListed ? MADE : undefined;
}
