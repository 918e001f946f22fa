import { InputError, ignoreInputError } from "../errors.js";
import { sameId } from "../plan/identity.js";
import { samePhase } from "../plan/pairing.js";
import { type PlannedPhase, phaseIn, tasksOf } from "../plan/phase.js";
import { followItem } from "../plan/same-work.js";
import type { Item, Plan } from "../plan/types.js";
import { codeSpan } from "../text/escape.js";
import { rejectMoveToCarried } from "./carried-plans.js";
import type { StackInput } from "./inherited.js";
import { findLikelyPlans, locatePhases } from "./locate.js";
import { editOf } from "./own-ticks.js";
import { followPin, type Pin, pinsOf } from "./pins.js";
import { isWithinReach } from "./plan-choice.js";
import { ReassignedTask, rejectReassigned } from "./reassigned.js";
import { type Search, UnknownPhase } from "./search.js";
import { looksLikeId, type Selection } from "./selection.js";
import { isInferred, type Signal } from "./signals.js";
import { selectTasksIn, tasksById } from "./tasks.js";
import type { PlanEdit } from "./types.js";

export interface Claim extends PlannedPhase {
  tasks: Item[];
  signal: Signal;
}

export interface ClaimInput extends Omit<Search, "diff">, StackInput {
  pins: Pin[];
  planEdits: PlanEdit[];
  /** Whether a signal was given with the target's plan in view as it is now. */
  knewTarget(signal: Signal): Promise<boolean>;
}

const TASK_PREFIX = /^t(ask)?[ -]?/i;

/** The open tasks that one signal claims. */
export async function resolveSignal(input: ClaimInput, signal: Signal): Promise<Claim[]> {
  try {
    const claims = await findClaims(input, signal);
    return claims.map(withoutDoneTasks);
  } catch (error) {
    if (isCoincidence(error, signal)) return [];
    throw error;
  }
}

function withoutDoneTasks(claim: Claim): Claim {
  const tasks = claim.tasks.filter(({ done }) => !done);
  return { ...claim, tasks };
}

/** Whether a signal that cannot be resolved was probably never meant as a claim. */
function isCoincidence(error: unknown, signal: Signal): boolean {
  if (error instanceof ReassignedTask) return false;
  if (isInferred(signal)) return error instanceof InputError;
  if (signal.source === "command") return false;
  // "Phase: design" in a description is somebody's sentence, unless a phase has that name.
  return error instanceof UnknownPhase && !signal.selection.phases.some(looksLikeId);
}

/** A signal keeps its pinned meaning, unless the author's later pushes show a better plan. */
async function findClaims(input: ClaimInput, signal: Signal): Promise<Claim[]> {
  const pins = pinsOf(signal, input.pins);
  if (pins.length === 0) return findUnpinnedClaims(input, signal);

  const tryUnpinned = async (): Promise<Claim[]> => {
    const claims = await findUnpinnedClaims(input, signal).catch(ignoreInputError);
    return claims ?? [];
  };
  const moveTo = async (claims: Claim[]): Promise<Claim[]> => {
    await rejectMoveToCarried(input, pins, claims);
    return claims;
  };
  // What a writer accepted by a command or a label is not the author's to move.
  const isByAuthor = signal.source !== "command" && signal.source !== "label";

  // Ticks that were pushed since show that the pin is on the wrong plan.
  if (isByAuthor && !signal.selection.plan) {
    const isReachable = pins.some(({ plan }) => isWithinReach(plan, input));
    if (!isReachable) return moveTo(await findUnpinnedClaims(input, signal));
  }

  // A PR is often opened before its own plan is pushed.
  const isPushedLater = ({ path }: Plan): boolean =>
    !input.target.blobs.has(path) && pins.every((pin) => pin.plan !== path);
  if (isByAuthor && input.edited?.some(isPushedLater)) {
    const claims = await tryUnpinned();
    const areAllNew = claims.every(({ plan }) => isPushedLater(plan));
    if (claims.length > 0 && areAllNew) return moveTo(claims);
  }

  return Promise.all(pins.map((pin) => followPin(input, signal, pin, tryUnpinned)));
}

async function findUnpinnedClaims(input: ClaimInput, signal: Signal): Promise<Claim[]> {
  const claims = await findSelected(input, signal);
  await Promise.all(claims.map((claim) => rejectReassigned(input, claim)));
  return claims;
}

function findSelected(input: ClaimInput, signal: Signal): Promise<Claim[]> {
  if (!isInferred(signal)) return findExplicitClaims(input, signal);
  if (signal.selection.phases.length === 0) return findTaggedClaims(input, signal);
  return findInferredClaims(input, signal);
}

async function readCopyAtHead(input: ClaimInput, plan: Plan): Promise<Plan | undefined> {
  const edit = editOf(plan, input.planEdits);
  return edit?.after ?? input.plans.read(input.head, plan.path);
}

/**
 * Finds a selection's phases. It refuses an id that means one phase on the target branch and
 * another in the PR's copy, because one of them renumbered.
 */
