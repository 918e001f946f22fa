import { posix } from "node:path";
import type { Config } from "../../config/types.js";
import { InputError, inputError } from "../../errors.js";
import type { FileTree } from "../../files/tree.js";
import { filePhase } from "../file-phase.js";
import { naturalOrder } from "../identity.js";
import {
  isFinished,
  isSamePhase,
  isSettled,
  itemsOf,
  type PlannedPhase,
  tasksOf,
} from "../phase.js";
import type { PlanReader } from "../reader.js";
import type { Item, PhaseStatus, Plan } from "../types.js";

export interface Count {
  done: number;
  total: number;
}

/** A phase, and where it stands among the others. */
export interface RoadmapEntry extends PlannedPhase {
  /** `blocked` is a phase that waits for another, or that the plan itself calls blocked. */
  state: "done" | "skipped" | "ready" | "blocked";
  tasks: Count;
  gates: Count;
  dependencies: PlannedPhase[];
  /** The dependencies that are not finished. */
  blockers: PlannedPhase[];
}

export interface Roadmap {
  plans: { plan: Plan; phases: RoadmapEntry[] }[];
  /** Plans that could not be read. One bad file does not hide the others. */
  refused: { path: string; message: string; fix: string }[];
  /** How many more plans there are, where reading all would cost too much. */
  unread?: number;
}

/** Phases that belong together: those of one file, or of a folder's files of one phase each. */
export interface PhaseSeries {
  /** The file, or the folder with a closing slash. */
  name: string;
  phases: RoadmapEntry[];
}

const PHASE_FOLDER = /(?<=^|\/)(?:phase|stage|milestone)[-_ ]?\d[^/]*\/$/i;
const LONG_SERIES = 50;
const NEXT_IN_LONG_SERIES = 3;

export async function readRoadmap(
  reader: PlanReader,
  tree: FileTree,
  paths: string[],
): Promise<Roadmap> {
  const roadmap: Roadmap = { plans: [], refused: [] };
  const seen = new Set<string>();
  await reader.prepare?.(tree, paths);
  const readings = paths.map(async (path) => ({
    path,
    plan: await reader.read(tree, path).catch(inputError),
  }));
  for (const { path, plan } of await Promise.all(readings)) {
    if (plan instanceof InputError) {
      roadmap.refused.push({ path, message: plan.message, fix: plan.fix });
    } else if (plan && plan.phases.length > 0 && !seen.has(plan.path)) {
      seen.add(plan.path);
      const phases = await Promise.all(
        plan.phases.map((phase) => readRoadmapEntry(reader, tree, { plan, phase })),
      );
      roadmap.plans.push({ plan, phases });
    }
  }
  return roadmap;
}

/** A dependency that names no known phase blocks nothing: `lint` reports it. */
export async function readRoadmapEntry(
  reader: PlanReader,
  tree: FileTree,
  { plan, phase }: PlannedPhase,
): Promise<RoadmapEntry> {
  const found = await Promise.all(phase.dependsOn.map((id) => reader.findPhase(tree, plan, id)));
  const dependencies = found.filter((dependency) => dependency !== undefined);
  const unfinished = dependencies.filter((dependency) => !isSettled(dependency, plan));
  const status = standingOf({ plan, phase });
  const blockers = status === "done" || status === "skipped" ? [] : unfinished;
  return {
    plan,
    phase,
    state: stateOf(status, blockers),
    tasks: count(tasksOf(phase)),
    gates: count(itemsOf(phase, "gate")),
    dependencies,
    blockers,
  };
}

/** An open phase is no work to offer when it is parked, or when its plan calls itself closed. */
function standingOf({ plan, phase }: PlannedPhase): PhaseStatus {
  if (isFinished(phase)) return phase.status;
  return phase.parked ? "skipped" : (plan.status ?? phase.status);
}

function stateOf(status: PhaseStatus, blockers: PlannedPhase[]): RoadmapEntry["state"] {
  if (status !== "open") return status;
  return blockers.length > 0 ? "blocked" : "ready";
}

function count(items: Item[]): Count {
  return { done: items.filter(({ done }) => done).length, total: items.length };
}

/** The ids of the phases that wait for `finished` and for nothing else. */
export async function unblockedBy(
  reader: PlanReader,
  tree: FileTree,
  config: Config,
  finished: PlannedPhase,
): Promise<string[]> {
  const paths = possibleDependents(finished.plan, () => reader.discover(tree, config.plans));
  const { plans } = await readRoadmap(reader, tree, paths);
  return plans
    .flatMap(({ phases }) => phases)
    .filter((other) => waitsOnlyFor(other, finished))
    .map(({ phase }) => phase.id);
}

/**
 * Only files that are named after their phases can depend on each other. In a very long series,
 * the few that come next stand for the rest, since each costs a request.
 */
function possibleDependents(plan: Plan, discover: () => string[]): string[] {
  if (!filePhase(plan.path)) return [plan.path];
  const series = seriesFiles(plan, discover).filter((path) => filePhase(path));
  if (series.length <= LONG_SERIES) return series;
  const later = series.filter((path) => naturalOrder(path, plan.path) > 0);
  return later.slice(0, NEXT_IN_LONG_SERIES);
}

function waitsOnlyFor({ phase, blockers }: RoadmapEntry, finished: PlannedPhase): boolean {
  if (phase.status !== "open" || blockers.length === 0) return false;
  return blockers.every((blocker) => isSamePhase(blocker, finished));
}

/** The files that a plan's phases lie in: its own, and its siblings' if it has only one phase. */
export function seriesFiles(plan: Plan, discover: () => string[]): string[] {
  if (plan.phases.length > 1) return [plan.path];
  const folder = seriesFolder(plan.path);
  const all = new Set([plan.path, ...discover()]);
  const files = [...all].filter((path) => seriesFolder(path) === folder);
  // So many files that are not named after phases are each a plan of their own.
  const isCollection = files.length > LONG_SERIES && !filePhase(plan.path);
  return isCollection ? [plan.path] : files;
}

export function groupBySeries({ plans }: Roadmap): PhaseSeries[] {
  const byKey = new Map<string, PhaseSeries>();
  const inOrder = plans.toSorted((a, b) => naturalOrder(a.plan.path, b.plan.path));
  for (const { plan, phases } of inOrder) {
    const key = plan.phases.length > 1 ? plan.path : seriesFolder(plan.path);
    const earlier = byKey.get(key);
    // A series is named after its file until a second file joins it.
    if (earlier) byKey.set(key, { name: key, phases: earlier.phases.concat(phases) });
    else byKey.set(key, { name: plan.path, phases });
  }
  return [...byKey.values()];
}

/** A file's folder, or the one above where each phase has a folder of its own. */
export function seriesFolder(path: string): string {
  return `${posix.dirname(path)}/`.replace(PHASE_FOLDER, "") || "./";
}
