import { groupBy } from "../../group-by.js";
import { canonicalId } from "../identity.js";
import { resolveDependencies } from "../items/dependencies.js";
import { createIdRegister } from "../items/ids.js";
import { withImpliedGatesLast } from "../items/implied-gates.js";
import { cycleProblems } from "../lint/cycles.js";
import { disagreements, planStatusProblems, trackerProblems } from "../lint/status.js";
import { taskProblems } from "../lint/tasks.js";
import { decideStatus, type PhaseDraft, type PlanDraft } from "../plan-draft.js";
import { markRepeats } from "../repeats.js";
import { showsDone, statusOf } from "../status/marks.js";
import type { Item, Phase, Problem } from "../types.js";
import type { PlanReading } from "./types.js";

interface PhaseIndex {
  all: PhaseDraft[];
  byId: Map<string, PhaseDraft[]>;
}

/** The "P" of "P2". */
const SHORT_FOR_PHASE = /^P(?=\d)/;

const NOTHING_READ: Problem = {
  line: 1,
  message: "No task and no gate was found in this plan.",
  fix: "Write each task as a checkbox: `- [ ] Add the cart`.",
};

/** Settles what needs the whole plan and its companions: gate numbers, statuses, dependencies. */
export function finishPlan(draft: PlanDraft): PlanReading {
  const { phases: drafts, marks: planMarks, otherMarks, itemMarks, ownStatus, ...plan } = draft;
  resolveDependencies(drafts.flatMap(({ items }) => items));

  const status = ownStatus && statusOf(ownStatus);
  if (status && status !== "open") plan.status = status;

  const index = { all: drafts, byId: groupBy(drafts, ({ id }) => canonicalId(id)) };
  const phases = drafts.map((phase) => finishPhase(phase, index));
  const phaseMarks = new Map(
    drafts.map(({ id, marks, trackers = [] }) => [id, marks.concat(trackers)]),
  );

  const problems = plan.problems.concat(
    isEmpty(phases) ? [NOTHING_READ] : [],
    phases.flatMap((phase, at) => disagreements(plan.path, phase, drafts[at]?.marks ?? [])),
    phases.flatMap((phase, at) => trackerProblems(phase, drafts[at]?.trackers ?? [])),
    planStatusProblems(ownStatus, phases),
    taskProblems(phases),
    cycleProblems(phases, "Phase"),
  );
  problems.sort((a, b) => a.line - b.line);
  return { plan: { ...plan, phases, problems }, phaseMarks, planMarks, otherMarks, itemMarks };
}

function finishPhase(draft: PhaseDraft, index: PhaseIndex): Phase {
  const { marks, trackers, body, ...fields } = draft;
  const status = decideStatus(draft);
  const items = withImpliedGatesLast(draft.items);
  numberGates(items);
  markRepeats(items);

  const dependsOn = resolvePhaseDependencies(draft, index);
  const phase: Phase = { ...fields, items, status, dependsOn };
  if (status !== "done") return phase;

  if (!marks.some(showsDone)) phase.doneByBoxes = true;
  if (trackers?.some((mark) => !showsDone(mark))) phase.trackerLags = true;
  for (const item of phase.items) {
    if (!item.box && item.role !== "note") item.done = true;
  }
  return phase;
}

/** The dependencies under the ids that their phases have. An unknown id stays as written. */
function resolvePhaseDependencies(phase: PhaseDraft, { all, byId }: PhaseIndex): string[] {
  // In phase `v2/3`, "depends on 2" means `v2/2` before any other phase 2.
  const qualifier = phase.id.slice(0, phase.id.indexOf("/") + 1);
  const resolved = new Set<string>();
  for (const written of phase.dependsOn) {
    const spellings = [qualifier + written, written, written.replace(SHORT_FOR_PHASE, "")];
    const named = spellings.map((spelling) => byId.get(canonicalId(spelling))).find(Boolean);
    const dependency = named?.[0] ?? all.find((other) => holdsTask(other, written));
    const id = dependency?.id ?? written;
    // A task may wait for another of its own phase, which is no cycle.
    const isOwnTask = id === phase.id && holdsTask(phase, written);
    if (!isOwnTask) resolved.add(id);
  }
  return [...resolved];
}

/** "Depends on 1.2" may name a task of phase 1, and is then a dependency on that phase. */
function holdsTask(phase: PhaseDraft, taskId: string): boolean {
  return taskId.startsWith(`${phase.id}.`) && phase.items.some(({ id }) => id === taskId);
}

function isEmpty([first, second]: Phase[]): boolean {
  return !second && !first?.items.length && !first?.files.length;
}

/** Gates own the ids `G1`, `G2` and so on, so a task that has one of them gives way. */
function numberGates(items: Item[]): void {
  const takeId = createIdRegister();
  const gates = items.filter(({ role }) => role === "gate");
  const others = items.filter(({ role }) => role !== "gate");
  for (const [index, gate] of gates.entries()) gate.id = takeId(`G${index + 1}`);
  for (const item of others) item.id = takeId(item.id.replace(/~\d+$/, ""));
}
