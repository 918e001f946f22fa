import { closest } from "fastest-levenshtein";
import { explainUnmatchedPlans } from "../config/origin.js";
import type { Config } from "../config/types.js";
import { InputError } from "../errors.js";
import type { Diff } from "../files/diff.js";
import type { FileTree } from "../files/tree.js";
import type { PlanReader } from "../plan/reader.js";
import type { Plan } from "../plan/types.js";
import { codeSpan } from "../text/escape.js";
import { type Clues, isWithinReach } from "./plan-choice.js";
import type { PlanEdit } from "./types.js";

/** Where to look for a phase, and the clues to which plan holds it. */
export interface Search extends Clues {
  plans: PlanReader;
  tree: FileTree;
  config: Config;
  /** Lets `plan=` name a plan by the path that the PR moves it to. */
  planEdits?: PlanEdit[];
  /** The phase is only mentioned, which is not worth a search through many plans. */
  inferred?: boolean;
  /** The change that claims the phase. Missing when a phase is only looked up. */
  diff?: Diff;
  /** What a message says of the tree, if it is not "on the target branch". */
  where?: string;
}

/** A selection names no phase at all, as opposed to several. */
export class UnknownPhase extends InputError {}

/** The plans to search: those that `plan=` names, or else all that the PR's claims can reach. */
export function findPlanPaths(search: Search, named?: string): string[] {
  const namedFile = named !== undefined && findNamedFile(search, named);
  if (namedFile) return [namedFile];

  const discovered = search.plans.discover(search.tree, search.config.plans);
  const edited = search.edited?.map(({ path }) => path) ?? [];
  const paths = [...new Set(discovered.concat(edited))];
  if (named !== undefined) return findPlansInFolder(paths, named, whereIs(search));

  const reachable = paths.filter((path) => isWithinReach(path, search));
  if (reachable.length > 0) return reachable;
  const unmatched = discovered.length === 0 && explainUnmatchedPlans(search.config);
  if (unmatched) throw new UnknownPhase(unmatched.message, unmatched.fix);
  throw new UnknownPhase(
    `No plan was found ${whereIs(search)}.`,
    "Add one, such as `PLAN.md` with `## Phase 1` headings, or name yours under `plans:` in `.github/phase-gate.yml`.",
  );
}

function whereIs({ where = "on the target branch" }: Search): string {
  return where;
}

/** `plan=` takes a file, or the path that the PR moves a plan to. Neither needs a discovery. */
function findNamedFile(search: Search, named: string): string | undefined {
  const edit = search.planEdits?.find(({ after }) => after?.path === named);
  if (edit?.before) return edit.before.path;
  const isEdited = search.edited?.some(({ path }) => path === named);
  return isEdited || search.tree.blobs.has(named) ? named : undefined;
}

function findPlansInFolder(paths: string[], named: string, where: string): string[] {
  const folder = named.replace(/\/?$/, "/");
  const inFolder = paths.filter((path) => path.startsWith(folder));
  if (inFolder.length > 0) return inFolder;

  const problem = `There is no plan at ${codeSpan(named)} ${where}.`;
  if (paths.length === 0)
    throw new InputError(problem, "Give its path from the repository's root.");
  throw new InputError(problem, `Did you mean ${codeSpan(closest(named, paths))}?`);
}

/** A plan that the PR edits stands in for the tree's own. */
export async function readPlans(search: Search, paths: string[]): Promise<Plan[]> {
  const reads = paths.map((path) => {
    const edited = search.edited?.find((plan) => plan.path === path);
    return edited ?? search.plans.read(search.tree, path);
  });
  const plans = await Promise.all(reads);
  return plans.filter((plan) => plan !== undefined);
}
