import type { Config } from "../config/types.js";
import { type Diff, touchedPaths } from "../files/diff.js";
import type { FileTree } from "../files/tree.js";
import { sameId } from "../plan/identity.js";
import { pairItems } from "../plan/pairing.js";
import type { PlanReader } from "../plan/reader.js";
import type { Item, Phase, Plan } from "../plan/types.js";
import type { Delivery, PlanEdit } from "./types.js";

/** A PR's three trees, and its diff from `base`, the merge base, to `head`. */
export interface Trees {
  target: FileTree;
  base: FileTree;
  head: FileTree;
  diff: Diff;
}

/** What a PR ticks in its own copy of one phase. */
export interface OwnTicks {
  items: Item[];
  /** It marks the phase done. */
  status: boolean;
}

export function phaseIn(plan: Plan | undefined, id: string): Phase | undefined {
  return plan?.phases.find((phase) => phase.id === id) ?? plan?.phases.find((phase) => sameId(phase.id, id));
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
  const edits = await Promise.all(
    [...pairs].map(async ([to, from]): Promise<PlanEdit> => {
      const [before, after] = await Promise.all([plans.read(trees.base, from), plans.read(trees.head, to)]);
      return { before, after };
    }),
  );
  return edits.filter(({ before, after }) =>
    [before, after].some((plan) => plan?.sources.some((source) => changed.includes(source))),
  );
}

export function ownTicks({ before, after }: PlanEdit, id: string): OwnTicks {
  const [was, is] = [phaseIn(before, id), phaseIn(after, id)];
  const doneBefore = new Set(was && is ? [...pairItems(was, is)].flatMap(([old, now]) => (old.done ? [now] : [])) : []);
  const status = is?.status === "done" && was?.status !== "done";
  // An item with no box is done whenever its phase is, which is no tick of its own.
  const isTicked = (item: Item): boolean => item.done && (item.box || status) && !doneBefore.has(item);
  return { items: (is?.items ?? []).filter((item) => isWork(item) && isTicked(item)), status };
}

export function ticksOf({ plan, phase }: Delivery, planEdits: PlanEdit[]): OwnTicks {
  return ownTicks(planEdits.find(({ before, after }) => (before ?? after)?.path === plan.path) ?? {}, phase.id);
}

/** Tasks and gates are the only items that phase-gate ever ticks. */
export function isWork({ role }: Item): boolean {
  return role === "task" || role === "gate";
}
