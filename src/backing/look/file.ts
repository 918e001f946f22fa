import { isGenerated, isSource, isTest, isVendored } from "../../files/kinds.js";
import { isLiteral } from "../../files/path-search.js";
import { folderOf } from "../../files/paths.js";
import { anyOf } from "../../text/regex.js";
import { nameDefinedBy } from "../code/definitions.js";
import type { MergedCode } from "../code/merged-code.js";
import type { Promised, PromiseOutcome } from "../types.js";
import { placeOf, type SearchContext, type TaskContext, UNCHECKED } from "./context.js";
import {
  BESIDE_PLANS,
  findNearbyFile,
  findRenamedEarlier,
  hasFileLookAlike,
} from "./nearby-file.js";
import { isImported } from "./still-imported.js";

const USUAL_FOLDER = /^(?:src|lib|app|docs?|tests?|scripts|config|db|migrations|\.github)(?:\/|$)/;
const USUAL_ROOT_FILE = anyOf([
  /^(?:Dockerfile|Makefile|LICENSE|\.env\.example)$/,
  /^(?:README|CHANGELOG|CONTRIBUTING)\.md$|^(?:docker-)?compose\.ya?ml$/,
]);
const OPENS_FOLDER = /\/(?:__init__|index|mod|lib|doc)\.\w+$/;
const UPDATES = /\b(?:update|modify|edit|extend)\b/i;
const CREATES = /\bCreate\b/;
const MOST_PLACES = 20;

export async function lookForFile(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
): Promise<PromiseOutcome> {
  const { code } = context;
  const { subject, weight } = promised;
  const paths = code.findPaths(subject);
  const written = paths.filter((path) => code.written.has(path));
  if (written.length > 0) {
    const places = written.slice(0, MOST_PLACES).map((path) => ({ path }));
    return { state: "kept", places, isNew: true };
  }
  const [existing] = paths;
  if (existing)
    return { state: "kept", places: [{ path: existing, onTarget: true }], isNew: false };

  // "Create `a.ts` or similar" is a free choice, until the change imports `a.ts`.
  const isOwed = weight !== "mention" || (isSource(subject) && isImported(code, subject));
  if (!isOwed || !code.isListedWhole) return UNCHECKED;
  if (wasRemoved(context, subject) || !isOfRepository(context, promised)) return UNCHECKED;
  if (await context.isIgnored(subject)) return UNCHECKED;
  // A command that runs inside a package names its files from there.
  const inPackage = promised.isMade
    ? undefined
    : code.paths.find((path) => path.endsWith(`/${subject}`));
  if (inPackage && !code.written.has(inPackage)) return UNCHECKED;
  // "Create the limits in `cart/constants.go`" is not kept by an untouched namesake.
  const isFilled = weight === "main" && subject.includes("/") && CREATES.test(task.item.text);
  const isNew = (promised.isMade || isFilled) && task.isNewWork;
  const nearby =
    findWorkElsewhere(context, task, promised) ?? findNearbyFile(context, subject, isNew);
  if (nearby && !isWhereItStarted(task, nearby)) return nearby;
  const isToUpdate = !promised.isMade && UPDATES.test(task.item.text);
  const renamed = isToUpdate && findRenamedEarlier(context, subject);
  if (renamed) return renamed;
  return { state: "broken", flaw: "absent", isCertain: !mayBeElsewhere(context, task, promised) };
}

function mayBeElsewhere(context: SearchContext, task: TaskContext, promised: Promised): boolean {
  const { subject, isMade, isRun } = promised;
  if (wasRenamed(context, task) || isAloneInNewFolder(context, subject)) return true;
  if (isMade || isRun) return false;
  return !isSource(subject) || hasFileLookAlike(context, subject);
}

