import { InputError } from "../errors.js";
import { counterpart } from "../plan/identity.js";
import { pairItems, samePhase } from "../plan/pairing.js";
import { isWork, tasksOf } from "../plan/phase.js";
import { pairWithRewrites } from "../plan/rewrites.js";
import { followItem } from "../plan/same-work.js";
import type { Item, Phase, Plan } from "../plan/types.js";
import { codeSpan } from "../text/escape.js";
import type { PlanParts } from "./inherited.js";
import { hasOwnTicks, oldTicks, ticksInPhase } from "./own-ticks.js";
import type { PlanEdit } from "./types.js";

/**
 * The version of an edited plan that a PR is judged by: the target's, plus the phases, tasks and
 * gates that the PR adds. Nothing else of the PR's copy counts, its ticks least of all.
 *
 * `inherited` counts as added too: the parts of `edit.before` that come from the branch that the PR
 * is stacked on. So does whatever the PR ticks and the target lacks, so that no tick goes unjudged.
 */
export function governingPlan(
  onTarget: Plan | undefined,
  edit: PlanEdit,
  inherited: PlanParts,
): Plan | undefined {
  const { before, after } = edit;
  if (!after) return onTarget;
  if (!onTarget) {
    // The target branch has moved or deleted the plan since the PR branched off.
    if (before && hasOwnTicks(edit)) throw planIsGone(before);
    if (before) return undefined;
    const phases = after.phases.map((phase) => withoutNewProgress(phase, edit));
    return { ...after, phases };
  }

  const known = new Set(onTarget.phases.map((phase) => samePhase(phase, onTarget, after)));
  const fromTarget = before?.phases.filter((phase) => !inherited.has(phase)) ?? [];
  const old = new Set(fromTarget.map((phase) => before && samePhase(phase, before, after)));
  const added = after.phases
    .filter((phase) => !known.has(phase))
    .filter((phase) => !old.has(phase) || ticksInPhase(phase, edit))
    .map((phase) => withoutNewProgress(phase, edit));
  const existing = onTarget.phases.map((phase) => withAdditions(phase, onTarget, edit, inherited));
  return { ...onTarget, phases: appended(existing, added) };
}

/** Git carries ticks through a rename, so they must not pass for a PR that claims nothing. */
function planIsGone({ path }: Plan): InputError {
  return new InputError(
    `This change ticks ${codeSpan(path)}, which the target branch has since moved or deleted.`,
    "Merge the target branch into it, or rebase it.",
  );
}

function withoutNewProgress(phase: Phase, edit: PlanEdit): Phase {
  const status = phase.status === "done" ? "open" : phase.status;
  const items = phase.items.map((item) => withoutNewTick(item, edit));
  return { ...phase, status, items };
}

function withoutNewTick(item: Item, edit: PlanEdit): Item {
  if (!isWork(item)) return item;
  return { ...item, done: oldTicks(edit).has(item) };
}

/**
 * Joins two lists, and marks an added id that is taken with `+`. An id that only counts positions
 * may already mean something else on the target branch.
 */
export function appended<T extends { id: string }>(existing: T[], added: T[]): T[] {
  const taken = new Set(existing.map(({ id }) => id));
  const renamed = added.map((entry) => {
    if (!taken.has(entry.id)) return entry;
    return { ...entry, id: `${entry.id}+` };
  });
  return existing.concat(renamed);
}

/** A phase of the target branch's plan, with the tasks and gates that the PR adds to it. */
function withAdditions(phase: Phase, plan: Plan, edit: PlanEdit, inherited: PlanParts): Phase {
  const before = samePhase(phase, plan, edit.before);
  const after = samePhase(phase, plan, edit.after);
  if (!after) return phase;

  const rewordings = findRewordings(phase, before, after);
  const keptItems = phase.items.map((item) => {
    const text = rewordings.get(item)?.text ?? item.text;
    if (item.role === "task" && text !== item.text) return { ...item, text, rewords: item };
    return { ...item, text };
  });
  const kept = { ...phase, items: keptItems };

  const originals = findOriginalGates(phase, before, after);
  const usurpers = findUsurpers(before, after);
  const added: Item[] = [];
  for (const item of after.items.filter(isWork)) {
    const isTicked = item.done && !oldTicks(edit).has(item);
    const found = counterpart(before, item);
    const isLeftAsFound = !isTicked && found && !inherited.has(found);
    const isKnown = isLeftAsFound || findOnTarget(item, after, kept);
    if (isKnown && !usurpers.has(item)) continue;
    const unticked = withoutNewTick(item, edit);
    const rewords = originals.get(item);
    added.push(rewords ? { ...unticked, rewords } : unticked);
  }
  return { ...phase, items: appended(keptItems, added) };
}

/** Two branches may each give the next free id to a task, so an id alone does not find one. */
function findOnTarget(item: Item, own: Phase, onTarget: Phase): Item | undefined {
  if (item.role === "task") return followItem(item, own, onTarget);
  return counterpart(onTarget, item);
}

/** The new tasks of the PR's copy that take the id of a task which it has renumbered. */
function findUsurpers(before: Phase | undefined, after: Phase): Set<Item> {
  if (!before) return new Set();
  const pairs = pairItems(before, after);
  const paired = new Set(pairs.values());
  const usurpers = tasksOf(after).filter((task) => {
    const namesake = counterpart(before, task);
    if (!namesake || namesake.text === task.text || paired.has(task)) return false;
    return pairs.has(namesake);
  });
  return new Set(usurpers);
}

/**
 * The target's gate for each gate of the PR's copy. Both hold, since a rewording may ask for less
 * or for more.
 */
function findOriginalGates(phase: Phase, before: Phase | undefined, after: Phase): Map<Item, Item> {
  const originals = new Map<Item, Item>();
  if (!before) return originals;
  for (const [old, now] of pairItems(before, after)) {
    const original = counterpart(phase, old);
    if (original?.role === "gate" && now.role === "gate") originals.set(now, original);
  }
  return originals;
}

/**
 * Whoever ticks an item often adds a remark to it, or rewrites it. It stays one item, with the
 * target's files and dependencies, under the words that it will have after the merge. A gate does
 * so only while it asks for the very same command.
 */
function findRewordings(phase: Phase, before: Phase | undefined, after: Phase): Map<Item, Item> {
  const rewordings = new Map<Item, Item>();
  if (!before) return rewordings;
  for (const [old, now] of pairWithRewrites(before, after)) {
    if (old.text === now.text) continue;
    const item = findOnTarget(old, before, phase);
    if (!item) continue;
    if (item.role === "task" || onlyAddsRemark(item, now)) rewordings.set(item, now);
  }
  return rewordings;
}

function onlyAddsRemark(gate: Item, reworded: Item): boolean {
  if (gate.command === undefined) return false;
  const hasSameProof =
    gate.command === reworded.command &&
    gate.check === reworded.check &&
    gate.test === reworded.test;
  return hasSameProof && reworded.text.startsWith(gate.text);
}
