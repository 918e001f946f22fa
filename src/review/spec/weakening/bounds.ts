import { anyOf, sequence } from "../../../text/regex.js";

/** A number that a gate sets, and which way it may move without asking for less. */
interface Bound {
  value: number;
  kind: "floor" | "ceiling" | "fixed";
  /** The word after it, by which it is found again. */
  unit: string;
}

/** Not a part of a name, a version, a date or a reference such as `#12`. */
const NUMBER = /(?<![\w#./-])(?<value>\d+(?:\.\d+)?)(?![\d/-]|\.\d) ?(?<unit>%|[a-z]*)/g;
const AT_LEAST = endsWith(/≥|>=?|at least|above|over|more than|minimum(?: of)?/);
const AT_MOST = endsWith(/≤|<=?|at most|below|under|within|less than|fewer than|maximum(?: of)?/);
/** "No more than 5" and "fails when over 5" turn a bound around. */
const REVERSAL = /\b(?:no|not|never|if|when|unless|fails?|rejects?)\b|n't/;
const COST = anyOf([/^(?:ms|s|secs?|seconds?|mins?|minutes?|[kmg]i?b)$/, /^(?:error|warning)s?$/]);
const PLURAL = /^[a-z]{3,}s$/;
/** "All 14 migrations" asks for all of them, however many there are. */
const ALL = /\ball (?:the )?$/;
const LONGEST_LEAD = 20;

function endsWith(words: RegExp): RegExp {
  return sequence([words, / ?$/]);
}

/** A threshold, a time or a count of the old wording is easier to meet in the new one. */
export function loosensBound(oldWording: string, newWording: string): boolean {
  const oldBounds = findBounds(oldWording);
  const newBounds = findBounds(newWording);
  const changed = oldBounds.filter((bound) => !newBounds.some((kept) => isSame(bound, kept)));
  const added = newBounds.filter((bound) => !oldBounds.some((known) => isSame(bound, known)));
  return changed.some((bound) => {
    const now = added.find(({ unit }) => unit === bound.unit);
    return !now || !isTighter(now, bound);
  });
}

function isSame(a: Bound, b: Bound): boolean {
  return a.value === b.value && a.unit === b.unit;
}

function isTighter(now: Bound, old: Bound): boolean {
  if (old.kind === "floor") return now.value > old.value;
  return old.kind === "ceiling" && now.value < old.value;
}

function findBounds(wording: string): Bound[] {
  const isReversed = REVERSAL.test(wording);
  return [...wording.matchAll(NUMBER)].flatMap(({ index, groups }) => {
    const { value = "", unit = "" } = groups ?? {};
    const lead = wording.slice(Math.max(0, index - LONGEST_LEAD), index);
    const kind = kindOf(lead, unit);
    if (!kind) return [];
    return { value: Number(value), kind: isReversed ? "fixed" : kind, unit };
  });
}

function kindOf(lead: string, unit: string): Bound["kind"] | undefined {
  if (AT_LEAST.test(lead)) return "floor";
  if (AT_MOST.test(lead) || COST.test(unit)) return "ceiling";
  if (ALL.test(lead)) return undefined;
  return unit === "%" || PLURAL.test(unit) ? "floor" : undefined;
}
