import type { Delivery } from "../../../link/types.js";
import { sameId } from "../../../plan/identity.js";
import type { Item, Phase, Plan } from "../../../plan/types.js";
import { phaseName } from "../../../report/wording.js";
import { planLine } from "../declared.js";
import type { Sighting, SpecFacts } from "../facts.js";

interface Located {
  plan: Plan;
  phase: Phase;
}

export async function dependencyOpen(facts: SpecFacts): Promise<Sighting[]> {
  const phases = await Promise.all(
    facts.deliveries.flatMap((delivery) => delivery.phase.dependsOn.map((id) => openPhase(facts, delivery, id))),
  );
  const tasks = facts.deliveries.flatMap((delivery) => {
    return delivery.claims.flatMap((task) => task.dependsOn.flatMap((id) => openTask(facts, delivery, task, id)));
  });
  return [...phases.flat(), ...tasks];
}

async function openPhase(facts: SpecFacts, delivery: Delivery, id: string): Promise<Sighting[]> {
  const place = planLine(delivery, delivery.phase);
  const opening = `${phaseName(delivery.phase.id)} depends on ${phaseName(id)}`;
  // A sibling file that is new in the PR is not on the target yet.
  const needed =
    (await facts.findPhase(delivery.plan, id)) ?? facts.deliveries.find(({ phase }) => sameId(phase.id, id));
  if (!needed) {
    const fix = "Correct the dependency in the plan. `phase-gate lint` lists such mistakes.";
    return [{ ...place, mild: true, message: `${opening}, which no plan has.`, fix }];
  }
  const delivered = deliveryOf(facts, needed);
  if (isClosed(needed.phase) || delivered?.completes || delivered === delivery) return [];
  const tasks = needed.phase.items.filter(({ role }) => role === "task");
  const fix =
    tasks.length > 0 && tasks.every(({ done }) => done)
      ? "Its tasks are all ticked: if it is finished, mark it done on the target branch."
      : "Merge that phase first, or deliver all of it in this pull request too.";
  return [{ ...place, message: `${opening}, which is not done.`, fix }];
}

function openTask(facts: SpecFacts, delivery: Delivery, task: Item, id: string): Sighting[] {
  const needed = findTask(delivery, id);
  if (!needed || isClosed(needed.phase)) return [];
  const { phase, item } = needed;
  const delivered = deliveryOf(facts, { plan: delivery.plan, phase });
  if (phase === delivery.phase && item.id === task.parent) return [];
  if (isCovered(phase, item, new Set(delivered?.claims.map((claim) => claim.id)))) return [];
  const where = phase === delivery.phase ? "" : ` of ${phaseName(phase.id)}`;
  return [
    {
      ...planLine(delivery, task),
      // An earlier PR that delivered a task with no box left no mark.
      mild: !item.box,
      message: `${task.id} depends on ${item.id}${where}, which is neither done nor claimed here.`,
      fix: `Merge ${item.id} first, or claim it too if this pull request delivers it.`,
    },
  ];
}

/** Positions repeat in every phase, so only a name that the author wrote once reaches into another. */
function findTask({ plan, phase }: Delivery, id: string): { phase: Phase; item: Item } | undefined {
  const within = (each: Phase): { phase: Phase; item: Item }[] => {
    return each.items
      .filter((item) => item.role === "task" && sameId(item.id, id))
      .map((item) => ({ phase: each, item }));
  };
  const [near] = within(phase);
  if (near) return near;
  const far = plan.phases.flatMap(within).filter(({ item }) => item.named);
  return far.length === 1 ? far[0] : undefined;
}

/** A task with subtasks is ticked with the last of them. */
function isCovered(phase: Phase, task: Item, claimed: Set<string>): boolean {
  if (task.done || claimed.has(task.id)) return true;
  const subtasks = phase.items.filter(({ role, parent }) => role === "task" && parent === task.id);
  return subtasks.length > 0 && subtasks.every((subtask) => isCovered(phase, subtask, claimed));
}

function isClosed({ status }: Phase): boolean {
  return status === "done" || status === "skipped";
}

function deliveryOf({ deliveries }: SpecFacts, { plan, phase }: Located): Delivery | undefined {
  return deliveries.find((delivery) => delivery.plan.path === plan.path && sameId(delivery.phase.id, phase.id));
}
