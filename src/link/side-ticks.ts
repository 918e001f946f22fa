import type { Diff } from "../files/diff.js";
import { samePhase, wordingOf } from "../plan/pairing.js";
import { isFinished, isWork, type PlannedPhase, tasksOf } from "../plan/phase.js";
import { shareKept } from "../plan/rewrites.js";
import type { Item, Phase, Plan } from "../plan/types.js";
import { editOf } from "./own-ticks.js";
import { addedIconTicks, patchBoxes } from "./patch-boxes.js";
import type { PlanEdit } from "./types.js";

const STRIKE_MARKS = /~~/g;

/**
 * The phase to judge a PR by, when it ticks only boxes that claim nothing: an optional task, one
 * under "Future work", or one that it replaces with ✅. They say that work is done all the same, so
 * red CI must not pass unseen.
 */
export function findSideTickPhase(plan: Plan, diff: Diff): PlannedPhase | undefined {
  const change = diff.files.find(({ path }) => path === plan.path);
  if (!change) return undefined;
  const { added, removed } = patchBoxes(change);
  const wasOpen = new Set(removed.filter(({ ticked }) => !ticked).map(({ wording }) => wording));
  const items = plan.phases.flatMap((phase) => phase.items);
  const answered = new Set(items.filter(claimsNoWork).map(({ text }) => wordingOf(text)));

  const ticks = added
    .concat(addedIconTicks(change))
    .filter(({ ticked }) => ticked)
    .map(({ wording }) => wording.replace(STRIKE_MARKS, ""))
    .filter((wording) => wasOpen.has(wording) && !wording.includes("?"));
  const tick = ticks.find((wording) => !isOneOf(wording, answered));
  if (tick === undefined) return undefined;

  const holder = plan.phases.find((phase) =>
    phase.items.some(({ text }) => tick.endsWith(wordingOf(text))),
  );
  const phase = holder ?? plan.phases.find((each) => !isFinished(each)) ?? plan.phases.at(-1);
  return phase && { plan, phase };
}

/** The same for a PR that puts other work behind a box that was ticked already. */
export function findReusedTickPhase(plan: Plan, planEdits: PlanEdit[]): PlannedPhase | undefined {
  const { before, after } = editOf(plan, planEdits) ?? {};
  const phase = plan.phases.find((candidate) => {
    const oldTasks = tickedTasks(samePhase(candidate, plan, before));
    const newTasks = tickedTasks(samePhase(candidate, plan, after));
    const oldById = new Map(oldTasks.map((task) => [task.id, task]));
    const oldTexts = new Set(oldTasks.map(({ text }) => text));
    return newTasks.some((task) => {
      const old = oldById.get(task.id);
      return old !== undefined && !oldTexts.has(task.text) && shareKept(old, task) === 0;
    });
  });
  return phase && { plan, phase };
}

function tickedTasks(phase: Phase | undefined): Item[] {
  return phase ? tasksOf(phase).filter(({ box, done }) => box && done) : [];
}

/** A reviewer's note, or work that the target has ticked in the meantime. */
function claimsNoWork(item: Item): boolean {
  return item.role === "note" || (isWork(item) && item.done);
}

/** An item's text leaves out the id that its line starts with. */
function isOneOf(wording: string, texts: Set<string>): boolean {
  return texts.has(wording) || texts.has(wording.replace(/^\S+ /, ""));
}
