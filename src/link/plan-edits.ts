import type { Config } from "../config/types.js";
import { InputError, ignoreInputError, inputError } from "../errors.js";
import { type Diff, touchedPaths } from "../files/diff.js";
import { folderOf } from "../files/paths.js";
import type { FileTree } from "../files/tree.js";
import { mayBeCompanion } from "../plan/companion-paths.js";
import { isArchived } from "../plan/places.js";
import { mayAffectPlans, type PlanReader } from "../plan/reader.js";
import type { Plan } from "../plan/types.js";
import { findRelatedFiles } from "./moved-files.js";
import { followMovedPhases, joinMovedPlans } from "./moves.js";
import { hasOwnTicks } from "./own-ticks.js";
import { tickedFiles } from "./ticked-files.js";
import type { PlanEdit } from "./types.js";

/** A PR's three trees, and its diff from `base`, the merge base, to `head`. */
export interface ChangeTrees {
  /** The files at the tip of the target branch. */
  target: FileTree;
  base: FileTree;
  head: FileTree;
  diff: Diff;
}

/** A diff that GitHub cut short could hide a tick, and the trees cannot. */
function changedPaths({ base, head, diff }: ChangeTrees): string[] {
  if (diff.complete) return touchedPaths(diff);
  const paths = new Set([...base.blobs.keys(), ...head.blobs.keys()]);
  return [...paths].filter((path) => base.blobs.get(path) !== head.blobs.get(path));
}

function findAffectedPlans(
  plans: PlanReader,
  config: Config,
  { base, head }: ChangeTrees,
  changed: string[],
): Set<string> {
  // In a large tree, discovery is most of what a change to code alone would cost.
  if (!changed.some(mayAffectPlans)) return new Set();
  // Only a companion can change a plan in another folder.
  const trees = changed.some(mayBeCompanion)
    ? [base, head]
    : [filesBeside(base, changed), filesBeside(head, changed)];
  const inEither = new Set(trees.flatMap((tree) => plans.discover(tree, config.plans)));
  return new Set(plans.affectedBy([...inEither], changed));
}

/** A tree that lists only the folders of some files. */
function filesBeside(tree: FileTree, paths: string[]): FileTree {
  const folders = new Set(paths.map(folderOf));
  const blobs = new Map<string, string>();
  for (const [path, id] of tree.blobs) {
    if (folders.has(folderOf(path))) blobs.set(path, id);
  }
  return { ...tree, blobs };
}

/**
 * Both versions of each plan that the PR adds, edits, moves or deletes, and of other files that it
 * ticks.
 */
export async function readPlanEdits(
  plans: PlanReader,
  config: Config,
  trees: ChangeTrees,
): Promise<PlanEdit[]> {
  const changed = changedPaths(trees);
  const discovered = findAffectedPlans(plans, config, trees, changed);
  const ticked = tickedFiles(trees.diff, trees.head, config);
  const likely = withoutCopies(ticked.likely, trees);
  const possible = withoutCopies(ticked.possible, trees);
  const isChanged = (edit: PlanEdit): boolean =>
    versionsOf(edit).some(({ sources }) => sources.some((source) => changed.includes(source)));

  const readChanged = async (tickedPaths: string[]): Promise<PlanEdit[]> => {
    const all = await readEdits(plans, trees, discovered, tickedPaths);
    return all.filter(isChanged);
  };

  const edits = await readChanged(likely);
  const read = new Set(edits.flatMap(versionsOf).flatMap(({ sources }) => sources));
  const guesses = possible.filter((path) => !read.has(path));
  if (guesses.length === 0 || edits.some(hasOwnTicks)) return edits;

  // The PR ticks no known plan, so the other files that it ticks may be its plans.
  const wider = await readChanged(likely.concat(guesses));
  const isGuess = (edit: PlanEdit): boolean =>
    versionsOf(edit).every(({ path }) => !read.has(path));
  return wider.map((edit) => (isGuess(edit) ? { ...edit, guessed: true } : edit));
}

/** A copy of a file that was there before brings no new tick. */
function withoutCopies(paths: string[], { base, head }: ChangeTrees): string[] {
  if (paths.length === 0) return paths;
  const oldBlobs = new Set(base.blobs.values());
  return paths.filter((path) => base.blobs.has(path) || !oldBlobs.has(head.blobs.get(path) ?? ""));
}

async function readEdits(
  plans: PlanReader,
  trees: ChangeTrees,
  discovered: Set<string>,
  ticked: string[],
): Promise<PlanEdit[]> {
  const own = [...new Set([...discovered, ...ticked])];
  const paths = [...own, ...findRelatedFiles(trees.diff, own)];
  const files = await Promise.all(
    paths.map((path) =>
      discovered.has(path) ? readPlan(plans, trees, path) : readOther(plans, trees, path),
    ),
  );
  // A file that discovery passes over counts only when the PR ticks it, or moves a plan into it or
  // out of it.
  const counts = (edit: PlanEdit): boolean => {
    const versions = versionsOf(edit).map(({ path }) => path);
    if (versions.some((path) => discovered.has(path))) return true;
    const places = [...versions, ...(edit.movedTo?.values() ?? [])];
    if (!places.some((path) => ticked.includes(path))) return false;
    // A plan that is born in an archive takes the PR's claims, as any new plan does.
    return hasOwnTicks(edit) || (!edit.before && versions.some(isArchived));
  };
  const edits = followMovedPhases(joinMovedPlans(files, trees.diff));
  return edits.filter(counts);
}

/**
 * A plan that is over a limit governs nothing, so the PR that mends or deletes it is let through.
 */
async function readPlan(
  plans: PlanReader,
  { base, head }: ChangeTrees,
  path: string,
): Promise<PlanEdit> {
  const [before, after] = await Promise.all([
    plans.read(base, path).catch(inputError),
    plans.read(head, path),
  ]);
  return before instanceof InputError ? {} : { before, after };
}

/** Nobody has called this file a plan, so it is no error if it cannot be read as one. */
async function readOther(plans: PlanReader, trees: ChangeTrees, path: string): Promise<PlanEdit> {
  const edit = await readPlan(plans, trees, path).catch(ignoreInputError);
  if (!edit) return {};
  // A file in a phase's folder is read as the plan that owns it, which has its own edit.
  const isOwnPlan = versionsOf(edit).every((plan) => plan.path === path);
  return isOwnPlan ? edit : {};
}

export function versionsOf({ before, after }: PlanEdit): Plan[] {
  return [before, after].filter((plan) => plan !== undefined);
}
