import type { Diff } from "../files/diff.js";
import { nameOf } from "../files/paths.js";
import { pairItems, samePhase, wordingOf } from "../plan/pairing.js";
import { isWork, type PlannedPhase } from "../plan/phase.js";
import type { Item, Phase, Plan } from "../plan/types.js";
import { planSlug } from "./plan-names.js";
import type { PlanEdit } from "./types.js";

interface PossibleMove {
  before: Plan;
  after: Plan;
  score: number;
}

/** The share of its work that a plan or a phase takes along when it moves. */
const MOVED = 0.5;

const wordingsByHolder = new WeakMap<Plan | Phase, Set<string>>();

/** Joins each deleted plan and the added plan that is most like it into one edit. */
export function joinMovedPlans(edits: PlanEdit[], diff: Diff): PlanEdit[] {
  const destinations = new Map<Plan, Plan>();
  const taken = new Set<Plan>();
  for (const { before, after } of rankPossibleMoves(edits, diff)) {
    if (destinations.has(before) || taken.has(after)) continue;
    destinations.set(before, after);
    taken.add(after);
  }
  return edits
    .filter(({ after }) => !after || !taken.has(after))
    .map(({ before, after }) => {
      if (after || !before) return { before, after };
      return { before, after: destinations.get(before) };
    });
}

/** The pairs of a deleted and an added plan that are alike enough, the most alike first. */
function rankPossibleMoves(edits: PlanEdit[], diff: Diff): PossibleMove[] {
  const deleted: Plan[] = [];
  const added: Plan[] = [];
  for (const { before, after } of edits) {
    if (before && !after) deleted.push(before);
    if (after && !before) added.push(after);
  }

  const renames = new Map(diff.files.map(({ path, previousPath }) => [path, previousPath]));
  const moves: PossibleMove[] = [];
  for (const before of deleted) {
    for (const after of added) {
      const score = likeness(before, after, renames);
      if (score >= MOVED) moves.push({ before, after, score });
    }
  }
  return moves.sort((a, b) => b.score - a.score);
}

/**
 * A plan that is rewritten as it moves is known by its name. Git's guess counts least: it also
 * pairs templates.
 */
function likeness(before: Plan, after: Plan, renames: Map<string, string | undefined>): number {
  const kept = keptShare(before, after);
  const name = planSlug(before.path);
  const keepsName = name !== undefined && name === planSlug(after.path);
  const keepsTitle = before.title === after.title && nameOf(before.path) === nameOf(after.path);
  const isRenamed =
    renames.get(after.path) === before.path && (kept > 0 || before.title === after.title);

  let score = kept;
  if (keepsName) score += MOVED;
  if (isRenamed) score += MOVED;
  if (keepsTitle) score += MOVED / 2;
  return score;
}

/**
 * Gives each plan back the phases that have left it for another file, and takes them out of that
 * file's edit.
 */
export function followMovedPhases(edits: PlanEdit[]): PlanEdit[] {
  const arrivals = new Set(edits.flatMap(newPhases));
  const taken = new Set<Phase>();
  const movesByEdit = edits.map((edit) => {
    const moves = new Map<Phase, PlannedPhase>();
    for (const phase of departedPhases(edit)) {
      const arrival = [...arrivals].find(
        (other) => other.plan !== edit.after && isMovedPhase(phase, other.phase),
      );
      if (!arrival) continue;
      arrivals.delete(arrival);
      taken.add(arrival.phase);
      moves.set(phase, arrival);
    }
    return moves;
  });
  return edits.map((edit, at) => withMoves(edit, movesByEdit[at] ?? new Map(), taken));
}

function newPhases({ before, after: plan }: PlanEdit): PlannedPhase[] {
  if (!plan) return [];
  return plan.phases
    .filter((phase) => !staysIn(before, { plan, phase }))
    .map((phase) => ({ plan, phase }));
}

function departedPhases({ before: plan, after }: PlanEdit): Phase[] {
  return plan?.phases.filter((phase) => !staysIn(after, { plan, phase })) ?? [];
}

/**
 * Neither a one-line summary of a phase is that phase, nor the next milestone's phase of the same
 * number.
 */
function staysIn(version: Plan | undefined, { plan, phase }: PlannedPhase): boolean {
  const namesake = samePhase(phase, plan, version);
  if (!namesake) return false;
  if (namesake.title !== phase.title) return keptShare(phase, namesake) >= MOVED;
  return wordingsOf(phase).size === 0 || pairedTasks(phase, namesake) > 0;
}

function isMovedPhase(before: Phase, after: Phase): boolean {
  if (before.title !== after.title) return keptShare(before, after) > MOVED;
  return pairedTasks(before, after) >= distinctiveItems(before).length * MOVED;
}

function pairedTasks(before: Phase, after: Phase): number {
  const pairs = pairItems(before, after);
  return distinctiveItems(before).filter((item) => pairs.has(item)).length;
}

function withMoves(edit: PlanEdit, moves: Map<Phase, PlannedPhase>, taken: Set<Phase>): PlanEdit {
  const { before, after } = edit;
  const arrivals = [...moves.values()];
  const home = after ?? arrivals[0]?.plan;
  const staying = after?.phases.filter((phase) => !taken.has(phase)) ?? [];
  if (!home || (moves.size === 0 && staying.length === home.phases.length)) return edit;

  const summaries = findSummariesLeftBehind(edit, moves.keys());
  const kept = staying.filter((phase) => !summaries.has(phase));
  const movedTo = new Map(arrivals.map((arrival) => [withItemPaths(arrival), arrival.plan.path]));
  const phases = [...movedTo.keys(), ...kept];
  const arrivalSources = arrivals.flatMap(({ plan }) => plan.sources);
  const sources = [...new Set(home.sources.concat(arrivalSources))];
  return { before, after: { ...home, phases, sources }, movedTo };
}

/** A phase that moves out often leaves a line under its old heading. */
function findSummariesLeftBehind({ before, after }: PlanEdit, moved: Iterable<Phase>): Set<Phase> {
  const summaries = new Set<Phase>();
  if (!before) return summaries;
  for (const phase of moved) {
    const namesake = samePhase(phase, before, after);
    if (namesake && isSummaryOf(phase, namesake)) summaries.add(namesake);
  }
  return summaries;
}

function isSummaryOf(phase: Phase, namesake: Phase): boolean {
  return namesake.title.startsWith(phase.title) && namesake.items.every(({ done }) => done);
}

/** So that a finding about an item points into the file that holds it. */
function withItemPaths({ plan, phase }: PlannedPhase): Phase {
  return {
    ...phase,
    items: phase.items.map((item) => ({ ...item, path: item.path ?? plan.path })),
  };
}

function keptShare<T extends Plan | Phase>(before: T, after: T): number {
  const old = wordingsOf(before);
  const now = wordingsOf(after);
  const kept = [...old].filter((wording) => now.has(wording));
  return kept.length / Math.max(old.size, 1);
}

function wordingsOf(holder: Plan | Phase): Set<string> {
  const known = wordingsByHolder.get(holder);
  if (known) return known;
  const phases = "phases" in holder ? holder.phases : [holder];
  const wordings = new Set(phases.flatMap(distinctiveItems).map(({ text }) => wordingOf(text)));
  wordingsByHolder.set(holder, wordings);
  return wordings;
}

/**
 * Gates such as "`npm test` passes" stand in every phase, so they tell phases apart only where
 * there is no task.
 */
function distinctiveItems({ items }: Phase): Item[] {
  const tasks = items.filter(({ role }) => role === "task");
  return tasks.length > 0 ? tasks : items.filter(isWork);
}
