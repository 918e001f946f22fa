import type { GateResult, GateStatus } from "../../../gates/types.js";
import type { LinkedPhase } from "../../../link/types.js";
import { counterpart } from "../../../plan/identity.js";
import { tasksOf } from "../../../plan/phase.js";
import { pairWithRewrites } from "../../../plan/rewrites.js";
import type { Item } from "../../../plan/types.js";
import { count, listed, phaseName, taskName } from "../../../text/wording.js";
import { severityOf } from "../../rule.js";
import type { SpecInput, SpecObservation, SpecRule } from "../input.js";
import { findMarkedProgress, type MarkedProgress } from "../progress.js";
import { blocksEdit, planWeakened } from "./plan-weakened.js";

/** A failed, pending or unproven gate holds the verdict back. These would let a tick through. */
const WHY_UNEARNED: Partial<Record<GateStatus, string>> = {
  deferred: "nothing has proven",
  waived: "was waived, not proven",
};

/** "(optional manual step)" may be about the task or about its last word, so it stays a task. */
const SEEMS_OPTIONAL = /\((?:optional|if needed|if necessary)\b[^()]{0,80}\)\.?$/i;

/** The PR marks progress in the plan that it has not earned, or that the config forbids. */
export const prematureTick: SpecRule<"premature-tick"> = {
  id: "premature-tick",
  defaultSeverity: "blocking",
  check,
};

function check(input: SpecInput): SpecObservation[] {
  const marked = input.planEdits.flatMap((edit) => findMarkedProgress(edit, input.linkedPhases));
  if (input.config.ticksInPr === "forbid") {
    return marked.flatMap((progress) => checkForbidden(progress) ?? []);
  }
  return marked.flatMap((progress) => {
    const onStatus = checkStatus(input, progress);
    const onGates = progress.ticks.map((item) => checkGateTick(input, progress, item));
    return [onStatus, ...onGates].filter((observation) => observation !== undefined);
  });
}

function checkForbidden(progress: MarkedProgress): SpecObservation | undefined {
  const { plan, phase, ticks, marksDone } = progress;
  const [firstTick] = ticks;
  if (!firstTick && !marksDone) return undefined;
  const name = phaseName(phase.id);
  const tickedIds = listed(ticks.map(({ id }) => id));
  const action = firstTick ? `ticks ${tickedIds} of ${name}` : `marks ${name} done`;
  return {
    path: firstTick?.path ?? plan.path,
    line: (firstTick ?? phase).line,
    message: `This pull request ${action}, and \`ticks_in_pr\` is \`forbid\`.`,
    fix: "Undo that, and claim the work with a `/phase-gate` comment. The ticks follow the merge.",
  };
}

function checkStatus(input: SpecInput, progress: MarkedProgress): SpecObservation | undefined {
  const { phase, marksDone, linkedPhase } = progress;
  if (!marksDone || linkedPhase?.completes) return undefined;
  const claimedIds = new Set(linkedPhase?.claims.map(({ id }) => id));
  const tasks = tasksOf(linkedPhase?.phase ?? phase);
  const tasksLeft = tasks.filter(({ id, done }) => !done && !claimedIds.has(id));

  if (tasksLeft.length === 0) {
    // With every task ticked before, the status only catches up.
    if (tasksOf(phase).some(({ box }) => box)) return undefined;
    return describeEarlyStatus(progress, "without delivering it", "not delivered");
  }
  if (isReportedAsWeakening(input, progress, tasksLeft)) return undefined;
  const names = listed(tasksLeft.map(({ id }) => taskName(id)));
  const summary = `${count(tasksLeft.length, "task")} left`;
  const mild = tasksLeft.every(({ text }) => SEEMS_OPTIONAL.test(text));
  return { ...describeEarlyStatus(progress, `with ${names} left over`, summary), mild };
}

function describeEarlyStatus(
  { plan, phase }: MarkedProgress,
  detail: string,
  summary: string,
): SpecObservation {
  const name = phaseName(phase.id);
  return {
    path: plan.path,
    line: phase.line,
    message: `This pull request marks ${name} done ${detail}.`,
    series: {
      subjects: "phases",
      predicate: "are marked done too early",
      name: `${name} (${summary})`,
    },
    fix: "Put the status back, or deliver and tick the whole phase.",
  };
}

/**
 * Whether the tasks left over are those that the PR drops or rewrites, which `plan-weakened`
 * reports. That is enough, unless the phase would also read as done with a deferred gate.
 */
function isReportedAsWeakening(
  input: SpecInput,
  { plan, oldPhase, phase, linkedPhase }: MarkedProgress,
  tasksLeft: Item[],
): boolean {
  if (!oldPhase || severityOf(planWeakened, input.config) !== "blocking") return false;
  const pairs = pairWithRewrites(oldPhase, phase);
  const oldTasks = tasksLeft.map((task) => counterpart(oldPhase, task));
  const isStillOpen = (task: Item | undefined): boolean => !task || pairs.get(task)?.done === false;
  if (oldTasks.some(isStillOpen)) return false;
  if (tasksOf(phase).some(({ done }) => !done)) return false;

  const edit = input.planEdits.find(({ after }) => after === plan);
  if (edit && blocksEdit(input, edit)) return true;
  const deferred = input.gates.filter(({ status }) => status === "deferred");
  return !deferred.some(({ source }) => !source || source.phase === linkedPhase?.phase.id);
}

function checkGateTick(
  input: SpecInput,
  { plan, linkedPhase }: MarkedProgress,
  item: Item,
): SpecObservation | undefined {
  if (item.role !== "gate" || !linkedPhase) return undefined;
  const gate = findGateResult(input, linkedPhase, item);
  const why = gate && WHY_UNEARNED[gate.status];
  if (!why) return undefined;
  return {
    path: item.path ?? plan.path,
    line: item.line,
    mild: gate.status === "waived",
    message: `This pull request ticks the gate ${gate.id}, which ${why}.`,
    series: {
      subjects: "gates",
      predicate: "are ticked, but have not passed",
      name: `${gate.id} (${gate.status})`,
    },
    fix: "Untick it. A gate is ticked after the merge, once it has passed.",
  };
}

function findGateResult(
  { gates }: SpecInput,
  { plan, phase }: LinkedPhase,
  item: Item,
): GateResult | undefined {
  const id = counterpart(phase, item)?.id;
  return gates.find(
    ({ source }) => source?.plan === plan.path && source.phase === phase.id && source.item === id,
  );
}
