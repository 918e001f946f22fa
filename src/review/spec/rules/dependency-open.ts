import { editOf } from "../../../link/own-ticks.js";
import type { LinkedPhase } from "../../../link/types.js";
import { canonicalId, counterpart, sameId } from "../../../plan/identity.js";
import { samePhase } from "../../../plan/pairing.js";
import { isFinished, isSettled, type PlannedPhase, tasksOf } from "../../../plan/phase.js";
import type { Item, Phase } from "../../../plan/types.js";
import { phaseName, taskName } from "../../../text/wording.js";
import { planLine } from "../declared.js";
import type { SpecInput, SpecObservation, SpecRule } from "../input.js";
import { explainOvertaken, isClearedAway, isOnlyAdvice, isUnderWay } from "../overtaken.js";
import { findWriteUp } from "../write-ups.js";

interface TaskInPhase {
  phase: Phase;
  item: Item;
}

/** A linked phase or a claimed task depends on work that is not done. */
export const dependencyOpen: SpecRule<"dependency-open"> = {
  id: "dependency-open",
  defaultSeverity: "blocking",
  check,
};

async function check(input: SpecInput): Promise<SpecObservation[]> {
  const { linkedPhases } = input;
  const phaseChecks = linkedPhases.flatMap((linkedPhase) =>
    linkedPhase.phase.dependsOn.map((id) => checkNeededPhase(input, linkedPhase, id)),
  );
  const onPhases = (await Promise.all(phaseChecks)).filter((found) => found !== undefined);
  const onTasks = linkedPhases.flatMap((linkedPhase) => checkNeededTasks(input, linkedPhase));
  return onPhases.concat(onTasks);
}

async function checkNeededPhase(
  input: SpecInput,
  linkedPhase: LinkedPhase,
  id: string,
): Promise<SpecObservation | undefined> {
  const place = planLine(linkedPhase, linkedPhase.phase);
  const dependency = `${phaseName(linkedPhase.phase.id)} depends on ${phaseName(id)}`;
  const onTarget = await input.findPhase(linkedPhase.plan, id);
  // A sibling file that is new in the PR is not on the target branch yet.
  const needed = onTarget ?? input.linkedPhases.find(({ phase }) => sameId(phase.id, id));
  if (!needed) {
    if (isClearedAway(id, linkedPhase.plan)) return undefined;
    return {
      ...place,
      mild: true,
      message: `${dependency}, which no plan has.`,
      series: {
        subjects: "dependencies",
        predicate: "are on phases that no plan has",
        name: dependency,
      },
      fix: "Correct the dependency in the plan. `phase-gate lint` lists such mistakes.",
    };
  }

  const deliveredHere = input.linkedPhases.find(
    ({ plan, phase }) => plan.path === needed.plan.path && sameId(phase.id, needed.phase.id),
  );
  if (isSettled(needed, linkedPhase.plan)) return undefined;
  if (deliveredHere?.completes || deliveredHere === linkedPhase) return undefined;

  if (isWrittenUpHere(input, needed)) return undefined;

  const overtaken = await explainOvertaken(needed, linkedPhase, input);
  if (overtaken) {
    return {
      ...place,
      mild: true,
      message: `${dependency}, which is not marked done, though ${overtaken}.`,
      series: {
        subjects: "dependencies",
        predicate: "were overtaken, but are not marked done",
        name: `${phaseName(id)} (${overtaken})`,
      },
      fix: "Mark what has shipped as done in the plan, here or on the target branch.",
    };
  }
  return {
    ...place,
    mild: isOnlyAdvice(needed, linkedPhase, deliveredHere),
    message: `${dependency}, which is not done.`,
    series: { subjects: "dependencies", predicate: "are not done", name: dependency },
    fix: "Merge that phase first, or deliver all of it in this pull request too.",
  };
}

/** The PR marks the phase done and has its write-up. Boxes left open are `premature-tick`'s. */
function isWrittenUpHere(input: SpecInput, needed: PlannedPhase): boolean {
  const isMarkedDone = findEdited(input, needed)?.status === "done";
  return isMarkedDone && findWriteUp(needed, input.head) !== undefined;
}

