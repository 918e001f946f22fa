import { InputError } from "../errors.js";
import { findItem, refOf, sameId, shortHash, textHash } from "../plan/identity.js";
import { type PlannedPhase, tasksOf } from "../plan/phase.js";
import { followItem } from "../plan/same-work.js";
import type { Item, ItemRef, Phase } from "../plan/types.js";
import { codeSpan } from "../text/escape.js";
import type { Claim, ClaimInput } from "./claims.js";
import {
  isReassigned,
  namedTask,
  type PhaseVersions,
  ReassignedTask,
  readPhaseVersions,
} from "./reassigned.js";
import { isInferred, type Signal } from "./signals.js";
import { meansWholePhase } from "./tasks.js";

/**
 * What a signal meant when it was first seen. Plans move on under an open PR, and a claim must not
 * move with them: not to a task added since, not to the phase that has taken over its number, and
 * not to another plan.
 */
export interface Pin {
  signal: string;
  plan: string;
  phase: string;
  /** A hash of the phase's title. */
  title: string;
  tasks: ItemRef[];
}

function keyOf({ source, selection, comment }: Signal): string {
  const { phases, tasks, plan } = selection;
  return shortHash(JSON.stringify([source, phases, tasks, plan, comment?.id]));
}

export function pinsOf(signal: Signal, pins: Pin[]): Pin[] {
  const key = keyOf(signal);
  return pins.filter((pin) => pin.signal === key);
}

export function pinOf({ signal, plan, phase, tasks }: Claim): Pin {
  const title = shortHash(phase.title);
  return {
    signal: keyOf(signal),
    plan: plan.path,
    phase: phase.id,
    title,
    tasks: tasks.map(refOf),
  };
}

/**
 * What a pinned signal claims now. `findUnpinned` is what it would claim with no pin, which finds a
 * plan that has moved.
 */
export async function followPin(
  input: ClaimInput,
  signal: Signal,
  pin: Pin,
  findUnpinned: () => Promise<Claim[]>,
): Promise<Claim> {
  let place = await findPinned(input, pin);
  if (!place) {
    const claims = await findUnpinned();
    place = claims.find(({ phase }) => isCopy(phase, pin));
  }
  if (!place) {
    throw new InputError(
      `${codeSpan(pin.plan)} no longer has the phase ${codeSpan(pin.phase)} that this pull request claimed.`,
      "Comment `/phase-gate` with the phase that it delivers now, or `/phase-gate unlink`.",
    );
  }
  const { plan, phase } = place;
  const versions = await readPhaseVersions(input, place);
  const whole = !isInferred(signal) && meansWholePhase(phase, signal.selection.tasks);
  const pinned = new Set<Item>();
  for (const ref of pin.tasks) {
    const task = findPinnedTask(ref, phase, versions);
    if (task) pinned.add(task);
    const namesake = namedTask(phase, ref.id);
    // A claim of the whole phase never named the id, and the new task just keeps the phase open.
    if (!task && namesake && !whole) throw new ReassignedTask(namesake);
  }
  const added = whole ? await findOwnAdditions(input, place, versions, pinned) : [];
  const tasks = tasksOf(phase).filter((task) => pinned.has(task) || added.includes(task));
  return { plan, phase, signal, tasks };
}

/**
 * A claim of the whole phase also takes in the tasks that the PR itself has added since. A PR that
 * was merged into its branch speaks only for itself, and may have added work for later.
 */
async function findOwnAdditions(
  { isCarried }: ClaimInput,
  { plan, phase }: PlannedPhase,
  { onTarget, atBase }: PhaseVersions,
  pinned: Set<Item>,
): Promise<Item[]> {
  const isNew = (task: Item): boolean =>
    !onTarget?.items.some(sameIdAs(task)) && !findByText(atBase, refOf(task));
  const added = tasksOf(phase).filter((task) => !pinned.has(task) && isNew(task));
  if (added.length === 0) return [];
  return (await isCarried?.(plan.path)) ? [] : added;
}

/** The governing plan keeps the target's ids, whatever the PR rewords. */
function sameIdAs(task: Item): (other: Item) => boolean {
  return ({ id }) => id === task.id;
}

/** A pin holds only a hash, so a task's old words are taken from where the PR branched off. */
function findPinnedTask(ref: ItemRef, phase: Phase, versions: PhaseVersions): Item | undefined {
  const { atBase, onTarget } = versions;
  const original = findByText(atBase, ref);
  const unchanged = findByText(phase, ref);
  // Its old words tell a twin that has moved from one that has taken its place.
  const isMovedTwin = original && ref.repeat && unchanged?.id !== ref.id;
  if (unchanged && !isMovedTwin) return unchanged;

  let current = isMovedTwin ? undefined : findByText(onTarget, ref);
  if (atBase && original) current ??= followItem(original, atBase, onTarget);
  if (current) return phase.items.find(sameIdAs(current));
  if (original) return undefined;

  // The pin was made from the PR's own words, which it may change as it likes.
  const isAddedByTarget = namedTask(onTarget, ref.id) && !namedTask(atBase, ref.id);
  if (isAddedByTarget || isReassigned(ref.id, versions)) return undefined;
  return namedTask(phase, ref.id);
}

function findByText(phase: Phase | undefined, ref: ItemRef): Item | undefined {
  const item = phase && findItem(phase, ref);
  return item && textHash(item) === ref.hash ? item : undefined;
}

/** A phase is still the pinned one while it keeps two of its id, its title and its tasks. */
async function findPinned(input: ClaimInput, pin: Pin): Promise<PlannedPhase | undefined> {
  const edited = input.edited?.find(({ path }) => path === pin.plan);
  const plan = edited ?? (await input.plans.read(input.target, pin.plan));
  if (!plan) return undefined;

  const sameTitle = plan.phases.filter(({ title }) => shortHash(title) === pin.title);
  const sameNumber = plan.phases.filter(({ id }) => sameId(id, pin.phase));
  const unchanged = sameTitle.find((phase) => sameNumber.includes(phase));
  if (unchanged) return { plan, phase: unchanged };

  const [renumbered] = sameTitle;
  if (renumbered && sameTitle.length === 1) {
    const keepsTasks = pin.tasks.length === 0 || countKeptTasks(renumbered, pin) > 0;
    if (keepsTasks) return { plan, phase: renumbered };
  }

  // The PR's own new plan may change as it likes.
  const isNewPlan = !input.target.blobs.has(pin.plan);
  const retitled = sameNumber.find((phase) => isNewPlan || countKeptTasks(phase, pin) > 0);
  return retitled && { plan, phase: retitled };
}

/**
 * Plans made from one template share titles and some tasks, so in another file it takes all of
 * them.
 */
function isCopy(phase: Phase, pin: Pin): boolean {
  return shortHash(phase.title) === pin.title && countKeptTasks(phase, pin) === pin.tasks.length;
}

function countKeptTasks(phase: Phase, pin: Pin): number {
  const hashes = new Set(phase.items.map(textHash));
  return pin.tasks.filter(({ hash }) => hashes.has(hash)).length;
}
