/** What a PR for another branch finds in that branch's plans, and the target still lacks. */
import type { Config } from "../config/types.js";
import { ignoreInputError } from "../errors.js";
import type { FileTree } from "../files/tree.js";
import { samePhase } from "../plan/pairing.js";
import { isWork } from "../plan/phase.js";
import type { PlanReader } from "../plan/reader.js";
import { pairWithRewrites } from "../plan/rewrites.js";
import type { Item, Phase, Plan } from "../plan/types.js";
import type { ChangeTrees } from "./plan-edits.js";
import type { PlanEdit } from "./types.js";

export interface StackInput extends ChangeTrees {
  plans: PlanReader;
  config: Config;
  /** Set if the PR is for another branch: reads the tree at which that branch left the target. */
  readFork?: () => Promise<FileTree>;
  /** Whether a file was changed by another PR, which was merged into this one's branch. */
  isCarried?: (path: string) => Promise<boolean>;
}

/** Phases and items of one version of a plan. */
export type PlanParts = Set<Phase | Item>;

/** Each costs requests, and a branch that lives for months may differ in every plan. */
const MOST_COMPARED = 20;

/** The plans of the PR's base that the target has not at all, and those that it has otherwise. */
export function findBasePlans(input: StackInput): { brought: string[]; changed: string[] } {
  const { plans, config, base, target, readFork } = input;
  const paths = readFork ? plans.discover(base, config.plans) : [];
  const differing = paths.filter((path) => base.blobs.get(path) !== target.blobs.get(path));
  const brought = differing.filter((path) => !target.blobs.has(path));
  const changed = differing.filter((path) => target.blobs.has(path));
  return { brought, changed: changed.slice(0, MOST_COMPARED) };
}

/** A plan that the PR leaves as it found it. */
export async function readUnedited({ plans, base }: StackInput, path: string): Promise<PlanEdit> {
  const plan = await plans.read(base, path).catch(ignoreInputError);
  return { before: plan, after: plan };
}

/** What the PR's base has added to a plan, as opposed to what the target has dropped from it. */
export async function findInherited(
  { plans, readFork }: StackInput,
  onTarget: Plan | undefined,
  atBase: Plan | undefined,
): Promise<PlanParts> {
  if (!readFork || !onTarget || !atBase) return new Set();
  const lacking = findAdditions(onTarget, atBase);
  if (lacking.size === 0) return lacking;
  const atFork = await plans.read(await readFork(), atBase.path).catch(ignoreInputError);
  return atFork ? findAdditions(atFork, atBase) : lacking;
}

function findAdditions(older: Plan, newer: Plan): PlanParts {
  const additions: PlanParts = new Set();
  for (const phase of newer.phases) {
    const original = samePhase(phase, newer, older);
    if (!original) {
      additions.add(phase);
      continue;
    }
    const known = new Set(pairWithRewrites(original, phase).values());
    for (const item of phase.items) {
      if (isWork(item) && !known.has(item)) additions.add(item);
    }
  }
  return additions;
}
