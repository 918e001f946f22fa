import { isLiteral } from "../../files/path-search.js";
import { groupBy } from "../../group-by.js";
import { remainingTasks } from "../../link/completion.js";
import type { LinkedPhase } from "../../link/types.js";
import { filePhase } from "../../plan/file-phase.js";
import { canonicalId } from "../../plan/identity.js";
import { type PlannedPhase, tasksOf } from "../../plan/phase.js";
import type { Item, Phase, Plan } from "../../plan/types.js";
import { codeSpan } from "../../text/escape.js";
import { phaseName } from "../../text/wording.js";
import type { SpecInput } from "./input.js";
import { findWriteUp } from "./write-ups.js";

/** Other work may happen to touch one or two of a phase's files. Each look costs a request. */
const FILES_LOOKED_UP = 3;
const MOSTLY_THERE = 0.75;
const UNDER_WAY = /\b(?:in[ -]progress|doing)\b/i;

/**
 * What shows, on the target branch, that work has gone past a phase which nobody marked done.
 * Undefined when nothing does.
 */
export async function explainOvertaken(
  needed: PlannedPhase,
  linkedPhase: LinkedPhase,
  input: SpecInput,
): Promise<string | undefined> {
  if (needed.phase.status === "blocked") return undefined;
  const tasks = tasksOf(needed.phase);
  if (tasks.length > 0 && tasks.every(({ done }) => done)) return "its tasks are all ticked";

  const finished = findDependents(needed).find(({ status }) => status === "done");
  if (finished) return `${phaseName(finished.id)}, which builds on it, is done`;

  const writeUp = findWriteUp(needed, input.target);
  if (writeUp) return `${codeSpan(writeUp)} reports on it`;

  const { phase, newPlan } = linkedPhase;
  const isBegun = !newPlan && tasksOf(phase).some(({ done }) => done);
  if (isBegun) return `work on ${phaseName(phase.id)} has been merged already`;
  return (await isBuilt(needed, input)) ? "its files have been written" : undefined;
}

/** Most files of the phase's open tasks exist, and a sample was written since it was planned. */
async function isBuilt({ plan, phase }: PlannedPhase, input: SpecInput): Promise<boolean> {
  const openTasks = tasksOf(phase).filter(({ done }) => !done);
  const declared = phase.files.concat(openTasks.flatMap(({ files }) => files));
  const toWrite = declared.filter(
    ({ action, pattern }) => action !== "delete" && isLiteral(pattern),
  );
  const paths = [...new Set(toWrite.map(({ pattern }) => pattern))];
  const present = paths.filter((path) => input.target.blobs.has(path));
  if (present.length < Math.max(FILES_LOOKED_UP, paths.length * MOSTLY_THERE)) return false;
  // Work is done in order, so the last files say the most.
  const sample = present.slice(-FILES_LOOKED_UP);
  const answers = await Promise.all(sample.map((path) => input.changedEarlier(plan, path)));
  return answers.every(Boolean);
}

/**
 * An order that nobody else has set binds nobody: the PR brings the plan, or it also delivers most
 * of the needed phase. Nor does one between tickets, which are worked on side by side.
 */
export function isOnlyAdvice(
  needed: PlannedPhase,
  linkedPhase: LinkedPhase,
  deliveredHere: LinkedPhase | undefined,
): boolean {
  if (needed.phase.status === "blocked") return false;
  if (filePhase(needed.plan.path)?.kind === "ticket") return true;
  if (linkedPhase.newPlan && needed.plan.path === linkedPhase.plan.path) return true;
  if (!deliveredHere) return false;
  return remainingTasks(deliveredHere).length * 2 < tasksOf(deliveredHere.phase).length;
}

/** The target branch's plan has the task in progress, so someone chose not to wait. */
export function isUnderWay({ group = "" }: Item): boolean {
  return UNDER_WAY.test(group);
}

/** A roadmap that starts at phase 11 has had its phases up to 10 archived. */
export function isClearedAway(id: string, { phases }: Plan): boolean {
  const numbers = phases.map((phase) => Number(phase.id)).filter((each) => !Number.isNaN(each));
  return numbers.length > 1 && numbers.every((each) => each > Number(id));
}

/** The phases that depend on this one, directly or through others. */
function findDependents({ plan, phase }: PlannedPhase): Phase[] {
  const dependencies = plan.phases.flatMap((dependent) =>
    dependent.dependsOn.map((id) => ({ dependent, id })),
  );
  const byNeededId = groupBy(dependencies, ({ id }) => canonicalId(id));
  // A set's loop also visits what is added during it.
  const reached = new Set([phase]);
  for (const { id } of reached) {
    const direct = byNeededId.get(canonicalId(id)) ?? [];
    for (const { dependent } of direct) reached.add(dependent);
  }
  reached.delete(phase);
  return [...reached];
}
