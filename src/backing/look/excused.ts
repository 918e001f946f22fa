/** What else in the change says that a missing thing was never owed. */
import { isTestSupport } from "../../files/kinds.js";
import type { CheckedPromise, Promised, PromiseOutcome } from "../types.js";
import { placeOf, type SearchContext } from "./context.js";
import { isCompanion, isSameThing } from "./similar.js";

/** Its absence is then worth no more than a note. `planned` is what all the tasks promise. */
export function weighIfExcused(
  context: SearchContext,
  promised: CheckedPromise,
  planned: Promised[],
): CheckedPromise {
  const { outcome } = promised;
  if (outcome.state !== "broken" || outcome.flaw !== "absent") return promised;
  const renamed = findLaterName(context, promised, planned);
  if (renamed) return { ...promised, outcome: renamed };
  const others = planned.filter(({ subject }) => subject === promised.subject);
  const isExcused =
    isWithdrawn(context, promised, others) || wasOptional(others) || isOfLibrary(context, promised);
  return isExcused ? { ...promised, weight: "hint", list: undefined } : promised;
}

/**
 * Other tasks work on a new function that no task makes, and that is the missing one with a word
 * added or without its "get". They were written after the code, and use its real name.
 */
function findLaterName(
  { newDefinitions }: SearchContext,
  { kind, subject }: Promised,
  planned: Promised[],
): PromiseOutcome | undefined {
  if (kind !== "name" || !/^_?[a-z]/.test(subject) || subject.startsWith("test")) return undefined;
  const made = new Set(planned.filter(({ isMade }) => isMade).map((other) => other.subject));
  for (const [name, line] of newDefinitions) {
    const isExtended = name.startsWith(`${subject}_`) && isSameThing(subject, name);
    const isSame = isExtended || subject === `get_${name}`;
    if (!isSame || made.has(name) || isCompanion(subject, name) || isTestSupport(line.path))
      continue;
    return { state: "nearby", foundAs: name, place: placeOf(line) };
  }
  return undefined;
}

/** A helper that one task adds and another removes leaves no trace, and both ticks are true. */
function isWithdrawn(context: SearchContext, promised: Promised, others: Promised[]): boolean {
  if (!others.some(({ expects }) => expects === "gone")) return false;
  // What the change does take out of one place may have been due in another.
  return promised.kind === "file" || context.inPatches(promised).length === 0;
}

/** The task that first asks for it was free not to make it, and the later ones build on that. */
function wasOptional([first]: Promised[]): boolean {
  return first?.isMade === true && first.weight === "hint";
}

/** Go names a type of a package only in its constructor: `metrics.NewGauge()` for `Gauge`. */
function isOfLibrary({ newDefinitions, inPatches }: SearchContext, promised: Promised): boolean {
  const { kind, subject, weight, isMade } = promised;
  if (kind !== "name" || weight !== "part" || isMade) return false;
  const maker = `New${subject}`;
  return !newDefinitions.has(maker) && inPatches({ ...promised, subject: maker }).length > 0;
}
