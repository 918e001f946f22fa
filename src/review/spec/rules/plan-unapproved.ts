import { codeSpan } from "../../../report/text.js";
import { sentence } from "../../../report/wording.js";
import type { Sighting, SpecFacts } from "../facts.js";

export function planUnapproved({ deliveries, target }: SpecFacts): Sighting[] {
  return deliveries.flatMap(({ plan: { path, approval }, newPlan }): Sighting[] => {
    if (!approval) return [];
    if (!approval.approved) {
      const message = sentence(`${codeSpan(path)} is not approved: ${approval.reason}`);
      const fix = "Record who approved it, and their own words, in `docs/approvals/` on the target branch.";
      return [{ path, onTarget: !newPlan, message, fix }];
    }
    if (!newPlan || target.blobs.has(approval.path)) return [];
    const message = `${codeSpan(approval.path)} approves the plan, but comes with this pull request.`;
    return [{ path: approval.path, mild: true, message, fix: `Check with ${approval.by} that they gave it.` }];
  });
}
