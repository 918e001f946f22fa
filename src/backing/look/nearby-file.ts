import { isSource, isTest } from "../../files/kinds.js";
import { folderOf, nameOf } from "../../files/paths.js";
import type { PromiseOutcome } from "../types.js";
import type { SearchContext } from "./context.js";
import { isCompanion, isPartOfOther, isSameThing } from "./similar.js";

/** Code in these folders is a sketch of the work, and not the work. */
export const BESIDE_PLANS = /^(?:specs|docs)\//;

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
  const respelled = [...code.written].find((each) => asPlain(each).endsWith(asPlain(pattern)));
  const path =
    respelled ?? findRelocated(pattern, context.unplannedFiles) ?? classOfFile?.path ?? sibling;
  if (path) return { state: "nearby", foundAs: path, place: { path } };

  if (isNew) return undefined;
  // An earlier change may have made it. Of several files with one name, none is meant.
  const [only, ...others] = code.findPaths(nameOf(pattern));
  if (!only || others.length > 0 || code.written.has(only)) return undefined;
  return { state: "nearby", foundAs: only, place: { path: only, onTarget: true } };
}

/** A package's folder has dashes where its module has underscores, and plans mix them up. */
function asPlain(path: string): string {
  return `/${path}`.toLowerCase().replaceAll("_", "-");
}

/** The one of some written files that is the planned file, in another folder or spelling. */
export function findRelocated(pattern: string, written: string[]): string | undefined {
  const alike = ofSameKind(written, pattern);
  const stem = stemOf(pattern);
  const asFolder = `${pattern.replace(/\.\w+$/, "")}/`;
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
  return ofSameKind(context.unplannedFiles, pattern).some(
    (path) =>
      !isSketch(path) && isPartOfOther(stem, stemOf(path)) && !isCompanion(stem, stemOf(path)),
  );
}

function ofSameKind(paths: string[], pattern: string): string[] {
  return paths.filter(
    (path) => isTest(path) === isTest(pattern) && isSource(path) === isSource(pattern),
  );
}

export function stemOf(path: string): string {
  return nameOf(path).replace(/\.\w+$/, "");
}
