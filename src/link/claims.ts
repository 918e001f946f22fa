import { InputError } from "../errors.js";
import { counterpart, findItem, refOf, sameId, shortHash } from "../plan/identity.js";
import type { Item, ItemRef, Plan } from "../plan/types.js";
import { type Located, likelyPlans, locatePhases, type Search, UnknownPhase } from "./locate.js";
import { phaseIn, renamedTo, type Trees } from "./plan-edits.js";
import { looksLikeId } from "./selection.js";
import { isInferred, type Signal } from "./signals.js";
import { meansWholePhase, selectTasksIn, tasksById, tasksOf } from "./tasks.js";

/**
 * What a signal meant when it was first seen. Plans move on under an open PR, and a claim must not move with them:
 * not to a task added since, and not to another plan that has gained a phase of the same id.
 */
export interface Pin {
  signal: string;
  plan: string;
  phase: string;
  tasks: ItemRef[];
}

export interface Claim extends Located {
  tasks: Item[];
  signal: Signal;
}

export interface ClaimFacts extends Search, Trees {
  pins: Pin[];
  /** Whether a signal was given with the target's plan in view as it is now. */
  knewTarget(signal: Signal): Promise<boolean>;
}

export function pinOf({ signal, plan, phase, tasks }: Claim): Pin {
  return { signal: keyOf(signal), plan: plan.path, phase: phase.id, tasks: tasks.map(refOf) };
}

function keyOf({ source, selection: { phases, tasks, plan }, comment }: Signal): string {
  return shortHash(JSON.stringify([source, phases, tasks, plan, comment?.id]));
}

/** The open tasks that one signal claims. */
export async function resolveSignal(facts: ClaimFacts, signal: Signal): Promise<Claim[]> {
  try {
    const claims = (await pinned(facts, signal)) ?? (await (isInferred(signal) ? inferred : explicit)(facts, signal));
    return claims.map((claim) => ({ ...claim, tasks: claim.tasks.filter(({ done }) => !done) }));
  } catch (error) {
    // "Phase: design" in a description is somebody's sentence, unless a phase has that name.
    const coincidence =
      error instanceof UnknownPhase && signal.source !== "command" && !signal.selection.phases.some(looksLikeId);
    if (coincidence || (error instanceof InputError && isInferred(signal))) return [];
    throw error;
  }
}

async function governing({ edited, plans, target }: ClaimFacts, path: string): Promise<Plan | undefined> {
  return edited?.find((plan) => plan.path === path) ?? plans.read(target, path);
}

async function pinned(facts: ClaimFacts, signal: Signal): Promise<Claim[] | undefined> {
  const key = keyOf(signal);
  const claims: Claim[] = [];
  for (const pin of facts.pins.filter((candidate) => candidate.signal === key)) {
    const plan = await governing(facts, pin.plan);
    const phase = phaseIn(plan, pin.phase);
    if (!plan || !phase) return undefined;
    const tasks = new Set(pin.tasks.map((ref) => findItem(phase, ref)));
    const whole = !isInferred(signal) && meansWholePhase(phase, signal.selection.tasks);
    const onTarget = phaseIn(await facts.plans.read(facts.target, pin.plan), pin.phase);
    const claimed = (task: Item): boolean => tasks.has(task) || (whole && !counterpart(onTarget, task));
    claims.push({ plan, phase, signal, tasks: tasksOf(phase).filter(claimed) });
  }
  return claims.length > 0 ? claims : undefined;
}

async function explicit(facts: ClaimFacts, signal: Signal): Promise<Claim[]> {
  const { selection } = signal;
  const located = await locatePhases(facts, selection);
  const selected = selectTasksIn(
    located.map(({ phase }) => phase),
    selection.tasks,
  );
  return Promise.all(
    located.map(async (place, index) => {
      const tasks = selected[index] ?? [];
      const byId = new Set(selection.tasks.flatMap((name) => tasksById(place.phase, name)));
      const unseen = new Set((await addedBehind(facts, place)).filter((task) => !byId.has(task)));
      const knewOfThem = unseen.size > 0 && (await facts.knewTarget(signal));
      return { ...place, signal, tasks: knewOfThem ? tasks : tasks.filter((task) => !unseen.has(task)) };
    }),
  );
}

/** The tasks that the target gained after the PR branched off, which "every open task" cannot have meant. */
async function addedBehind({ plans, base, head, diff }: ClaimFacts, { plan, phase }: Located): Promise<Item[]> {
  const before = phaseIn(await plans.read(base, plan.path), phase.id);
  if (!before) return [];
  const missing = tasksOf(phase).filter((task) => !counterpart(before, task));
  if (missing.length === 0) return [];
  const after = phaseIn(await plans.read(head, renamedTo(diff, plan.path)), phase.id);
  return missing.filter((task) => !counterpart(after, task));
}

async function inferred(facts: ClaimFacts, signal: Signal): Promise<Claim[]> {
  const { phases, tasks: names } = signal.selection;
  if (phases.length === 0) return tagged(facts, signal);
  const located = await locatePhases(facts, { phases, tasks: [] });
  return located.map((place) => ({ ...place, signal, tasks: names.flatMap((name) => tasksById(place.phase, name)) }));
}

/** `[task-3]` is the one task that its author numbered 3, or else phase 3 of a plan that calls its phases tasks. */
async function tagged(facts: ClaimFacts, signal: Signal): Promise<Claim[]> {
  const { tasks: numbers } = signal.selection;
  const isTagged = ({ id, named }: Item): boolean =>
    named && numbers.some((number) => sameId(id.replace(/^t(ask)?[ -]?/i, ""), number));
  const claims = (await likelyPlans(facts))
    .flatMap((plan) => plan.phases.map((phase) => ({ plan, phase, signal, tasks: tasksOf(phase).filter(isTagged) })))
    .filter(({ tasks }) => tasks.length > 0);
  if (claims.length > 0) return claims.length === 1 ? claims : [];
  return (await locatePhases(facts, { phases: numbers, tasks: [] })).map((place) => ({ ...place, signal, tasks: [] }));
}
