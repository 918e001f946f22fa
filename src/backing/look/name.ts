import { isDocs, isSource, isTestSupport } from "../../files/kinds.js";
import { nameDefinedBy } from "../code/definitions.js";
import { isOutsideImport, onlyUses } from "../code/uses.js";
import { type CodeLine, isCode, splitName } from "../code/words.js";
import type { Promised, PromiseOutcome } from "../types.js";
import {
  placeOf,
  placeOfRemoval,
  type SearchContext,
  type TaskContext,
  UNCHECKED,
} from "./context.js";
import { createPresenceTest } from "./counts.js";
import { type Coverage, lookFurther } from "./further.js";
import { findNearbyName, hasLookAlike } from "./nearby.js";
import { findRouteByFile } from "./route.js";
import { sharesHalf } from "./similar.js";
import { lastFixedPartOf } from "./spelling.js";

const NAMES_FIELD = /` (?:column|field|property)\b/;
const DECORATOR = /^\s*(?:@|#?\[)/;

export async function lookForName(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
): Promise<PromiseOutcome> {
  const shown = context.inPatches(promised).filter(({ state }) => state !== "removed");
  const counts = createPresenceTest(task, promised);
  const counted = shown.filter(counts);
  const best = chooseLine(counted, task, promised.subject);
  if (best) {
    if (await isNeverDefined(context, task, promised, counted)) {
      return findNearbyName(context, promised) ?? absent(context, task, promised);
    }
    const isNew = shown.some(({ state }) => state === "added");
    const isUnused = promised.weight === "main" && isNeverUsed(context, promised, shown);
    return { state: "kept", places: [placeOf(best)], isNew, isUnused };
  }
  const routeFile = promised.form === "route" && findRouteByFile(context, promised);
  if (routeFile) return { state: "kept", places: [routeFile], isNew: true };
  if (promised.weight === "mention") return UNCHECKED;
  // Each router has its own way to write the parameter of `/{id}.json`.
  if (promised.form === "route" && !lastFixedPartOf(promised.subject)) return UNCHECKED;
  // A task that reworks something may well end with its being gone.
  const removal = context.inPatches(promised).find(({ state }) => state === "removed");
  if (removal && !promised.isMade) {
    return { state: "kept", places: [placeOfRemoval(context, removal)], isNew: true };
  }

  const { line, coverage } = await lookFurther(context, task, promised, counts);
  if (line) return { state: "kept", places: [placeOf(line)], isNew: line.state === "added" };
  if (promised.weight === "hint" && coverage === "partial") return UNCHECKED;
  const nearby = findNearbyName(context, promised) ?? findRestyledField(context, task, promised);
  if (nearby) return nearby;
  if (isAboutDocs(task)) return UNCHECKED;
  if (isSureOfAbsence(coverage, task, promised)) return absent(context, task, promised);
  // The change was to make it and does not. An earlier one may have, in a file that was not read.
  const isDoubtful = coverage === "likely" && promised.isMade && promised.weight === "main";
  return isDoubtful ? { state: "broken", flaw: "absent", isCertain: false } : UNCHECKED;
}

/** An ORM spells the column `expires_at` as `expiresAt`, and no keyword declares either. */
function findRestyledField(
  { unplannedWords }: SearchContext,
  { item }: TaskContext,
  { subject }: Promised,
): PromiseOutcome | undefined {
  if (!NAMES_FIELD.test(item.text)) return undefined;
  const wanted = splitName(subject).join();
  const match = [...unplannedWords].find(([name, { path }]) => {
    const isRestyled = name.includes("_") !== subject.includes("_");
    return isRestyled && splitName(name).join() === wanted && !isTestSupport(path);
  });
  return match && { state: "nearby", foundAs: match[0], place: placeOf(match[1]) };
}

function absent(context: SearchContext, task: TaskContext, promised: Promised): PromiseOutcome {
  // A test's title is reworded freely.
  const isLikeTitle = ({ path, state, code }: CodeLine): boolean =>
    state === "added" && isTestSupport(path) && sharesHalf(promised.subject, code);
  const mayBeReworded = promised.form === "title" && context.code.patchLines.some(isLikeTitle);
  const isCertain = !mayBeReworded && !hasLookAlike(context, task, promised);
  return { state: "broken", flaw: "absent", isCertain };
}

/** The task was to write a function or a type, and the code only calls, imports or speaks of it. */
async function isNeverDefined(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
  lines: CodeLine[],
): Promise<boolean> {
  const { kind, weight, isMade, form, subject } = promised;
  if (kind !== "name" || weight !== "main" || !isMade) return false;
  // "Add `useMemo` to `cart.ts`" is kept by a call in that file, and not by one elsewhere.
  const homes = task.homes.filter(isCode);
  const isAwayFromHome = homes.length > 0 && !lines.some(({ path }) => homes.includes(path));
  const call = `${subject}(`;
  const isOnlySpokenOf =
    task.item.text.includes(call) && !lines.some(({ code }) => code.includes(call));
  if (form !== "definition" && !isAwayFromHome && !isOnlySpokenOf) return false;

  const mayDefine = ({ code }: CodeLine): boolean =>
    !onlyUses(code, subject) || isOutsideImport(code) || code.includes(`.${subject}(`);
  if (lines.some(mayDefine)) return false;
  const { line, coverage } = await lookFurther(context, task, promised, mayDefine);
  return !line && coverage === "whole";
}

/** Code that was there before cannot use a new name, so the patches show every use. */
function isNeverUsed(context: SearchContext, promised: Promised, shown: CodeLine[]): boolean {
  const { code } = context;
  const [only, ...others] = context.inPatches(promised);
  if (!only || others.length > 0 || shown[0]?.state !== "added") return false;
  if (!code.isListedWhole || code.unpatched.length > 0 || isTestSupport(only.path)) return false;
  if (nameDefinedBy(only.code) !== promised.subject || /^test/i.test(promised.subject))
    return false;
  // A framework calls what is marked with a decorator or an attribute.
  const above = code.patchLines[code.patchLines.indexOf(only) - 1];
  return !DECORATOR.test(above?.code ?? "");
}

/** The line that a reader would want to see: the definition, or else one where the task works. */
function chooseLine(lines: CodeLine[], task: TaskContext, name: string): CodeLine | undefined {
  const added = lines.filter(({ state }) => state === "added");
  const atHome = added.filter(({ path }) => task.homes.includes(path));
  const defines = ({ code }: CodeLine): boolean => nameDefinedBy(code) === name;
  const shipped = added.find(({ path }) => !isTestSupport(path));
  return (
    atHome.find(defines) ?? added.find(defines) ?? atHome[0] ?? shipped ?? added[0] ?? lines[0]
  );
}

/**
 * Without a search of the whole tree, a name is known to be absent only if the task makes it, and
 * says where, or belongs to a plan that no earlier change can have worked on.
 */
function isSureOfAbsence(coverage: Coverage, task: TaskContext, promised: Promised): boolean {
  if (coverage !== "likely") return coverage === "whole";
  return promised.isMade && (task.isNewWork || task.homes.some(isCode));
}

/** The work goes into documents, and the task does not only point to one. */
function isAboutDocs({ homes, promises }: TaskContext): boolean {
  const files = promises.filter(({ kind }) => kind === "file");
  if (files.some(({ subject }) => isSource(subject))) return false;
  const isWorkedOn = files.length === 0 || files.some(({ weight }) => weight === "main");
  return isWorkedOn && homes.length > 0 && homes.every(isDocs);
}
