import type { Config } from "../config/types.js";
import { InputError, inputError } from "../errors.js";
import { type Diff, touchedPaths } from "../files/diff.js";
import type { FileTree } from "../files/tree.js";
import type { PlanReader } from "../plan/reader.js";
import type { PlanEdit } from "./types.js";

/** A PR's three trees, and its diff from `base`, the merge base, to `head`. */
export interface Trees {
  target: FileTree;
  base: FileTree;
  head: FileTree;
  diff: Diff;
}

export function renamedTo(diff: Diff, path: string): string {
  return diff.files.find(({ previousPath }) => previousPath === path)?.path ?? path;
}

/** A diff that GitHub cut short could hide a tick, and the trees cannot. */
function changedPaths({ base, head, diff }: Trees): string[] {
  if (diff.complete) return touchedPaths(diff);
  const paths = new Set([...base.blobs.keys(), ...head.blobs.keys()]);
  return [...paths].filter((path) => base.blobs.get(path) !== head.blobs.get(path));
}

/** Both versions of each plan that the PR adds, edits, renames or deletes. */
export async function readPlanEdits(plans: PlanReader, config: Config, trees: Trees): Promise<PlanEdit[]> {
  const changed = changedPaths(trees);
  const affected = (tree: FileTree): string[] => plans.affectedBy(plans.discover(tree, config.plans), changed);
  const pairs = new Map(affected(trees.base).map((path) => [renamedTo(trees.diff, path), path]));
  for (const path of affected(trees.head)) {
    // A plan that was moved in from where discovery does not look is no new plan.
    if (!pairs.has(path)) pairs.set(path, trees.diff.files.find((file) => file.path === path)?.previousPath ?? path);
  }
  const edits = await Promise.all([...pairs].map(([to, from]) => readEdit(plans, trees, from, to)));
  return edits.filter(({ before, after }) =>
    [before, after].some((plan) => plan?.sources.some((source) => changed.includes(source))),
  );
}

/** A plan that is over a limit governs nothing, so the PR that mends or deletes it is let through. */
async function readEdit(plans: PlanReader, { base, head }: Trees, from: string, to: string): Promise<PlanEdit> {
  const [before, after] = await Promise.all([plans.read(base, from).catch(inputError), plans.read(head, to)]);
  return before instanceof InputError ? {} : { before, after };
}
