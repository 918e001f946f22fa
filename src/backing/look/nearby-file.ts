import { isGenerated, isSource, isTest } from "../../files/kinds.js";
import { folderOf, nameOf } from "../../files/paths.js";
import { splitName } from "../code/words.js";
import type { PromiseOutcome } from "../types.js";
import type { SearchContext } from "./context.js";
import { differsByOneWord, isCompanion, isPartOfOther, isSameThing } from "./similar.js";

/** Code in these folders is a sketch of the work, and not the work. */
export const BESIDE_PLANS = /^(?:specs|docs)\//;

/** Code is generated from these, so one may stand where a source file was planned. */
const SCHEMA_EXTENSION = /\.(?:graphqls?|gql|proto)$/;
/** A script that shares a component's name draws nothing, and so is not that component. */
const COMPONENT_EXTENSION = /\.(?:vue|svelte|astro)$/;
const VIEW_EXTENSION = /\.(?:vue|svelte|astro|[jt]sx)$/;

/**
 * The same file in another folder, under another name, as a folder, or inside another file.
 * One that `isNew` is to be made by this very change.
 */
export function findNearbyFile(
  context: SearchContext,
  pattern: string,
  isNew: boolean,
): PromiseOutcome | undefined {
  const { code } = context;
  const stem = stemOf(pattern);
  const classOfFile = /^[A-Z]/.test(stem) ? context.newDefinitions.get(stem) : undefined;
  const sibling = ofSameKind(context.unplannedFiles, pattern).find(
    (each) =>
      code.added.has(each) &&
      folderOf(each) === folderOf(pattern) &&
      stem.endsWith(`_${stemOf(each)}`),
  );
  const respelled = [...code.written].find((each) => isSamePath(pattern, each));
  const asSchema = context.unplannedFiles.find(
    (each) =>
      code.added.has(each) && each.replace(SCHEMA_EXTENSION, "") === withoutExtension(pattern),
  );
  const plannedWords = sortedWordsOf(pattern);
  const reordered = context.unplannedFiles.find(
    (each) => code.added.has(each) && sortedWordsOf(each) === plannedWords,
  );
  const relocated = findRelocated(pattern, listPossibleHomes(context, pattern));
  const path = respelled ?? relocated ?? classOfFile?.path ?? sibling ?? asSchema ?? reordered;
  if (path) return { state: "nearby", foundAs: path, place: { path } };

  if (isNew) return undefined;
  // An earlier change may have made it. Of several files with one name, none is meant.
  const [only, ...others] = code.findPaths(nameOf(pattern));
  if (!only || others.length > 0 || code.written.has(only)) return undefined;
  return { state: "nearby", foundAs: only, place: { path: only, onTarget: true } };
}

/**
 * The file was to be updated, and the change does update an older one beside it that ends alike.
 * A plan ages: `job_queue_race.py` may have become `session_queue_race.py` since it was written.
 */
export function findRenamedEarlier(
  { code, unplannedFiles }: SearchContext,
  pattern: string,
): PromiseOutcome | undefined {
  const ending = splitName(stemOf(pattern))
    .filter((word) => word !== "test")
    .slice(1)
    .join();
  if (ending === "") return undefined;
  const [path, ...others] = ofSameKind(unplannedFiles, pattern).filter((each) => {
    const isOlderNeighbour = !code.added.has(each) && folderOf(each) === folderOf(pattern);
    return isOlderNeighbour && splitName(stemOf(each)).join().endsWith(`,${ending}`);
  });
  if (!path || others.length > 0) return undefined;
  return { state: "nearby", foundAs: path, place: { path } };
}

/** Where the change follows its plan into the planned folder, an old file elsewhere is not it. */
function listPossibleHomes(context: SearchContext, pattern: string): string[] {
  const { code, followsPlan, unplannedFiles } = context;
  const isInFolder = (path: string): boolean => folderOf(path) === folderOf(pattern);
  if (!followsPlan || ![...code.written].some(isInFolder)) return unplannedFiles;
  return unplannedFiles.filter((path) => code.added.has(path) || isInFolder(path));
}

/** Either may be told from further up, as when a package has moved into a workspace or out of it. */
function isSamePath(planned: string, path: string): boolean {
  if (asPlain(path).endsWith(asPlain(planned))) return true;
  return path.includes("/") && asPlain(planned).endsWith(asPlain(path));
}

/** `test/setup-web.ts` and `web/test-setup.ts` have the same. */
function sortedWordsOf(path: string): string {
  return splitName(path).sort().join();
}

/** A package's folder has dashes where its module has underscores, and plans mix them up. */
function asPlain(path: string): string {
  return `/${path}`.toLowerCase().replaceAll("_", "-");
}

/** The one of some written files that is the planned file, in another folder or spelling. */
export function findRelocated(pattern: string, written: string[]): string | undefined {
  const alike = ofSameKind(written, pattern);
  const stem = stemOf(pattern);
  const asFolder = `${withoutExtension(pattern)}/`;
  return (
    alike.find((path) => nameOf(path) === nameOf(pattern)) ??
    alike.find((path) => path.includes(asFolder)) ??
    alike.find((path) => isSameThing(stem, stemOf(path)) && !isCompanion(stem, stemOf(path)))
  );
}

/** The change writes a file on the same subject that no task names, which may hold the work. */
export function hasFileLookAlike(context: SearchContext, pattern: string): boolean {
  const stem = stemOf(pattern);
  // Plans write `services/tax.py` for `services/tax_service.py`.
  const role = nameOf(folderOf(pattern)).replace(/s$/, "");
  const withRole = pattern.replace(/\.\w+$/, (extension) => `_${role}${extension}`);
  if (context.code.paths.includes(withRole)) return true;
  const isSketch = (path: string): boolean =>
    BESIDE_PLANS.test(path) && !BESIDE_PLANS.test(pattern);
  const isClose = (path: string): boolean =>
    folderOf(path) === folderOf(pattern) && differsByOneWord(stem, stemOf(path));
  return ofSameKind(context.unplannedFiles, pattern).some((path) => {
    const isAlike = isPartOfOther(stem, stemOf(path)) && !isCompanion(stem, stemOf(path));
    return isAlike && !isSketch(path) && (!context.followsPlan || isClose(path));
  });
}

function ofSameKind(paths: string[], pattern: string): string[] {
  return paths.filter(
    (path) =>
      isTest(path) === isTest(pattern) &&
      isSource(path) === isSource(pattern) &&
      (VIEW_EXTENSION.test(path) || !COMPONENT_EXTENSION.test(pattern)) &&
      !isGenerated(path),
  );
}

export function stemOf(path: string): string {
  return withoutExtension(nameOf(path));
}

function withoutExtension(path: string): string {
  return path.replace(/\.\w+$/, "");
}
