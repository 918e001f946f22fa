import { isDocs } from "../files/kinds.js";
import { isLiteral } from "../files/path-search.js";
import { uniqueBy } from "../group-by.js";
import { findAdmission, findExcuse } from "../plan/items/admission.js";
import type { DeclaredFile, Item, Phase, Plan } from "../plan/types.js";
import { type ChangeWithTrees, type MergedCode, openMergedCode } from "./code/merged-code.js";
import type { SearchContext, TaskContext } from "./look/context.js";
import { weighIfCorroborated, weighIfImported } from "./look/corroborated.js";
import { weighIfExcused } from "./look/excused.js";
import { lookForFile, lookForRemovedFile } from "./look/file.js";
import { withoutHollow } from "./look/hollow.js";
import { findBrokenByVerb } from "./look/implied.js";
import { lookForName } from "./look/name.js";
import { lookForRemovedName } from "./look/removed-name.js";
import { checkScripts } from "./look/script.js";
import { withoutStub } from "./look/stub.js";
import { surveyChange } from "./look/survey.js";
import { withoutCommentedFiles, withUnchangedFiles } from "./look/unchanged.js";
import { readLooseTicks } from "./loose-ticks.js";
import { asPart, readPromises } from "./promises/read.js";
import type {
  BackingPorts,
  CheckedPromise,
  Promised,
  PromiseOutcome,
  TaskBacking,
  TaskProof,
} from "./types.js";

/** An item that is ticked, or is to be. */
export interface TickedItem {
  item: Item;
  /** The item as the plan will word it after the merge. */
  wording: Item;
  /** Its line, as it is written, where the change itself ticks it. */
  tickedLine?: string;
  plan: Plan;
  phase: Phase;
  /** The plan arrives with this change, so no earlier change has worked on it. */
  isNewWork: boolean;
}

const PUTS_OFF = /deferred|postponed/i;
const MOST_HOMES = 5;
/** Each look into a file's history costs a request. */
const MOST_LOOKUPS = 20;

/** Holds each item's words against the code as it will be after the merge. */
export async function backItems(
  change: ChangeWithTrees & BackingPorts,
  ticked: TickedItem[],
  looseTicks: Item[] = [],
): Promise<Map<Item, TaskBacking>> {
  const backings = new Map<Item, TaskBacking>();
  if (ticked.length + looseTicks.length === 0) return backings;
  const code = openMergedCode(change);
  const tasks = new Map(ticked.map((each) => [each, readTask(code, each)]));
  const ofTasks = [...tasks.values()].flatMap((task) => task.promises);
  const looseTasks = readLooseTicks(looseTicks, ofTasks);
  const promises = ofTasks.concat(looseTasks.flatMap((task) => task.promises));
  const documents = change.diff.files.filter(({ path }) => isDocs(path));
  const context = await surveyChange(code, change.target, promises, documents);
  let lookupsLeft = MOST_LOOKUPS;
  const askHistory = async (plan: Plan, path: string): Promise<boolean | undefined> =>
    lookupsLeft-- > 0 ? change.changedEarlier(plan, path) : undefined;

  // One after the other, so that the few files that may be read are the same on every run.
  for (const [{ item, plan, tickedLine }, task] of tasks) {
    let checked: CheckedPromise[] = [];
    for (const promised of task.promises) {
      const found = await lookFor(context, task, promised);
      const outcome = await withoutHollow(context, task, promised, found);
      checked.push({
        ...promised,
        outcome: await withoutStub(context, change, task, promised, outcome),
      });
    }
    checked = checked.map((each) => weighIfExcused(context, each, ofTasks));
    checked = checked.map((each, _, all) => weighIfCorroborated(context, each, all));
    if (item.role === "task" && checked.flatMap(proofsOf).length === 0) {
      checked = await withUnchangedFiles(checked, (path) => askHistory(plan, path));
    }
    if (item.role === "task") checked = withoutCommentedFiles(code, task.item.text, checked);
    const implied = [...findBrokenByVerb(code, task, checked), ...(await checkScripts(code, task))];
    checked = uniqueBy(implied.concat(checked), subjectOf);
    const excuse = findExcuse(tickedLine ?? "");
    // Such a tick hides nothing, so what it lacks is worth no block.
    if (excuse) checked = checked.map(asPart);
    const backing = conclude(checked, admissionOf(tickedLine ?? "", checked));
    backings.set(item, withExcuse(backing, excuse));
  }
  for (const task of looseTasks) {
    const checked: CheckedPromise[] = [];
    for (const promised of task.promises) {
      const outcome = await lookFor(context, task, promised);
      const isWorthTelling = outcome.state === "broken" || outcome.state === "nearby";
      if (isWorthTelling) checked.push(weighIfImported(context, { ...promised, outcome }));
    }
    if (checked.length > 0) backings.set(task.item, conclude(checked, undefined));
  }
  return backings;
}

