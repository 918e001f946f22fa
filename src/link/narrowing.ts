import { ignoreInputError } from "../errors.js";
import { isSamePhase } from "../plan/phase.js";
import { type Claim, type ClaimInput, resolveSignal } from "./claims.js";
import { meansAllPhases } from "./selection.js";
import { isInferred, type Signal } from "./signals.js";

const EDITABLE: Signal["source"][] = ["body", "label", "issue", "title"];

/**
 * Whoever says what a PR delivers has the last word: its commit subjects claim nothing beside that,
 * and its title and branch nothing more of the same phase.
 */
export function withoutOutranked(claims: Claim[]): Claim[] {
  const explicit = claims.filter(({ signal }) => !isInferred(signal));
  if (explicit.length === 0) return claims;
  return claims.flatMap((claim) => {
    if (!isInferred(claim.signal)) return [claim];
    if (explicit.some((other) => isSamePhase(other, claim))) return [{ ...claim, tasks: [] }];
    return claim.signal.source === "commit" ? [] : [claim];
  });
}

/**
 * Keeps of the recorded claims what the PR still said just after its merge. GitHub does not tell on
 * which side of the merge an edit fell, so an edit can take claims away and never add one.
 */
export async function narrowClaims(
  input: ClaimInput,
  claims: Claim[],
  laterSignals: Signal[],
): Promise<Claim[]> {
  const kept = new Set(laterSignals.map(signalText));
  const narrowed = await Promise.all(
    claims.map(async (claim) => {
      const { signal } = claim;
      if (kept.has(signalText(signal))) return [claim];
      const later = await resolveInPhase(input, laterSignals, claim);
      const isEditable = EDITABLE.includes(signal.source);
      const isOutranked = isInferred(signal) && later.some((other) => !isInferred(other.signal));
      if (!isEditable && !isOutranked) return [claim];

      const standing = withoutOutranked(later);
      if (standing.length === 0) return [];
      const ids = new Set(standing.flatMap(({ tasks }) => tasks.map(({ id }) => id)));
      return [{ ...claim, tasks: claim.tasks.filter(({ id }) => ids.has(id)) }];
    }),
  );
  return narrowed.flat();
}

export function signalText({ source, selection }: Signal): string {
  return JSON.stringify([source, selection.phases, selection.tasks, selection.plan]);
}

/** What some signals claim of the phase that a recorded claim has settled on. */
async function resolveInPhase(
  input: ClaimInput,
  signals: Signal[],
  claim: Claim,
): Promise<Claim[]> {
  const resolved = await Promise.all(
    signals.map((signal) => {
      const { plan = claim.plan.path, phases: words } = signal.selection;
      // `all` passes over a phase that is marked done too early, but nobody takes a claim back so.
      const phases = words.map((word) => (meansAllPhases(word) ? claim.phase.id : word));
      const selection = { ...signal.selection, plan, phases };
      return resolveSignal(input, { ...signal, selection }).catch(ignoreInputError);
    }),
  );
  return resolved.flatMap((found) => found ?? []).filter((other) => isSamePhase(other, claim));
}
