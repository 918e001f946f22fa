import { pairItems, samePhase, wordingOf } from "../../../plan/pairing.js";
import { tasksOf } from "../../../plan/phase.js";
import { pairWithRewrites, shareKept } from "../../../plan/rewrites.js";
import type { Item, Phase, Plan } from "../../../plan/types.js";
import type { Housekeeping } from "./housekeeping.js";

const ISSUE_NUMBER = /(?<![\w&])#\d+\b/g;
/** How much of a task a new one must keep, to count as the same task in other words. */
const LEAST_SHARE_KEPT = 0.65;
/** Comparing every lost task with every new one would let a huge plan stall the App. */
const MOST_COMPARISONS = 20_000;

/** What an edit adds to a plan, which may stand in for what it takes away. */
export interface Additions extends Housekeeping {
  /** The plan gains a phase. */
  hasPhases: boolean;
  /**
   * Whether a new ticked task anywhere in the plan restates this one, or cites one of its issues.
   */
  recordsAsDone(task: Item): boolean;
  /** The new ticked tasks that stand in for no other. */
  countSpareTicks(): number;
  /** Uses up one new ticked task for each of these, if enough stand in for no other. */
  replace(tasks: Item[]): boolean;
}

interface EditedPhase {
  phase: Phase;
  /** Undefined when the phase is new. */
  oldPhase: Phase | undefined;
}

export function findAdditions(
  before: Plan,
  after: Plan | undefined,
  housekeeping: Housekeeping,
): Additions {
  const phases = pairPhases(before, after);
  const newTicks = phases.flatMap((edited) => findNewTickedTasks(edited, pairItems));
  const newWordings = new Set(newTicks.map(({ text }) => wordingOf(text)));
  const closedIssues = new Set(phases.flatMap(findClosedIssues));
  let spareTicks = phases.flatMap((edited) => findNewTickedTasks(edited, pairWithRewrites)).length;
  let comparisons = 0;

  function isRestated(task: Item): boolean {
    comparisons += newTicks.length;
    if (comparisons > MOST_COMPARISONS) return false;
    return newTicks.some((ticked) => shareKept(task, ticked) >= LEAST_SHARE_KEPT);
  }

  return {
    ...housekeeping,
    countSpareTicks: () => spareTicks,
    hasPhases: phases.some(({ oldPhase }) => !oldPhase),
    recordsAsDone(task) {
      if (issuesOf(task).some((issue) => closedIssues.has(issue))) return true;
      return newWordings.has(wordingOf(task.text)) || isRestated(task);
    },
    replace(tasks) {
      if (tasks.length > spareTicks) return false;
      spareTicks -= tasks.length;
      return true;
    },
  };
}

function pairPhases(before: Plan, after: Plan | undefined): EditedPhase[] {
  if (!after) return [];
  return after.phases.map((phase) => ({ phase, oldPhase: samePhase(phase, after, before) }));
}

function findNewTickedTasks({ phase, oldPhase }: EditedPhase, pair: typeof pairItems): Item[] {
  const known = new Set(oldPhase && pair(oldPhase, phase).values());
  return tasksOf(phase).filter((task) => task.done && !known.has(task));
}

/** Tasks often share an epic's number, so a citation counts only where it is new. */
function findClosedIssues({ phase, oldPhase }: EditedPhase): string[] {
  const citedBefore = new Map<Item, string[]>();
  if (oldPhase) {
    for (const [old, edited] of pairItems(oldPhase, phase)) citedBefore.set(edited, issuesOf(old));
  }
  const ticked = tasksOf(phase).filter(({ done }) => done);
  return ticked.flatMap((task) => {
    const oldIssues = citedBefore.get(task) ?? [];
    return issuesOf(task).filter((issue) => !oldIssues.includes(issue));
  });
}

function issuesOf({ text }: Item): string[] {
  return text.match(ISSUE_NUMBER) ?? [];
}
