import { coversPattern, createPathSearch, samplePath } from "../../../files/path-search.js";
import { sameId } from "../../../plan/identity.js";
import { wordingOf } from "../../../plan/pairing.js";
import { isWork } from "../../../plan/phase.js";
import type { Boundary, DeclaredFile, Item, Phase } from "../../../plan/types.js";
import { codeSpan } from "../../../text/escape.js";
import { listed, phaseName } from "../../../text/wording.js";
import { isListed } from "../declared.js";
import { quote } from "../quote.js";
import type { Additions } from "./additions.js";
import { findItemWeakenings } from "./items.js";
import { rewritten, type Weakening } from "./weakening.js";

/** Undefined when the phase was only a placeholder for those that the edit adds. */
export function describePhaseRemoval(phase: Phase, additions: Additions): Weakening | undefined {
  const { line, items } = phase;
  const name = phaseName(phase.id);
  const isPlaceholder = !items.some((item) => item.box || item.role === "gate");
  if (isPlaceholder && additions.hasPhases) return undefined;

  const owed = items.filter(isOwed);
  // A milestone reads as one phase until the phases under it gain boxes.
  const unticked = owed.filter((item) => !additions.recordsAsDone(item));
  const keepsText = additions.keepsLine(phase) && unticked.every(additions.keepsLine);
  if (additions.hasPhases && keepsText) {
    return { line, mild: true, action: `divides ${name} into other phases` };
  }

  const owesOnlyTasks = owed.length > 0 && owed.every(({ role }) => role === "task");
  if (owesOnlyTasks) {
    const unrecorded = owed.filter((task) => !additions.recordsAsDone(task));
    if (additions.replace(unrecorded)) {
      const action = `replaces ${name} with other tasks`;
      return { line, mild: true, action, series: rewritten(name) };
    }
  }
  const series = { subjects: "open phases", predicate: "are removed", name };
  const mild = additions.isUnclaimed && !owed.some(({ role }) => role === "gate");
  return { line, mild, action: `removes ${name}, which is still open`, series };
}

function isOwed(item: Item): boolean {
  if (item.role === "gate") return true;
  return !item.done && (isWork(item) || item.role === "note");
}

/** What an edit takes from a phase that stays. `newIdOf` follows phases that it renumbers. */
export function findPhaseWeakenings(
  before: Phase,
  after: Phase,
  newIdOf: (id: string) => string,
  additions: Additions,
): Weakening[] {
  const { line } = before;
  const name = phaseName(before.id);
  if (after.status === "skipped") {
    const series = { subjects: "phases", predicate: "are marked as skipped", name };
    // Calling off other work is a decision in plain sight, and earns this PR nothing.
    return [
      { line, mild: !additions.delivers(before), action: `marks ${name} as skipped`, series },
    ];
  }

  const weakenings: Weakening[] = [];
  for (const id of before.dependsOn) {
    if (after.dependsOn.some((kept) => sameId(kept, newIdOf(id)))) continue;
    const action = `drops ${name}'s dependency on ${phaseName(id)}`;
    // `dependency-open` holds a phase that is finished here to the target's dependencies.
    const isMoot = after.status === "done" && additions.finishes(before);
    const asRewrite = isMoot ? { mild: true, series: rewritten(`${name}'s dependency`) } : {};
    weakenings.push({ line, action, ...asRewrite });
  }
  for (const boundary of before.boundaries) {
    if (after.boundaries.some((kept) => coversBoundary(kept, boundary))) continue;
    const action = `removes the boundary ${quote(boundary.text)}`;
    // Only a path is enforced, so a sentence that goes or is reworded lets nothing through.
    weakenings.push({ line: boundary.line, action, mild: !boundary.pattern });
  }
  const inItems = findItemWeakenings(before, after, additions);
  return weakenings.concat(inItems, findScopeChanges(before, after));
}

function coversBoundary(kept: Boundary, boundary: Boundary): boolean {
  if (!boundary.pattern) return wordingOf(kept.text) === wordingOf(boundary.text);
  return kept.pattern !== undefined && coversPattern(kept.pattern, boundary.pattern);
}

/**
 * Mild, since straying from the list is only a warning, and some formats have the PR
 * fill it in.
 */
function findScopeChanges(before: Phase, after: Phase): Weakening[] {
  const oldFiles = listedFilesOf(before);
  const newFiles = listedFilesOf(after);
  const line = oldFiles[0]?.line;
  if (line === undefined) return [];

  const scope = `${phaseName(before.id)}'s files`;
  const added = nameUncovered(newFiles, oldFiles);
  const removed = nameUncovered(oldFiles, newFiles);
  const actions: string[] = [];
  if (added.length > 0) actions.push(`widens ${scope} with ${listed(added, 5)}`);
  if (removed.length > 0) actions.push(`takes ${listed(removed, 5)} out of ${scope}`);
  if (actions.length === 0) return [];
  const series = rewritten(scope);
  return [{ line, mild: true, action: actions.join(", and "), series }];
}

/** Names each of `files` that no pattern of `others` covers. */
function nameUncovered(files: DeclaredFile[], others: DeclaredFile[]): string[] {
  const patterns = [...new Set(files.map(({ pattern }) => pattern))];
  const search = createPathSearch(patterns.map(samplePath), () => true);
  const covered = new Set(
    others.flatMap(({ pattern }) => [samplePath(pattern), ...search(pattern)]),
  );
  return patterns.filter((pattern) => !covered.has(samplePath(pattern))).map(codeSpan);
}

function listedFilesOf({ files, items }: Phase): DeclaredFile[] {
  const itemFiles = items.flatMap((item) => item.files);
  return files.concat(itemFiles).filter(isListed);
}
