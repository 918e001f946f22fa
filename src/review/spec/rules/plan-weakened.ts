import { CONFIG_PATH } from "../../../config/defaults.js";
import { type FileChange, patchLines } from "../../../files/diff.js";
import type { PlanEdit } from "../../../link/types.js";
import type { Plan } from "../../../plan/types.js";
import { listed } from "../../../text/wording.js";
import { severityOf } from "../../rule.js";
import type { SpecInput, SpecObservation, SpecRule } from "../input.js";
import { quoteCode } from "../quote.js";
import { findHousekeeping } from "../weakening/housekeeping.js";
import { findPlanWeakenings } from "../weakening/plan.js";
import type { Weakening } from "../weakening/weakening.js";

const COMMENT_OR_BLANK = /^\s*(#|$)/;
const UNDO_IT =
  "The target branch's version still governs. " +
  "Undo the edit here, or make it in a pull request of its own.";
const CHECK_IT = "Check that this is meant: it applies to every pull request once merged.";

/** The PR takes something away from a plan's open phases, or edits phase-gate's config. */
export const planWeakened: SpecRule<"plan-weakened"> = {
  id: "plan-weakened",
  defaultSeverity: "blocking",
  checksUnlinked: true,
  check,
};

function check(input: SpecInput): SpecObservation[] {
  const inPlans = input.planEdits.flatMap((edit) => checkPlanEdit(input, edit));
  const inConfig = input.diff.files.flatMap((change) => checkConfigEdit(input, change) ?? []);
  return inPlans.concat(inConfig);
}

/** Whether this rule blocks the PR for what it does to one plan. */
export function blocksEdit(input: SpecInput, edit: PlanEdit): boolean {
  if (severityOf(planWeakened, input.config) !== "blocking") return false;
  return checkPlanEdit(input, edit).some(({ mild }) => !mild);
}

function checkPlanEdit(input: SpecInput, { before, after }: PlanEdit): SpecObservation[] {
  if (!before || isOnlyMoved(input, before, after)) return [];
  const housekeeping = findHousekeeping(input, before);
  return findPlanWeakenings(before, after, input.planEdits, housekeeping).map((weakening) => ({
    ...describeWeakening(input, weakening),
    series: weakening.series,
    path: weakening.path ?? before.path,
    line: weakening.line,
    onTarget: true,
  }));
}

function checkConfigEdit(input: SpecInput, change: FileChange): SpecObservation | undefined {
  if (change.path !== CONFIG_PATH && change.previousPath !== CONFIG_PATH) return undefined;
  const action = describeConfigEdit(change);
  if (!action) return undefined;
  const isGone = change.status === "removed" || change.path !== CONFIG_PATH;
  return { ...describeWeakening(input, { action }), path: CONFIG_PATH, onTarget: isGone };
}

/**
 * A PR that delivers nothing is the right place to change a plan, so there it is only a
 * warning.
 */
function describeWeakening(input: SpecInput, weakening: Weakening): SpecObservation {
  const mild = weakening.mild || input.linkedPhases.length === 0;
  return {
    mild,
    message: `This pull request ${weakening.action}.`,
    fix: mild ? CHECK_IT : UNDO_IT,
  };
}

/** The same bytes may read as other phases under another name, which is not the author's doing. */
function isOnlyMoved({ target, head }: SpecInput, before: Plan, after: Plan | undefined): boolean {
  if (!after || after.path === before.path) return false;
  if (before.approval || before.sources.length > 1) return false;
  const blob = target.blobs.get(before.path);
  return blob !== undefined && blob === head.blobs.get(after.path);
}

function describeConfigEdit(change: FileChange): string | undefined {
  if (change.status === "removed") return "deletes phase-gate's config";
  if (change.status === "renamed") return "moves phase-gate's config";
  if (change.patch === undefined) return "edits phase-gate's config";

  const settings = patchLines(change).filter(({ text }) => !COMMENT_OR_BLANK.test(text));
  const edits: string[] = [];
  for (const side of ["removed", "added"]) {
    const quoted = settings.filter(({ kind }) => kind === side).map(({ text }) => quoteCode(text));
    if (quoted.length > 0) edits.push(`${side} ${listed(quoted, 4)}`);
  }
  if (edits.length === 0) return undefined;
  return `edits phase-gate's config (${edits.join("; ")})`;
}
