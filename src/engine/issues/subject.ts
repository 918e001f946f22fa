import { InputError } from "../../errors.js";
import type { FileTree } from "../../files/tree.js";
import { locatePhases } from "../../link/locate.js";
import { looksLikeId, type Selection } from "../../link/selection.js";
import { meansWholePhase, selectTasksIn } from "../../link/tasks.js";
import { shortHash } from "../../plan/identity.js";
import { type PlannedPhase, phaseIn } from "../../plan/phase.js";
import { readRoadmapEntry } from "../../plan/roadmap/roadmap.js";
import { isUnfinished, type TrackedPhase } from "../../report/roadmap/issue.js";
import { codeSpan } from "../../text/escape.js";
import type { IssueRecord } from "./record.js";
import type { Survey } from "./survey.js";
import type { Thread } from "./thread.js";

type TrackedState = "ready" | "blocked" | "done" | "skipped";

/** What an issue tracks. */
export type Subject =
  | { kind: "none" }
  | { kind: "problem"; error: InputError }
  | { kind: "phases"; phases: TrackedPhase[]; state: TrackedState };

export function isDone(subject: Subject): boolean {
  return subject.kind === "phases" && subject.state === "done";
}

export function selectionHash({ phases, tasks, plan }: Selection): string {
  return shortHash(JSON.stringify([phases, tasks, plan]));
}

/** What the record holds about the selection that now stands. A new selection starts afresh. */
export function pinnedOn({ record, asked }: Thread): IssueRecord["pinned"] {
  if (!asked || !record?.pinned) return undefined;
  if (record.pinned.selection !== selectionHash(asked.selection)) return undefined;
  return record.pinned;
}

/** What an issue tracks, as it stands on the target branch or in another tree. */
export async function readSubject(
  survey: Survey,
  thread: Thread,
  otherTree?: FileTree,
): Promise<Subject> {
  const { asked } = thread;
  if (!asked) return { kind: "none" };
  const { plans } = survey.context;
  const { config, tree: targetTree } = await survey.target();
  const tree = otherTree ?? targetTree;
  const pin = pinnedOn(thread);
  try {
    const found = pin
      ? await Promise.all(pin.phases.map((phase) => findPinned(survey, tree, phase)))
      : await locatePhases({ plans, tree, config }, asked.selection);
    const phases = await trackPhases(survey, tree, found, asked.selection);
    return { kind: "phases", phases, state: stateOf(phases) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (asked.commanded || pin) return { kind: "problem", error };
    // "Phase: design" in a bug report, or any phase in a repository with no plan, was not meant for
    // us.
    if (!asked.selection.phases.some(looksLikeId)) return { kind: "none" };
    if (plans.discover(tree, config.plans).length === 0) return { kind: "none" };
    return { kind: "problem", error };
  }
}

async function trackPhases(
  survey: Survey,
  tree: FileTree,
  found: PlannedPhase[],
  selection: Selection,
): Promise<TrackedPhase[]> {
  const phases = found.map(({ phase }) => phase);
  const whole = phases.some((phase) => meansWholePhase(phase, selection.tasks));
  const tasks = selectTasksIn(phases, selection.tasks);
  const entries = await Promise.all(
    found.map((planned) => readRoadmapEntry(survey.context.plans, tree, planned)),
  );
  return entries.map((entry, index) => ({ entry, tasks: tasks[index] ?? [], whole }));
}

async function findPinned(
  survey: Survey,
  tree: FileTree,
  pin: { plan: string; id: string },
): Promise<PlannedPhase> {
  const plan = await survey.context.plans.read(tree, pin.plan);
  const phase = phaseIn(plan, pin.id);
  if (plan && phase) return { plan, phase };
  throw new InputError(
    `Phase ${codeSpan(pin.id)} is no longer in ${codeSpan(pin.plan)}.`,
    "Comment `/phase-gate ID plan=PATH` if it moved, or `/phase-gate unlink`.",
  );
}

function stateOf(phases: TrackedPhase[]): TrackedState {
  const unfinished = phases.filter(isUnfinished);
  if (unfinished.some(({ entry }) => entry.state === "ready")) return "ready";
  if (unfinished.length > 0) return "blocked";
  if (phases.every(({ entry }) => entry.state === "skipped")) return "skipped";
  return "done";
}
