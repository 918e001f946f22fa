import { isLiteral } from "../../files/path-search.js";
import { folderOf, nameOf } from "../../files/paths.js";
import type { LinkedPhase } from "../../link/types.js";
import type { DeclaredFile, Item } from "../../plan/types.js";
import { hasEvidence } from "./evidence.js";
import type { SpecInput } from "./input.js";
import type { Shortfall } from "./shortfall.js";

/** A file that is due with this PR, for a claimed task or else for the finished phase. */
export interface DueFile {
  linkedPhase: LinkedPhase;
  file: DeclaredFile;
  task?: Item;
}

/**
 * A plan that arrives with its code lists the files that its author expected to touch. Where the
 * work shows in the others, the list is what is out of date. A file that is to be created or
 * deleted is more than a guess.
 */
export function isStaleGuess(input: SpecInput, due: DueFile, shortfall: Shortfall): boolean {
  const { linkedPhase, file, task } = due;
  if (!linkedPhase.newPlan) return false;
  if (file.action === "delete") return false;
  if (!isLiteral(file.pattern)) return true;
  if (file.action === "create") return hasShorterName(input, file.pattern);
  // Beside the plan that its code is for, a PR may bring the record of work that is long merged.
  const hasOtherPlan = input.linkedPhases.some(({ plan }) => plan.path !== linkedPhase.plan.path);
  if (hasOtherPlan && shortfall === "unchanged") return true;
  const isBacked = task !== undefined && Boolean(input.backings.get(task)?.found.length);
  const work = task ? [task] : [linkedPhase.phase, ...linkedPhase.claims];
  return isBacked || work.some((each) => hasEvidence(each, input.diff));
}

/** The PR adds `search_test.go` where the plan has `model_search_test.go`. */
function hasShorterName({ diff }: SpecInput, planned: string): boolean {
  return diff.files.some(({ path, status }) => {
    if (status !== "added" || folderOf(path) !== folderOf(planned)) return false;
    return ["_", "-"].some((joiner) => planned.endsWith(joiner + nameOf(path)));
  });
}
