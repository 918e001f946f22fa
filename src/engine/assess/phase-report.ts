import type { TaskBacking } from "../../backing/types.js";
import { ignoreInputError } from "../../errors.js";
import type { GateResult } from "../../gates/types.js";
import { remainingTasks } from "../../link/completion.js";
import { locatePhases, planOption } from "../../link/locate.js";
import { ticksOf } from "../../link/own-ticks.js";
import type { LinkedPhase } from "../../link/types.js";
import { counterpart } from "../../plan/identity.js";
import { isFinished } from "../../plan/phase.js";
import { unblockedBy } from "../../plan/roadmap/roadmap.js";
import type { Item } from "../../plan/types.js";
import { planName } from "../../report/plan-name.js";
import type { PhaseReport, TaskReport } from "../../report/types.js";
import { taskEvidence } from "../../review/spec/evidence.js";
import { hasDeferredGate } from "../verdict.js";
import { holdsTickBack, readCodeOf } from "./backing.js";
import type { EvaluationInput } from "./input.js";

/** What a report says of one linked phase. */
export async function reportPhase(
  input: EvaluationInput,
  linkedPhase: LinkedPhase,
  gates: GateResult[],
): Promise<PhaseReport> {
  const { plans, progress, config } = input;
  const { plan, phase, claims, advisory, newPlan, via } = linkedPhase;
  const own = ticksOf(linkedPhase, input.planEdits);
  const tickedIds = new Set(own.items.map((item) => counterpart(phase, item)?.id));
  const backings = await readCodeOf(input).backings();
  const tasks = claims.map((task) =>
    reportTask(input, task, backings.get(task), tickedIds.has(task.id)),
  );
  const withheldIds = tasks.filter(({ withheld }) => withheld).map(({ id }) => id);
  const leavesGate = hasDeferredGate(gates, plan.path, phase.id);
  const completes = linkedPhase.completes && withheldIds.length === 0 && !leavesGate;
  const unblocks = completes ? await unblockedBy(plans, progress, config, linkedPhase) : [];
  return {
    plan: plan.path,
    planName: planName(plan),
    planPhases: plan.phases.length,
    finishesPlan: completes && finishesPlan(input.linkedPhases, linkedPhase),
    id: phase.id,
    title: phase.title,
    line: phase.line,
    claims: tasks,
    hints: phase.hints,
    remaining: withheldIds.concat(remainingTasks(linkedPhase).map(({ id }) => id)),
    completes,
    selfTicked: own.items.length > 0 || own.status,
    advisory,
    newPlan,
    via,
    unblocks,
    command: await suggestCommand(input, linkedPhase),
  };
}

function reportTask(
  input: EvaluationInput,
  task: Item,
  backing: TaskBacking | undefined,
  ticked: boolean,
): TaskReport {
  const { found = [], missing = [], state = "unchecked" } = backing ?? {};
  // A task that says there was nothing to do is not shown done by a file that changed.
  const plannedFiles = backing?.excuse ? [] : taskEvidence(task, input.diff);
  const evidence = [...new Set(plannedFiles.concat(found.map(({ path }) => path)))];
  const isWithheld = !ticked && backing !== undefined && holdsTickBack(input, backing);
  return {
    id: task.id,
    text: task.text,
    line: task.line,
    backing: state === "unchecked" && evidence.length > 0 ? "backed" : state,
    evidence,
    found,
    missing,
    ticked,
    withheld: isWithheld || undefined,
  };
}

function finishesPlan(linkedPhases: LinkedPhase[], { plan }: LinkedPhase): boolean {
  const completed = linkedPhases.filter(
    (other) => other.completes && other.plan.path === plan.path,
  );
  const completedIds = new Set(completed.map(({ phase }) => phase.id));
  return plan.phases.every((phase) => isFinished(phase) || completedIds.has(phase.id));
}

/** The command that claims a phase. It names the plan only where the id would not do. */
async function suggestCommand(input: EvaluationInput, linkedPhase: LinkedPhase): Promise<string> {
  const command = `/phase-gate ${linkedPhase.phase.id}`;
  if (!linkedPhase.advisory || (await isFoundById(input, linkedPhase))) return command;
  return `${command} ${planOption(linkedPhase.plan.path)}`;
}

async function isFoundById(input: EvaluationInput, { plan, phase }: LinkedPhase): Promise<boolean> {
  const { plans, target, config, ciTrigger } = input;
  const branch = ciTrigger.kind === "pull" ? ciTrigger.headBranch : undefined;
  const search = { plans, tree: target, config, branch };
  const selection = { phases: [phase.id], tasks: [] };
  const found = await locatePhases(search, selection).catch(ignoreInputError);
  return found?.[0]?.plan.path === plan.path;
}
