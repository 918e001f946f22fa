import type { LinkedPhase } from "../../link/types.js";
import { sameId } from "../../plan/identity.js";
import { isFinished, phaseIn, tasksOf } from "../../plan/phase.js";
import type { Observation } from "../types.js";

/** A stub that names the later work which fills it in is scaffolding that the plan expects. */
export function excusePlannedStub(found: Observation, linkedPhases: LinkedPhase[]): Observation {
  const { leftTo = [] } = found;
  const isLater = (id: string): boolean =>
    isOpenWork(id, linkedPhases) && !isClaimed(id, linkedPhases);
  if (leftTo.length === 0 || !leftTo.every(isLater)) return found;
  return { ...found, mild: true, fix: "Check that nothing relies on it before that work lands." };
}

function isOpenWork(id: string, linkedPhases: LinkedPhase[]): boolean {
  return linkedPhases.some(({ plan }) => {
    const phase = phaseIn(plan, id);
    if (phase) return !isFinished(phase);
    const tasks = plan.phases.filter((each) => !isFinished(each)).flatMap(tasksOf);
    return tasks.some((task) => task.named && !task.done && sameId(task.id, id));
  });
}

function isClaimed(id: string, linkedPhases: LinkedPhase[]): boolean {
  return linkedPhases.some(({ phase, claims }) => {
    return sameId(phase.id, id) || claims.some((task) => task.named && sameId(task.id, id));
  });
}
