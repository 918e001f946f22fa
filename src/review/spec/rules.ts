import { approvalMissing } from "./rules/approval-missing.js";
import { boundaryCrossed } from "./rules/boundary-crossed.js";
import { commitStyle } from "./rules/commit-style.js";
import { dependencyOpen } from "./rules/dependency-open.js";
import { fileMissing } from "./rules/file-missing.js";
import { hedgedClaim } from "./rules/hedged-claim.js";
import { outOfScope } from "./rules/out-of-scope.js";
import { overlap } from "./rules/overlap.js";
import { planUnapproved } from "./rules/plan-unapproved.js";
import { planWeakened } from "./rules/plan-weakened.js";
import { prematureTick } from "./rules/premature-tick.js";
import { reviewNoteOpen } from "./rules/review-note-open.js";
import { riskyChange } from "./rules/risky-change.js";
import { testsWeakened } from "./rules/tests-weakened.js";
import { unbackedTick } from "./rules/unbacked-tick.js";

/** The rules of stage 1. Findings of one severity are reported in this order. */
export const SPEC_RULES = [
  dependencyOpen,
  unbackedTick,
  fileMissing,
  boundaryCrossed,
  outOfScope,
  planWeakened,
  prematureTick,
  reviewNoteOpen,
  planUnapproved,
  riskyChange,
  // Of two warnings about one deletion the later is kept, and this one says more.
  testsWeakened,
  approvalMissing,
  overlap,
  hedgedClaim,
  commitStyle,
];
