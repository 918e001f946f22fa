/** What else in the change says that a missing thing was meant to be the project's own. */
import { isSource } from "../../files/kinds.js";
import type { CheckedPromise } from "../types.js";
import type { SearchContext } from "./context.js";
import { isImported } from "./still-imported.js";

/** Such a thing is no detail and no library's, so its absence weighs as a main promise's does. */
export function weighIfCorroborated(
  context: SearchContext,
  promised: CheckedPromise,
  siblings: CheckedPromise[],
): CheckedPromise {
  const { kind, subject, outcome, list } = promised;
  if (outcome.state !== "broken" || outcome.flaw !== "absent") return promised;
  if (kind === "file") {
    if (!isSource(subject) || !isImported(context.code, subject)) return promised;
    return { ...promised, weight: "main", outcome: { ...outcome, isCertain: true } };
  }
  if (kind !== "name" || list === undefined) return promised;
  const isOwn = context.isSpelledOut(subject) || standsAmongNewNames(context, promised, siblings);
  return isOwn ? { ...promised, weight: "main" } : promised;
}

/** "Use cases: AddItem, DropItem, ClearCart", of which the change defines the other two. */
function standsAmongNewNames(
  context: SearchContext,
  { list, weight, subject }: CheckedPromise,
  siblings: CheckedPromise[],
): boolean {
  if (weight !== "hint") return false;
  const others = siblings.filter((other) => other.list === list && other.outcome.state === "kept");
  const defined = others.filter((other) => context.newDefinitions.has(other.subject));
  // A function is split or folded into another more readily than a type.
  return defined.length >= (/^[A-Z]/.test(subject) ? 1 : 2);
}
