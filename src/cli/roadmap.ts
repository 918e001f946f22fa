import { InputError } from "../errors.js";
import { type Roadmap, readRoadmap } from "../plan/roadmap/roadmap.js";
import { UNFOLD_HINT } from "../report/roadmap/screen.js";
import { count } from "../text/wording.js";
import { discoverPlans } from "./discover.js";
import { expandFolder } from "./named-plans.js";
import { EXIT, showError } from "./output.js";
import type { Workspace } from "./workspace.js";

export interface PlanningOptions {
  plan?: string;
  json?: boolean;
}

export interface ListingOptions extends PlanningOptions {
  all?: boolean;
}

const REFUSALS_SHOWN = 3;

/** The files and folders that the arguments and `--plan` name. */
export function namedIn(files: string[], { plan }: PlanningOptions): string[] {
  return plan === undefined ? files : [...files, plan];
}

/** Every plan in the workspace, or those in the files and folders that are named. */
export async function openRoadmap(
  workspace: Workspace,
  files: string[],
  options: PlanningOptions,
): Promise<Roadmap> {
  const { plans, tree } = workspace;
  const named = namedIn(files, options);
  if (named.length === 0) return readRoadmap(plans, tree, discoverPlans(workspace));
  return readRoadmap(
    plans,
    tree,
    named.flatMap((name) => findNamedPlans(workspace, name)),
  );
}

function findNamedPlans(workspace: Workspace, name: string): string[] {
  const paths = expandFolder(workspace, workspace.pathOf(name));
  if (paths.every((path) => workspace.tree.blobs.has(path))) return paths;
  throw new InputError(
    `There is no file ${name}, and no folder of plans by that name.`,
    "Run `phase-gate status` to see the plans that are here.",
  );
}

/**
 * Names the plans that could not be read, and returns the exit code: output that lacks one is no
 * success.
 */
export function reportRefusals({ refused }: Roadmap, { all }: ListingOptions): number {
  const shown = all ? refused : refused.slice(0, REFUSALS_SHOWN);
  for (const { path, message, fix } of shown) {
    const withPath = message.includes(path) ? message : `${path}: ${message}`;
    showError(new InputError(withPath, fix));
  }
  if (refused.length > shown.length) {
    const rest = count(refused.length - shown.length, "more plan");
    showError(new InputError(`${rest} could not be read.`, UNFOLD_HINT));
  }
  return refused.length > 0 ? EXIT.error : EXIT.pass;
}
