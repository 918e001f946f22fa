/**
 * Whether a gate's new wording shows that it asks for less. A pull request is held to the target's
 * wording as well, so a rewording that cannot be judged lets nothing through, and only warns.
 */
import { wordingOf } from "../../../plan/pairing.js";
import { anyOf, anyWord } from "../../../text/regex.js";
import { loosensBound } from "./bounds.js";

const EXCEPTION = "except|excluding|unless|n/a|pre-?existing|unrelated|waived";
const POSTPONEMENT = String.raw`optional|skip\w*|defer\w*|postponed|future`;
const SHORTFALL = String.raw`degraded|partial\w*|untested|mostly|usually|ideally|best.effort`;
const STAND_IN = "mocked|stubbed|simulated|assumed";
const NOT_DONE = "not (?:yet )?(?:run|tested|verified|checked|needed|required|applicable)";
const CONDITION = "(?:if|when|where) (?:possible|feasible|available|time)";
/** Makes an exception to a gate, wherever it is put. */
const EXCUSE = anyWord(
  [EXCEPTION, POSTPONEMENT, SHORTFALL, STAND_IN, NOT_DONE, CONDITION, "no new"],
  "g",
);
/** Does so in a small edit or a remark. In a gate that is written afresh, these are plain words. */
const HEDGE = anyWord([
  "not|but|only|if|when|or|some|most|instead",
  "later|pending|blocked|unverified",
]);
const MOST_IN_SMALL_EDIT = 3;
const MOST_IN_SHORT_REMARK = 7;
/** "376 pass / 57 skip / 0 fail" and "81/81, 10 skipped on macOS" report a run that was green. */
const GREEN_RUN = anyOf([/\b0 fail/, /\b(?<passed>\d+)\/\k<passed>\b/]);
const BRACKETED = /\([^()]*\)/g;
const FURTHER_DEMAND = /^,? (?:and|plus) /;

/** Chinese and Japanese have no spaces, so each character counts as a word. */
const WORD = anyOf([/[\u3040-\u9fff]/, /[a-z\d\u00c0-\u1fff\uac00-\ud7a3]+/], "g");
const GRAMMAR = "a an the is are was were be should must shall will";
/** "Run X and verify that it is clean" is reported afterwards as "X: clean". */
const INSTRUCTION = "run ran verify verified ensure confirm confirmed that";
const NO_DEMAND = new Set(`${GRAMMAR} ${INSTRUCTION}`.split(" "));
const UNIVERSAL = /\b(?:all|every) (?:the )?(?<subject>[a-z][\w-]*)/g;
/** The share of its words from which a gate that loses them is another gate. */
const GUTTED = 0.4;
/** How many more words than it loses a gate gains, when it is spelled out and not swapped. */
const FEWEST_SPELLING_OUT = 3;

interface WordChanges {
  total: number;
  lost: string[];
  gained: string[];
}

export function asksLess(oldText: string, newText: string): boolean {
  const oldWording = wordingOf(oldText);
  const newWording = wordingOf(newText);
  const changes = compareWords(oldWording, newWording);
  if (gainsExcuse(oldWording, newWording) || isHedged(oldWording, newWording, changes)) return true;
  if (isNarrowed(oldWording, newWording) || loosensBound(oldWording, newWording)) return true;
  // What stood in brackets was a detail or an example.
  return saysLess(changes) && saysLess(compareWords(oldWording.replace(BRACKETED, ""), newWording));
}

/** Whether new gates stand in for those that are gone: as many, and spelling more out. */
export function standInFor(oldTexts: string[], newTexts: string[]): boolean {
  const oldWording = wordingOf(oldTexts.join(" "));
  const firm = newTexts.map(wordingOf).filter((wording) => !gainsExcuse(oldWording, wording));
  return firm.length >= oldTexts.length && !saysLess(compareWords(oldWording, firm.join(" ")));
}

/** The new text only adds words, and none of them makes an exception. */
export function keepsEveryWord(oldText: string, newText: string): boolean {
  const { total, lost } = compareWords(wordingOf(oldText), wordingOf(newText));
  return total > 0 && lost.length === 0 && !asksLess(oldText, newText);
}

function compareWords(oldWording: string, newWording: string): WordChanges {
  const oldWords = wordsOf(oldWording);
  const newWords = wordsOf(newWording);
  return {
    total: oldWords.size,
    lost: [...oldWords].filter((word) => !newWords.has(word)),
    gained: [...newWords].filter((word) => !oldWords.has(word)),
  };
}

function wordsOf(wording: string): Set<string> {
  const words = wording.match(WORD) ?? [];
  return new Set(words.filter((word) => !NO_DEMAND.has(word)));
}

function gainsExcuse(oldWording: string, newWording: string): boolean {
  const known = new Set(oldWording.match(EXCUSE));
  const excuses = newWording.match(EXCUSE) ?? [];
  const isTally = (excuse: string): boolean => /^skip/.test(excuse) && GREEN_RUN.test(newWording);
  return excuses.some((excuse) => !known.has(excuse) && !isTally(excuse));
}

function isHedged(oldWording: string, newWording: string, { gained }: WordChanges): boolean {
  if (!newWording.startsWith(oldWording)) {
    return gained.length <= MOST_IN_SMALL_EDIT && HEDGE.test(gained.join(" "));
  }
  const remark = newWording.slice(oldWording.length);
  if (FURTHER_DEMAND.test(remark)) return false;
  // A long remark tells what happened, in which only a "but" takes something back.
  return gained.length <= MOST_IN_SHORT_REMARK ? HEDGE.test(remark) : gained.includes("but");
}

/** "All checkout flows" becomes "all new checkout flows". */
function isNarrowed(oldWording: string, newWording: string): boolean {
  const oldSubjects = subjectsOf(oldWording);
  const newSubjects = subjectsOf(newWording);
  const hasOtherSubject = [...newSubjects].some((subject) => !oldSubjects.has(subject));
  const stillNamed = wordsOf(newWording);
  const isPushedBack = (subject: string): boolean =>
    !newSubjects.has(subject) && stillNamed.has(subject);
  return hasOtherSubject && [...oldSubjects].some(isPushedBack);
}

function subjectsOf(wording: string): Set<string> {
  return new Set([...wording.matchAll(UNIVERSAL)].map(({ groups }) => groups?.subject ?? ""));
}

/** Words are only taken out, or so many are swapped that little of the demand is left. */
function saysLess({ total, lost, gained }: WordChanges): boolean {
  if (lost.length === 0) return false;
  if (gained.length === 0) return true;
  const isGutted = lost.length >= total * GUTTED;
  return isGutted && gained.length < lost.length + FEWEST_SPELLING_OUT;
}
