/** What else in the change says that a missing thing was meant to be the project's own. */
import { isSource } from "../../files/kinds.js";
import type { CheckedPromise } from "../types.js";
import type { SearchContext } from "./context.js";
import { isCompanion } from "./similar.js";
import { isImported } from "./still-imported.js";

/** Such a thing is no detail and no library's, so its absence weighs as a main promise's does. */
export function weighIfCorroborated(
  context: SearchContext,
  promised: CheckedPromise,
  siblings: CheckedPromise[],
): CheckedPromise {
  const { kind, subject, outcome, list } = promised;
  const imported = weighIfImported(context, promised);
  if (imported !== promised) return imported;
  if (outcome.state !== "broken" || outcome.flaw !== "absent") return promised;
  if (kind === "file") {
    if (!isSource(subject)) return promised;
    const isNew = (file: string): boolean =>
      context.code.findPaths(file).some((path) => context.code.added.has(path));
    const newFiles = listedBeside(promised, siblings).filter(isNew);
    return newFiles.length >= 2 ? { ...promised, weight: "main" } : promised;
  }
  if (kind !== "name" || list === undefined) return promised;
  const isOwn =
    context.isSpelledOut(subject) ||
    hasNewCompanion(context, subject) ||
    standsAmongNewNames(context, promised, siblings);
  return isOwn ? { ...promised, weight: "main" } : promised;
}

/** However the task words it, and whatever resembles it, the code cannot load without the file. */
export function weighIfImported({ code }: SearchContext, promised: CheckedPromise): CheckedPromise {
  const { kind, subject, expects, outcome } = promised;
  if (kind !== "file" || expects !== "present" || !isSource(subject)) return promised;
  const isAbsent = outcome.state === "broken" && outcome.flaw === "absent";
  if (!(isAbsent || outcome.state === "nearby") || !isImported(code, subject)) return promised;
  const absent = { state: "broken", flaw: "absent", isCertain: true } as const;
  return { ...promised, weight: "main", outcome: absent };
}

/** The change defines `AddItemInput` or `addItemSchema`, which are of no use without `addItem`. */
function hasNewCompanion({ newDefinitions }: SearchContext, name: string): boolean {
  const isFunction = /^[a-z]+[A-Z]/.test(name);
  return isFunction && [...newDefinitions.keys()].some((other) => isCompanion(name, other));
}

/** "Use cases: AddItem, DropItem, ClearCart", of which the change defines the other two. */
function standsAmongNewNames(
  context: SearchContext,
  promised: CheckedPromise,
  siblings: CheckedPromise[],
): boolean {
  if (promised.weight !== "hint") return false;
  const defined = listedBeside(promised, siblings).filter((name) =>
    context.newDefinitions.has(name),
  );
  // A function is split or folded into another more readily than a type.
  return defined.length >= (/^[A-Z]/.test(promised.subject) ? 1 : 2);
}

/** The others of its list that the code has. */
function listedBeside({ list }: CheckedPromise, siblings: CheckedPromise[]): string[] {
  if (list === undefined) return [];
  const kept = siblings.filter((other) => other.list === list && other.outcome.state === "kept");
  return kept.map(({ subject }) => subject);
}
