import type { Config } from "../config/types.js";
import { touchedPaths } from "../files/diff.js";
import type { FileTree } from "../files/tree.js";
import { groupBy } from "../plan/group-by.js";
import { counterpart } from "../plan/identity.js";
import type { PlanReader } from "../plan/reader.js";
import type { Item, Plan } from "../plan/types.js";
import { type Claim, type ClaimFacts, type Pin, pinOf, resolveSignal } from "./claims.js";
import { governingPlan } from "./governing.js";
import type { Located } from "./locate.js";
import { ownTicks, phaseIn, readPlanEdits, renamedTo, type Trees } from "./plan-edits.js";
import { isInferred, type Signal } from "./signals.js";
import { tasksOf } from "./tasks.js";
import type { Delivery, PlanEdit } from "./types.js";

export interface LinkFacts extends Trees, Pick<ClaimFacts, "pins" | "knewTarget" | "branch"> {
  plans: PlanReader;
  config: Config;
  signals: Signal[];
}

export interface Linked {
  deliveries: Delivery[];
  /** What each signal claims. */
  claims: Claim[];
  planEdits: PlanEdit[];
  /** The PR changes nothing but plans. */
  planOnly: boolean;
  pins: Pin[];
}

const VIA: Record<Signal["source"], string> = {
  command: "a command",
  body: "the description",
  label: "a label",
  issue: "the issue it closes",
  branch: "the branch name",
  title: "the title",
  commit: "a commit subject",
};

/** Works out which phases a PR is linked to, and what it claims of each. */
export async function linkPull(facts: LinkFacts): Promise<Linked> {
  const { plans, config, target, diff } = facts;
  const planEdits = await readPlanEdits(plans, config, facts);
  const governed = await Promise.all(
    planEdits.map(async (edit) => {
      const path = (edit.before ?? edit.after)?.path ?? "";
      return { edit, plan: governingPlan(await plans.read(target, path), edit) };
    }),
  );
  const sources = new Set(
    planEdits.flatMap(({ before, after }) => [...(before?.sources ?? []), ...(after?.sources ?? [])]),
  );
  const planOnly = diff.files.length > 0 && touchedPaths(diff).every((path) => sources.has(path));

  const claimFacts = { ...facts, tree: target, edited: governed.flatMap(({ plan }) => plan ?? []) };
  const signals = facts.signals.filter((signal) => !(planOnly && isInferred(signal)));
  const distinct = new Map(signals.map((signal) => [JSON.stringify(signal), signal]));
  const claims = (await Promise.all([...distinct.values()].map((signal) => resolveSignal(claimFacts, signal)))).flat();

  const reasons: Reason[] = [
    ...claims.map((claim) => ({ ...claim, via: VIA[claim.signal.source], firm: !isInferred(claim.signal) })),
    ...governed.flatMap(({ edit, plan }) => (plan ? tickReasons(plan, edit) : [])),
  ];
  const deliveries = deliveriesOf(reasons, target)
    // A mention of a finished phase has nothing to offer.
    .filter(({ advisory, phase }) => !advisory || phase.status !== "done" || config.requireLink);
  return { deliveries, claims, planEdits, planOnly, pins: claims.map(pinOf) };
}

interface Reason extends Located {
  tasks: Item[];
  via: string;
  /** It links the PR for judgement even when it claims no task. */
  firm: boolean;
}

function tickReasons(plan: Plan, edit: PlanEdit): Reason[] {
  return plan.phases.flatMap((phase) => {
    const { items, status } = ownTicks(edit, phase.id);
    const open = items.flatMap((item) => counterpart(phase, item) ?? []).filter(({ done }) => !done);
    if (open.length === 0 && !(status && phase.status !== "done")) return [];
    return [{ plan, phase, tasks: open.filter(({ role }) => role === "task"), via: "its own ticks", firm: true }];
  });
}

function deliveriesOf(reasons: Reason[], target: FileTree): Delivery[] {
  const groups = groupBy(reasons, ({ plan, phase }) => `${plan.path}\n${phase.id}`);
  return [...groups.values()]
    .flatMap(([first, ...others]): Delivery[] => {
      if (!first) return [];
      const { plan, phase } = first;
      const group = [first, ...others];
      const ids = new Set(group.flatMap(({ tasks }) => tasks.map(({ id }) => id)));
      const claims = tasksOf(phase).filter(({ id }) => ids.has(id));
      const advisory = claims.length === 0 && !group.some(({ firm }) => firm);
      const via = [...new Set(group.map((reason) => reason.via))];
      const delivery = { plan, phase, newPlan: !target.blobs.has(plan.path), claims, advisory, via, completes: false };
      return [{ ...delivery, completes: completes(delivery) }];
    })
    .sort((a, b) => a.plan.path.localeCompare(b.plan.path, "en", { numeric: true }) || a.phase.line - b.phase.line);
}

/** The open tasks that are not claimed. A task that holds others is ticked with the last of them. */
export function remainingTasks({ phase, claims }: Delivery): Item[] {
  const claimed = new Set(claims.map(({ id }) => id));
  const children = groupBy(tasksOf(phase), ({ parent }) => parent);
  const isEarned = ({ id, done }: Item): boolean => {
    const nested = children.get(id) ?? [];
    return !done && (claimed.has(id) || (nested.some(isEarned) && nested.every((task) => task.done || isEarned(task))));
  };
  return tasksOf(phase).filter((task) => !task.done && !isEarned(task));
}

function completes(delivery: Delivery): boolean {
  const { status } = delivery.phase;
  return !delivery.advisory && status !== "done" && status !== "skipped" && remainingTasks(delivery).length === 0;
}

/**
 * Takes the progress of the tasks that a PR does not claim from a later tree: the target's tip once the PR is merged,
 * with the ticks that wait in the tick PR. A task that the later plan has gained keeps the phase open.
 */
export async function withLaterProgress(
  { plans, diff }: Pick<LinkFacts, "plans" | "diff">,
  later: FileTree,
  delivery: Delivery,
): Promise<Delivery> {
  const { plan, phase, claims } = delivery;
  const laterPlan = (await plans.read(later, plan.path)) ?? (await plans.read(later, renamedTo(diff, plan.path)));
  const laterPhase = phaseIn(laterPlan, phase.id);
  if (!laterPhase) return delivery;
  const claimed = new Set(claims);
  const follow = (item: Item): Item =>
    item.role !== "task" || claimed.has(item)
      ? item
      : { ...item, done: counterpart(laterPhase, item)?.done ?? item.done };
  const gained = tasksOf(laterPhase)
    .filter((task) => !task.done && !counterpart(phase, task))
    .map((task) => (phase.items.some(({ id }) => id === task.id) ? { ...task, id: `${task.id}+` } : task));
  const current = { ...phase, items: [...phase.items.map(follow), ...gained] };
  const phases = plan.phases.map((other) => (other.id === phase.id ? current : other));
  const next = { ...delivery, plan: { ...plan, phases }, phase: current };
  return { ...next, completes: completes(next) };
}
