import { InputError } from "../errors.js";
import { codeSpan } from "../text/escape.js";
import type { Claim, ClaimInput } from "./claims.js";
import { planOption } from "./locate.js";
import type { Pin } from "./pins.js";

/**
 * An author's own push may show that a claim meant another plan. A PR that was merged into the
 * branch speaks only for itself, so the claim may then mean either.
 */
export async function rejectMoveToCarried(
  { isCarried }: ClaimInput,
  pins: Pin[],
  claims: Claim[],
): Promise<void> {
  for (const { plan, phase } of claims) {
    const pin = pins.find((each) => each.plan !== plan.path);
    if (!pin || !(await isCarried?.(plan.path))) continue;
    const choices = [pin.plan, plan.path].map((path) => codeSpan(planOption(path)));
    throw new InputError(
      `Phase ${codeSpan(phase.id)} is ambiguous, since a pull request that was merged into this one brought ${codeSpan(plan.path)}.`,
      `Say which plan is meant: add ${choices.join(" or ")} to the claim.`,
    );
  }
}
