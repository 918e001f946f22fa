import { anyOf, sequence } from "../../text/regex.js";
import { splitName } from "../code/words.js";

const FILLER = new Set(["test", "tests", "spec", "the", "a", "i", "in", "async"]);
const ENDING = /(?<=.{3})(?:ing|ed|es|s|e)$/;
/** Verbs that programmers use for one another. The first of each row stands for the rest. */
const SYNONYMS = [
  ["get", "fetch", "load", "read", "retrieve"],
  ["create", "make", "build", "new"],
  ["save", "write", "persist"],
  ["remove", "delete", "drop"],
  ["compute", "calculate", "calc"],
  ["validate", "check", "verify"],
  ["options", "opts"],
  ["error", "exception"],
  ["config", "configuration", "settings"],
  ["util", "utils", "helper", "helpers"],
];
const STANDS_FOR = new Map(SYNONYMS.flatMap((row) => row.map((word) => [word, row[0]] as const)));
/** Two names that begin with two of these do different things to one noun. */
const DISTINCT_VERBS = new Set(
  stemsOf(
    `add remove get update save clear list create validate open close start stop parse format
    compare encrypt decrypt`,
  ),
);
/** Words that say only what sort of code a thing is. */
const ROLES = new Set(
  stemsOf(
    `impl base class type struct enum model entity record row dto data info schema
    service handler manager component view page`,
  ),
);
/** What a component or a function takes and gives is named after it, and is not it. */
const COMPANION_ENDING = anyOf([
  /props|return|options|opts|params|args|result|input|output/,
  /request|response|status|error|factory|validator|context/,
]);
const ONLY_ENDING = sequence([/^/, COMPANION_ENDING, /$/]);
const STARTS_AS_FUNCTION = /^[a-z]+[A-Z_]/;
const LEAST_SHARE = 0.6;
export const MANY_WORDS = 4;
const SHORTEST_ABBREVIATION = 3;

/**
 * Whether a name is the planned one in another style, or with a word more or less inside it:
 * `addItem` and `add_cart_item`, but not `removeItem` or `testAddItem`.
 */
export function isSameThing(planned: string, found: string): boolean {
  const [plannedStems, foundStems] = [stemsOf(planned), stemsOf(found)];
  const isExtended = isWithin(plannedStems, foundStems);
  if (!isExtended && !isWithin(foundStems, plannedStems)) return false;
  if (isExtended && plannedStems.length >= MANY_WORDS) return true;
  if (plannedStems.length === MANY_WORDS - 1 && isQualified(planned, found)) return true;

  const lengths = [plannedStems.length, foundStems.length];
  const isClose = Math.min(...lengths) / Math.max(...lengths) >= LEAST_SHARE;
  const endsAlike = isExtended || plannedStems.at(-1) === foundStems.at(-1);
  return isClose && endsAlike && plannedStems[0] === foundStems[0];
}

/**
 * Whether a name could be the planned thing, thought of differently: `setColors` and `newColors`.
 * Siblings such as `withPrice` and `withTax` only begin alike.
 */
export function looksAlike(planned: string, found: string): boolean {
  const [plannedStems, foundStems] = [stemsOf(planned), stemsOf(found)];
  const shared = agreeing(plannedStems, foundStems);
  if (shared.length * 2 < Math.max(plannedStems.length, foundStems.length, 1)) return false;
  if (isWithin(plannedStems, foundStems) || isWithin(foundStems, plannedStems)) {
    return isQualified(planned, found) || isCutShort(plannedStems, foundStems);
  }
  const areSiblings = [plannedStems, foundStems].every(([verb = ""]) => DISTINCT_VERBS.has(verb));
  if (areSiblings) return false;
  if (plannedStems.at(-1) === foundStems.at(-1)) return true;
  return shared.length > 1 && plannedStems[0] !== foundStems[0];
}

/** `CsvNameParser` for `NameParser`. With a verb in front, it would do something else to it. */
function isQualified(planned: string, found: string): boolean {
  const [first = "", ...others] = stemsOf(found);
  const addsOneWord = others.length > 1 && others.join() === stemsOf(planned).join();
  return (
    addsOneWord && found.endsWith(planned) && /^[A-Z]/.test(found) && !DISTINCT_VERBS.has(first)
  );
}

/** `CartTotalHistory` is a history, and no total. `CartTotalModel` is a total still. */
export function endsInOtherNoun(planned: string, found: string): boolean {
  const [plannedStems, foundStems] = [stemsOf(planned), stemsOf(found)];
  const last = foundStems.at(-1) ?? "";
  return isWithin(plannedStems, foundStems) && !plannedStems.includes(last) && !ROLES.has(last);
}

/** `sumCartLine` for `sumCartLineTotal`. */
function isCutShort(planned: string[], found: string[]): boolean {
  return planned.length >= MANY_WORDS && planned.slice(0, -1).join() === found.join();
}

export function isCompanion(planned: string, found: string): boolean {
  const [plannedText, foundText] = [splitName(planned).join(""), splitName(found).join("")];
  const ending = foundText.slice(plannedText.length);
  // `CartSchema` may well be the planned `Cart`, but `addItemSchema` only checks a function's input.
  const checksInput = ending === "schema" && STARTS_AS_FUNCTION.test(planned);
  return foundText.startsWith(plannedText) && (checksInput || ONLY_ENDING.test(ending));
}

/** Whether all the words of one of the names are in the other. */
export function isPartOfOther(a: string, b: string): boolean {
  return isWithin(stemsOf(a), stemsOf(b)) || isWithin(stemsOf(b), stemsOf(a));
}

/** Whether half of a name's words are in another. */
export function sharesHalf(name: string, other: string): boolean {
  return countSharedWords(name, other) * 2 >= Math.max(stemsOf(name).length, 1);
}

export function differsByOneWord(planned: string, found: string): boolean {
  const [plannedStems, foundStems] = [stemsOf(planned), stemsOf(found)];
  const shared = agreeing(plannedStems, foundStems).length;
  return shared > 0 && Math.max(plannedStems.length, foundStems.length) - shared <= 1;
}

export function countSharedWords(name: string, other: string): number {
  const otherStems = stemsOf(other);
  return stemsOf(name).filter((stem) => otherStems.includes(stem)).length;
}

function isWithin(stems: string[], others: string[]): boolean {
  return stems.length > 0 && stems.every((stem) => others.includes(stem));
}

function agreeing(stems: string[], others: string[]): string[] {
  return stems.filter((stem) => others.some((other) => agree(stem, other)));
}

/** "alt" is short for "alternate". */
function agree(a: string, b: string): boolean {
  if (Math.min(a.length, b.length) < SHORTEST_ABBREVIATION) return a === b;
  return a.startsWith(b) || b.startsWith(a);
}

function stemsOf(name: string): string[] {
  const words = splitName(name).filter((word) => !FILLER.has(word));
  const stems = words.map((word) => (STANDS_FOR.get(word) ?? word).replace(ENDING, ""));
  return [...new Set(stems)];
}
