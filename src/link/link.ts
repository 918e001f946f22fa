import { ignoreInputError } from "../errors.js";
import { uniqueBy } from "../group-by.js";
import type { Plan } from "../plan/types.js";
import { withoutLaterWork } from "./after-merge.js";
import { type Claim, type ClaimInput, resolveSignal } from "./claims.js";
import { governingPlan } from "./governing.js";
import { findBasePlans, findInherited, readUnedited, type StackInput } from "./inherited.js";
import { narrowClaims, withoutOutranked } from "./narrowing.js";
import { hasOwnTicks, originalPath } from "./own-ticks.js";
import { type Pin, pinOf, pinsOf } from "./pins.js";
import { readPlanEdits } from "./plan-edits.js";
import { isPlanOnly } from "./plan-only.js";
import { findReasons, toLinkedPhases } from "./reasons.js";
import { isInferred, type Signal } from "./signals.js";
import type { LinkedPhase, PlanEdit } from "./types.js";

export interface LinkInput
  extends StackInput,
    Pick<ClaimInput, "pins" | "knewTarget" | "branch" | "title"> {
  signals: Signal[];
  /** What a merged PR said of itself after its merge, where that differs from `signals`. */
  laterSignals?: Signal[];
}

export interface PullLinks {
  linkedPhases: LinkedPhase[];
  /** What each signal claims. */
  claims: Claim[];
  planEdits: PlanEdit[];
  /** The PR changes nothing but plans. */
  planOnly: boolean;
  pins: Pin[];
}

/** Works out which phases a PR is linked to, and what it claims of each. */
export async function linkPull(input: LinkInput): Promise<PullLinks> {
  const { plans, config, target: targetTree, diff } = input;
  const planEdits = await readPlanEdits(plans, config, input);
  const { brought, changed } = findBasePlans(input);
  const own = await readGoverningPlans(input, planEdits, brought);
  const extended = await readExtendedPlans(input, planEdits, changed);
  const edited = own.concat(extended);
  const planOnly = isPlanOnly(diff, planEdits, () => plans.discover(targetTree, config.plans));

  let signals = uniqueBy(input.signals, JSON.stringify);
  if (planOnly) signals = signals.filter((signal) => !isInferred(signal));

  const ticked = pathsOf(planEdits.filter((edit) => !edit.guessed && hasOwnTicks(edit)));
  const guessed = pathsOf(planEdits.filter((edit) => edit.guessed));
  guessed.push(...extended.map(({ path }) => path));
  const claimInput: ClaimInput = { ...input, tree: targetTree, edited, ticked, guessed, planEdits };
  const { claims: all, pins } = await resolveSignals(claimInput, signals);
  let claims = withoutOutranked(all);
  if (input.laterSignals) claims = await narrowClaims(claimInput, claims, input.laterSignals);

  const reasons = findReasons({
    head: input.head,
    diff: input.diff,
    claims,
    edited,
    planEdits,
    planOnly,
  });
  const linkedPhases = withoutLaterWork(
    toLinkedPhases(reasons, targetTree),
    planEdits,
    input.diff,
  ).filter((linked) => config.requireLink || !isMentionOfDonePhase(linked));
  return { linkedPhases, claims, planEdits, planOnly, pins };
}

async function resolveSignals(
  input: ClaimInput,
  signals: Signal[],
): Promise<Pick<PullLinks, "claims" | "pins">> {
  const claimsBySignal = await Promise.all(signals.map((signal) => resolveSignal(input, signal)));
  const pins = signals.flatMap((signal, index) => {
    const claims = claimsBySignal[index] ?? [];
    if (claims.length > 0) return claims.map(pinOf);
    // A signal whose phase is gone keeps its pin, or the next evaluation would find it another.
    return pinsOf(signal, input.pins);
  });
  return { claims: claimsBySignal.flat(), pins };
}

/** Such a link has nothing to offer. */
function isMentionOfDonePhase({ advisory, phase }: LinkedPhase): boolean {
  return advisory && phase.status === "done";
}

function pathsOf(planEdits: PlanEdit[]): string[] {
  return planEdits.map(originalPath).filter((path) => path !== undefined);
}

/** The plans that the PR edits, and those that the branch which it is stacked on has brought. */
async function readGoverningPlans(
  input: LinkInput,
  planEdits: PlanEdit[],
  brought: string[],
): Promise<Plan[]> {
  const editsByPath = new Map(planEdits.map((edit) => [originalPath(edit) ?? "", edit]));
  const paths = new Set([...editsByPath.keys(), ...brought]);

  const readOne = async (path: string): Promise<Plan | undefined> => {
    const tree = brought.includes(path) ? input.base : input.target;
    const plan = await input.plans.read(tree, path);
    const edit = editsByPath.get(path) ?? {};
    return governingPlan(plan, edit, await findInherited(input, plan, edit.before));
  };
  const plans = await Promise.all(Array.from(paths, readOne));
  return plans.filter((plan) => plan !== undefined);
}

/** The plans that the PR leaves alone, and that the branch which it is stacked on has added to. */
async function readExtendedPlans(
  input: LinkInput,
  planEdits: PlanEdit[],
  changed: string[],
): Promise<Plan[]> {
  const editedPaths = pathsOf(planEdits);
  const readOne = async (path: string): Promise<Plan | undefined> => {
    if (editedPaths.includes(path)) return undefined;
    const edit = await readUnedited(input, path);
    const plan = await input.plans.read(input.target, path).catch(ignoreInputError);
    const inherited = await findInherited(input, plan, edit.before);
    return inherited.size > 0 ? governingPlan(plan, edit, inherited) : undefined;
  };
  const plans = await Promise.all(changed.map(readOne));
  return plans.filter((plan) => plan !== undefined);
}
