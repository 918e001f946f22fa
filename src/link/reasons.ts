import type { Diff } from "../files/diff.js";
import type { FileTree } from "../files/tree.js";
import { groupBy } from "../group-by.js";
import { counterpart, naturalOrder } from "../plan/identity.js";
import { type PlannedPhase, tasksOf } from "../plan/phase.js";
import { findSummarisedTasks } from "../plan/summarised-tasks.js";
import type { Item, Phase, Plan } from "../plan/types.js";
import type { Claim } from "./claims.js";
import { completesPhase } from "./completion.js";
import { editOf, ticksOf } from "./own-ticks.js";
import { findReusedTickPhase, findSideTickPhase } from "./side-ticks.js";
import { isInferred, type Signal } from "./signals.js";
import type { LinkedPhase, PlanEdit } from "./types.js";
import { findWholePlanPhases } from "./whole-plan.js";

/** One reason to link a PR to a phase: a signal's claim, or the PR's own ticks. */
export interface Reason extends PlannedPhase, Pick<LinkedPhase, "partial"> {
  tasks: Item[];
  via: string;
  /** It links the PR for judgement even when it claims no task. */
  firm: boolean;
}

interface ReasonInput {
  claims: Claim[];
  /** The governing version of each plan that the PR edits. */
  edited: Plan[];
  planEdits: PlanEdit[];
  planOnly: boolean;
  head: FileTree;
  diff: Diff;
}

const VIA_TICKS = "its own ticks";
const VIA_SIGNAL: Record<Signal["source"], string> = {
  command: "a command",
  body: "the description",
  label: "a label",
  issue: "the issue it closes",
  branch: "the branch name",
  title: "the title",
  commit: "a commit subject",
};

export function findReasons(input: ReasonInput): Reason[] {
  const { claims, edited, planOnly } = input;
  const fromSignals = claims.map(claimReason);
  const fromTicks = edited.flatMap((plan) => tickReasons(plan, input));
  if (planOnly) return fromSignals.concat(fromTicks);

  const fromWholePlans = edited.flatMap((plan) => wholePlanReasons(plan, input));
  const reasons = fromSignals.concat(fromTicks, fromWholePlans);
  if (reasons.some(({ firm, tasks }) => firm || tasks.length > 0)) return reasons;

  const besideTicks = edited.flatMap(
    (plan) =>
      findSideTickPhase(plan, input.diff) ?? findReusedTickPhase(plan, input.planEdits) ?? [],
  );
  return reasons.concat(besideTicks.map(reasonWithoutClaims));
}

function claimReason({ plan, phase, tasks, signal }: Claim): Reason {
  const via = VIA_SIGNAL[signal.source];
  return { plan, phase, tasks, via, firm: !isInferred(signal) };
}

function tickReasons(plan: Plan, input: ReasonInput): Reason[] {
  const { planEdits } = input;
  const reasons: Reason[] = [];
  for (const phase of plan.phases) {
    const ticks = ticksOf({ plan, phase }, planEdits);
    const ticked = ticks.items.flatMap((item) => counterpart(phase, item) ?? []);
    const open = ticked.filter(({ done }) => !done);
    const finishesPhase = ticks.status && phase.status !== "done";
    // The target may have reworded a ticked item beyond finding. Its tick is still to be judged.
    const hasStrayTick = ticked.length < ticks.items.length;
    if (open.length === 0 && !finishesPhase && !hasStrayTick) continue;

    const tasks = open.filter(({ role }) => role === "task");
    if (finishesPhase) tasks.push(...tasksMeantByStatus({ plan, phase }, input));
    const partial = !ticks.status && tasksOf(phase).length === 0;
    reasons.push({ plan, phase, tasks, via: VIA_TICKS, firm: true, partial });
  }
  return reasons;
}

/**
 * The open boxes that a phase's new "done" claims. A new plan that ticks no task at all keeps its
 * progress in its headings, so there it claims them all, and each is held against the code.
 */
function tasksMeantByStatus(planned: PlannedPhase, input: ReasonInput): Item[] {
  const { before, after } = editOf(planned.plan, input.planEdits) ?? {};
  const ticksTask = (phase: Phase): boolean => tasksOf(phase).some(({ box, done }) => box && done);
  const usesOnlyHeadings = !before && after !== undefined && !after.phases.some(ticksTask);
  if (usesOnlyHeadings) return tasksOf(planned.phase).filter(({ box }) => box);
  return findSummarisedTasks(planned, input.head);
}

function wholePlanReasons(plan: Plan, { claims, planEdits }: ReasonInput): Reason[] {
  // A PR that names its phases is taken at its word.
  const explicit = claims.filter(({ signal }) => !isInferred(signal));
  if (explicit.some((claim) => claim.plan.path === plan.path)) return [];

  return findWholePlanPhases(plan, planEdits).map(reasonWithoutClaims);
}

/** Such a link claims no task and finishes no phase. */
function reasonWithoutClaims({ plan, phase }: PlannedPhase): Reason {
  return { plan, phase, tasks: [], via: VIA_TICKS, firm: true, partial: true };
}

/** Joins the reasons for each phase into one link. The links come in the plans' own order. */
export function toLinkedPhases(reasons: Reason[], targetTree: FileTree): LinkedPhase[] {
  const groups = groupBy(reasons, ({ plan, phase }) => `${plan.path}\n${phase.id}`);
  const linkedPhases: LinkedPhase[] = [];
  for (const group of groups.values()) {
    const [first] = group;
    if (first) linkedPhases.push(toLinkedPhase(first, group, targetTree));
  }
  return linkedPhases.sort(byPlaceInPlans);
}

function toLinkedPhase(
  { plan, phase }: PlannedPhase,
  reasons: Reason[],
  targetTree: FileTree,
): LinkedPhase {
  const tasks = tasksOf(phase);
  const claimed = reasons.flatMap((reason) => reason.tasks);
  const claimedIds = new Set(claimed.map(({ id }) => id));
  const claims = tasks.filter(({ id }) => claimedIds.has(id));
  const firmReasons = reasons.filter(({ firm }) => firm);

  const linked: LinkedPhase = {
    plan,
    phase,
    newPlan: !targetTree.blobs.has(plan.path),
    claims,
    advisory: claims.length === 0 && firmReasons.length === 0,
    partial: tasks.length === 0 && firmReasons.every(({ partial }) => partial),
    via: [...new Set(reasons.map(({ via }) => via))],
    completes: false,
  };
  linked.completes = completesPhase(linked);
  return linked;
}

function byPlaceInPlans(a: PlannedPhase, b: PlannedPhase): number {
  return naturalOrder(a.plan.path, b.plan.path) || a.phase.line - b.phase.line;
}