/** The change makes the planned file's inner folder, with one file that no task names. */
function isAloneInNewFolder({ code, unplannedFiles }: SearchContext, pattern: string): boolean {
  const folder = folderOf(pattern);
  const [only = "", ...others] = code.paths.filter((path) => folderOf(path) === folder);
  const isStandIn = code.added.has(only) && unplannedFiles.includes(only) && isSource(only);
  return folder.includes("/") && others.length === 0 && isStandIn && !OPENS_FOLDER.test(only);
}

/** The file that was to be renamed is gone, so its work went somewhere. */
function wasRenamed(context: SearchContext, { promises }: TaskContext): boolean {
  return promises.some(
    ({ kind, expects, weight, subject }) =>
      kind === "file" && expects === "gone" && weight === "part" && wasRemoved(context, subject),
  );
}

export function lookForRemovedFile({ code }: SearchContext, { subject }: Promised): PromiseOutcome {
  const [removed] = code.findRemoved(subject);
  if (removed) return { state: "kept", places: [{ path: removed, onTarget: true }], isNew: true };
  const [path, ...others] = code.findPaths(subject);
  const isPlain = isLiteral(subject) && others.length === 0;
  if (!path || !isPlain) return UNCHECKED;
  // "Remove `a.ts` from the bundle" leaves the file, and a changed file was not forgotten.
  const place = { path, onTarget: !code.written.has(path) };
  return { state: "broken", flaw: "remains", isCertain: place.onTarget, place };
}

/** "Move `src/a.js` to `lib/a.js`" is not kept by the file that was to be moved. */
function isWhereItStarted({ promises }: TaskContext, outcome: PromiseOutcome): boolean {
  if (outcome.state !== "nearby" || !outcome.place.onTarget) return false;
  return promises.some(({ subject }) => subject === outcome.foundAs && subject.includes("/"));
}

/** One task makes or edits a file, and a later one deletes it. */
function wasRemoved({ code }: SearchContext, pattern: string): boolean {
  return code.findRemoved(pattern).length > 0;
}

/** Tasks also name the files that the program reads or writes when it runs. */
function isOfRepository({ code }: SearchContext, { subject, weight, isMade }: Promised): boolean {
  if (!isLiteral(subject) || isVendored(subject)) return false;
  const folder = folderOf(subject);
  const [topFolder = ""] = folder.split("/");
  // A framework's plan names files of its users' projects, such as `Routes/console.php`.
  const isForeign = !isMade && /^[A-Z]/.test(folder) && !hasFolder(code, topFolder);
  if (isSource(subject)) return !isCompiled(code, subject) && !isForeign;
  if (weight !== "main") return false;
  if (folder === "") return isMade && USUAL_ROOT_FILE.test(subject);
  return hasFolder(code, folder) || (isMade && USUAL_FOLDER.test(folder));
}

function hasFolder({ paths }: MergedCode, folder: string): boolean {
  return paths.some((path) => path.startsWith(`${folder}/`));
}

/** TypeScript's imports and output name `cart.js` for `cart.ts`. */
function isCompiled(code: MergedCode, pattern: string): boolean {
  if (isGenerated(pattern)) return true;
  return pattern.endsWith(".js") && code.findPaths(pattern.replace(/js$/, "ts")).length > 0;
}

/** The task only says where its work goes, and the change defines that work in another file. */
function findWorkElsewhere(
  context: SearchContext,
  task: TaskContext,
  file: Promised,
): PromiseOutcome | undefined {
  if (file.weight !== "main" || !file.subject.includes("/")) return undefined;
  const made = task.promises.filter(
    ({ kind, weight, isMade }) => kind === "name" && weight === "main" && isMade,
  );
  const definitions = made.map((promised) =>
    context
      .inPatches(promised)
      .filter(({ path }) => !BESIDE_PLANS.test(path) && (isTest(path) || !isTest(file.subject)))
      .find(({ state, code }) => state === "added" && nameDefinedBy(code) === promised.subject),
  );
  const [first] = definitions;
  if (!first || definitions.includes(undefined)) return undefined;
  return { state: "nearby", foundAs: first.path, place: placeOf(first) };
}
