import type { Diff, FileChange } from "../files/diff.js";
import { MARKDOWN_EXTENSION, nameOf } from "../files/paths.js";
import { isNeverAPlan } from "../plan/places.js";
import { type PatchBox, patchBoxes } from "./patch-boxes.js";
import { planSlug } from "./plan-names.js";

/**
 * The files that some plans may have come from or gone to, whole or in part. Names and patches pick
 * them, so that only these are read. Their contents then decide.
 */
export function findRelatedFiles(diff: Diff, paths: string[]): string[] {
  const known = new Set(paths);
  const isKnown = ({ path, previousPath }: FileChange): boolean =>
    known.has(path) || known.has(previousPath ?? path);
  const own = diff.files.filter(isKnown);
  const lost = wordingsOnlyIn(own, "removed");
  const gained = wordingsOnlyIn(own, "added");
  const deletedNames = new Set(own.filter(({ status }) => status === "removed").map(nameKey));
  const addedNames = new Set(own.filter(({ status }) => status === "added").map(nameKey));

  function isDestination(change: FileChange): boolean {
    if (holdsAny(patchBoxes(change).added, lost)) return true;
    return change.status === "added" && deletedNames.has(nameKey(change));
  }

  function isOrigin(change: FileChange): boolean {
    // A plan that was made from a template has not moved, even if the template goes.
    if (isNeverAPlan(change.path)) return false;
    if (holdsAny(patchBoxes(change).removed, gained)) return true;
    return change.status === "removed" && addedNames.has(nameKey(change));
  }

  return diff.files
    .filter((change) => isKnown(change) || isDestination(change) || isOrigin(change))
    .flatMap(({ path, previousPath }) => (previousPath ? [previousPath, path] : [path]))
    .filter((path) => !known.has(path) && MARKDOWN_EXTENSION.test(path));
}

/** The boxes that a file loses or gains. One that is only ticked is on both sides of its patch. */
function wordingsOnlyIn(changes: FileChange[], side: "added" | "removed"): Set<string> {
  const wordings = changes.flatMap((change) => {
    const boxes = patchBoxes(change);
    const otherSide = side === "added" ? boxes.removed : boxes.added;
    const stayed = new Set(otherSide.map(({ wording }) => wording));
    return boxes[side].map(({ wording }) => wording).filter((wording) => !stayed.has(wording));
  });
  return new Set(wordings);
}

function holdsAny(boxes: PatchBox[], wordings: Set<string>): boolean {
  return boxes.some(({ wording }) => wordings.has(wording));
}

/** What a plan's file is still known by after a move: `chat`, or `chat/tasks.md`. */
function nameKey({ path }: FileChange): string {
  const fileName = nameOf(path);
  const name = planSlug(path);
  if (name === undefined) return fileName;
  const isNamedByFile = fileName.toLowerCase().includes(name);
  return isNamedByFile ? name : `${name}/${fileName}`;
}