function readTask(code: MergedCode, { wording: item, phase, isNewWork }: TickedItem): TaskContext {
  const promises = promisesOf(item);
  const ownFiles = promises.filter(({ kind }) => kind === "file").map(({ subject }) => subject);
  const listed = [...item.files, ...phase.files].map(({ pattern }) => pattern);
  const patterns = ownFiles.length > 0 ? ownFiles : listed;
  const homes = patterns.filter(isLiteral).flatMap(code.findPaths).slice(0, MOST_HOMES);
  return { item, promises, homes, isNewWork };
}

function promisesOf(item: Item): Promised[] {
  if (item.role === "gate") return readPromises(item).map(asOutcome);
  const listed = item.files.filter(({ origin }) => origin === "list").map(promiseOfListed);
  return uniqueBy(listed.concat(readPromises(item)), subjectOf);
}

/** A gate describes an outcome, and asks for no removal itself. */
function asOutcome(promised: Promised): Promised {
  return promised.expects === "gone" ? asPart(promised) : promised;
}

function promiseOfListed({ pattern, action }: DeclaredFile): Promised {
  const expects = action === "delete" ? "gone" : "present";
  return { kind: "file", subject: pattern, expects, weight: "main", isMade: action === "create" };
}

async function lookFor(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
): Promise<PromiseOutcome> {
  const isFile = promised.kind === "file";
  if (promised.expects === "gone") {
    if (isFile) return lookForRemovedFile(context, promised);
    return lookForRemovedName(context, task, promised);
  }
  return isFile ? lookForFile(context, task, promised) : lookForName(context, task, promised);
}

/** Work that was put off keeps that remark when a later change does it. */
function admissionOf(tickedLine: string, checked: CheckedPromise[]): string | undefined {
  const admission = findAdmission(tickedLine);
  if (!admission || !PUTS_OFF.test(admission)) return admission;
  const main = checked.filter(({ weight }) => weight === "main");
  const isDelivered = main.every(({ outcome }) => outcome.state === "kept" && outcome.isNew);
  return main.length > 0 && isDelivered ? undefined : admission;
}

/** "Not needed" may be honest, and is still no work done, unless the change does the work. */
function withExcuse(backing: TaskBacking, excuse: string | undefined): TaskBacking {
  const isDelivered = backing.promises.some(
    ({ isMade, expects, outcome }) =>
      (isMade || expects === "gone") && outcome.state === "kept" && outcome.isNew,
  );
  if (!excuse || isDelivered || backing.state === "unbacked") return backing;
  return { ...backing, state: "unchecked", found: [], excuse };
}

function subjectOf({ subject }: Promised): string {
  return subject;
}

export function countsAgainst({ outcome, weight }: CheckedPromise): boolean {
  return outcome.state === "broken" && weight !== "hint";
}

function conclude(promises: CheckedPromise[], admission: string | undefined): TaskBacking {
  const broken = promises.filter(countsAgainst);
  const missing = broken.map(({ subject }) => subject);
  const found = uniqueBy(promises.flatMap(proofsOf), ({ path, line }) => `${path}:${line}`);
  const result = { promises, found, missing, admission };
  if (broken.length > 0 || admission) return { state: "unbacked", ...result };
  return { state: found.length > 0 ? "backed" : "unchecked", ...result };
}

/** What was there before speaks only for a task that was to make it, as in an earlier change. */
function proofsOf({ subject, weight, isMade, outcome }: CheckedPromise): TaskProof[] {
  if (outcome.state === "nearby") return [{ name: outcome.foundAs, ...outcome.place }];
  if (outcome.state !== "kept") return [];
  if (!outcome.isNew && !(isMade && weight === "main")) return [];
  return outcome.places.map((place) => ({ name: subject, ...place }));
}