/** The phase as the PR's own copy of its plan has it. */
function findEdited({ planEdits }: SpecInput, { plan, phase }: PlannedPhase): Phase | undefined {
  return samePhase(phase, plan, editOf(plan, planEdits)?.after);
}

function checkNeededTasks(input: SpecInput, linkedPhase: LinkedPhase): SpecObservation[] {
  const tasksById = indexTasks(linkedPhase);
  const claimsByPhase = indexClaims(input, linkedPhase.plan.path);
  const observations: SpecObservation[] = [];
  for (const task of linkedPhase.claims) {
    for (const id of task.dependsOn) {
      const needed = tasksById.get(canonicalId(id));
      if (!needed) continue;
      const { phase, item } = needed;
      const isOwnParent = phase === linkedPhase.phase && item.id === task.parent;
      if (isOwnParent || isFinished(phase)) continue;
      if (isDoneOrClaimed(phase, item, claimsByPhase.get(phase.id))) continue;
      observations.push(describeOpenTask(input, linkedPhase, task, needed));
    }
  }
  return observations;
}

function describeOpenTask(
  input: SpecInput,
  linkedPhase: LinkedPhase,
  task: Item,
  needed: TaskInPhase,
): SpecObservation {
  const name = taskName(task.id);
  const neededName = taskName(needed.item.id);
  const where = needed.phase === linkedPhase.phase ? "" : ` of ${phaseName(needed.phase.id)}`;
  return {
    ...planLine(linkedPhase, task),
    // An earlier PR that delivered a task with no box left no mark.
    mild: !needed.item.box || isUnderWay(task) || isAddedHere(input, linkedPhase, task),
    message: `${name} depends on ${neededName}${where}, which is neither done nor claimed here.`,
    series: {
      subjects: "dependencies",
      predicate: "are neither done nor claimed here",
      name: `${name} on ${neededName}`,
    },
    fix: "Merge the needed work first, or claim it too if this pull request delivers it.",
  };
}

/** The PR itself writes the task down, and with it the dependency. */
function isAddedHere({ planEdits }: SpecInput, linkedPhase: LinkedPhase, task: Item): boolean {
  const { plan, phase, newPlan } = linkedPhase;
  const before = editOf(plan, planEdits)?.before;
  if (!before) return newPlan === true;
  return !counterpart(samePhase(phase, plan, before), task.rewords ?? task);
}

/**
 * The tasks that a dependency can name. Positions repeat in every phase, so a task of another
 * phase counts only if the author named it, and gave that name to no other.
 */
function indexTasks(linkedPhase: LinkedPhase): Map<string, TaskInPhase | undefined> {
  const tasks = new Map<string, TaskInPhase | undefined>();
  for (const phase of linkedPhase.plan.phases) {
    for (const item of tasksOf(phase).filter(({ named }) => named)) {
      const id = canonicalId(item.id);
      const isAmbiguous = tasks.has(id);
      tasks.set(id, isAmbiguous ? undefined : { phase, item });
    }
  }
  for (const item of tasksOf(linkedPhase.phase)) {
    tasks.set(canonicalId(item.id), { phase: linkedPhase.phase, item });
  }
  return tasks;
}

/** The ids of the tasks that the PR claims in one plan, by the id of their phase. */
function indexClaims(input: SpecInput, planPath: string): Map<string, Set<string>> {
  const claimsByPhase = new Map<string, Set<string>>();
  for (const { plan, phase, claims } of input.linkedPhases) {
    if (plan.path !== planPath) continue;
    claimsByPhase.set(phase.id, new Set(claims.map(({ id }) => id)));
  }
  return claimsByPhase;
}

/** A task with subtasks is ticked with the last of them. */
function isDoneOrClaimed(phase: Phase, task: Item, claimed: Set<string> | undefined): boolean {
  if (task.done || claimed?.has(task.id)) return true;
  const subtasks = tasksOf(phase).filter(({ parent }) => parent === task.id);
  if (subtasks.length === 0) return false;
  return subtasks.every((subtask) => isDoneOrClaimed(phase, subtask, claimed));
}