async function locateAgreed(
  input: ClaimInput,
  signal: Signal,
  selection: Selection,
): Promise<PlannedPhase[]> {
  const { edited } = input;
  const located = await locatePhases({ ...input, inferred: isInferred(signal) }, selection);
  for (const { plan, phase } of located) {
    const copy = await readCopyAtHead(input, plan);
    const namesake = phaseIn(copy, phase.id);
    if (!namesake || namesake === samePhase(phase, plan, copy)) continue;
    // A command is given with the target branch in view, so a stale copy does not matter to it,
    // unless the target has moved before the command is first read.
    const isStaleCopy = signal.source === "command" && !edited?.includes(plan);
    if (isStaleCopy && (await input.knewTarget(signal))) continue;
    const there = `${codeSpan(phase.title)} on the target branch`;
    const here = `${codeSpan(namesake.title)} on this one`;
    throw new InputError(
      `Phase ${codeSpan(phase.id)} is ${there}, and ${here}.`,
      isStaleCopy
        ? "Comment the command again, with the number that the target branch has now."
        : "Bring this branch up to date, and renumber phases in a pull request of their own.",
    );
  }
  return located;
}

async function findExplicitClaims(input: ClaimInput, signal: Signal): Promise<Claim[]> {
  const located = await locateAgreed(input, signal, signal.selection);
  const phases = located.map(({ phase }) => phase);
  const tasksByPhase = selectTasksIn(phases, signal.selection.tasks);
  const claims = located.map(({ plan, phase }, index) => {
    const tasks = tasksByPhase[index] ?? [];
    return withoutUnseenTasks(input, { plan, phase, signal, tasks });
  });
  return Promise.all(claims);
}

/** "Every open task" cannot have meant a task that the signal's author had not seen open. */
async function withoutUnseenTasks(input: ClaimInput, claim: Claim): Promise<Claim> {
  const { phase, signal } = claim;
  const named = new Set(signal.selection.tasks.flatMap((name) => tasksById(phase, name)));
  const { added, doneAtBase } = await findUnseenTasks(input, claim);
  if (added.length + doneAtBase.length === 0) return claim;

  // What the base of a stacked PR has ticked is that branch's work, whatever the target shows.
  const parentsWork = input.readFork ? doneAtBase : [];
  const unseen = new Set((await input.knewTarget(signal)) ? parentsWork : added.concat(doneAtBase));
  const tasks = claim.tasks.filter((task) => named.has(task) || !unseen.has(task));
  return { ...claim, tasks };
}

/** The tasks that were done at the merge base, or that neither it nor the PR's copy has. */
async function findUnseenTasks(
  input: ClaimInput,
  { plan, phase }: PlannedPhase,
): Promise<{ added: Item[]; doneAtBase: Item[] }> {
  const planAtBase = await input.plans.read(input.base, plan.path);
  const before = samePhase(phase, plan, planAtBase);
  if (!before) return { added: [], doneAtBase: [] };

  const originals = new Map(tasksOf(before).map((task) => [followItem(task, before, phase), task]));
  const doneAtBase = tasksOf(phase).filter((task) => !task.done && originals.get(task)?.done);
  const missing = tasksOf(phase).filter((task) => !originals.has(task));
  if (missing.length === 0) return { added: [], doneAtBase };

  const planAtHead = await readCopyAtHead(input, plan);
  const after = samePhase(phase, plan, planAtHead);
  return { added: missing.filter((task) => !followItem(task, phase, after)), doneAtBase };
}

async function findInferredClaims(input: ClaimInput, signal: Signal): Promise<Claim[]> {
  const { phases, tasks: names } = signal.selection;
  const located = await locateAgreed(input, signal, { phases, tasks: [] });
  return located.map(({ plan, phase }) => {
    const tasks = names.flatMap((name) => tasksById(phase, name));
    return { plan, phase, signal, tasks };
  });
}

/**
 * `[task-3]` is the one task that its author numbered 3, or else phase 3 of a plan that calls its
 * phases tasks.
 */
async function findTaggedClaims(input: ClaimInput, signal: Signal): Promise<Claim[]> {
  const numbers = signal.selection.tasks;
  const claims: Claim[] = [];
  for (const plan of await findLikelyPlans(input)) {
    for (const phase of plan.phases) {
      const tasks = tasksOf(phase).filter((task) => hasNumber(task, numbers));
      if (tasks.length > 0) claims.push({ plan, phase, signal, tasks });
    }
  }
  if (claims.length === 1) return claims;
  if (claims.length > 1) return [];

  const search = { ...input, inferred: true };
  const located = await locatePhases(search, { phases: numbers, tasks: [] });
  return located.map(({ plan, phase }) => ({ plan, phase, signal, tasks: [] }));
}

function hasNumber(task: Item, numbers: string[]): boolean {
  if (!task.named) return false;
  const ownNumber = task.id.replace(TASK_PREFIX, "");
  return numbers.some((number) => sameId(ownNumber, number));
}
