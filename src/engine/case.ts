import type { FileTree } from "../files/tree.js";
import type { GateFacts, GateResult } from "../gates/types.js";
import type { Rulings } from "../link/decisions.js";
import type { Linked } from "../link/link.js";
import type { Trees } from "../link/plan-edits.js";
import type { SpecFacts } from "../review/spec/facts.js";
import type { History } from "./ports.js";
import type { Context } from "./work.js";

/** Everything that a verdict depends on. The App, the Action and the CLI differ only in how they gather it. */
export interface Case
  extends Trees,
    Pick<Context, "plans" | "syntax" | "models">,
    Pick<Linked, "deliveries" | "planEdits" | "planOnly">,
    Pick<GateFacts, "config" | "occasion" | "ci" | "run">,
    Pick<SpecFacts, "description" | "subjects" | "approvers" | "rivals"> {
  history: History;
  targetSha: string;
  headSha: string;
  /** Where other phases' progress is read: the target, with the ticks that have been earned since. */
  progress: FileTree;
  rulings?: Rulings;
  /** The head has been there for so long that CI which has not started never will. */
  isLate?: boolean;
  /** Adds what another commit's CI says: a merge group's, or the merge commit's. */
  furtherEvidence?(gates: GateResult[], facts: GateFacts): Promise<GateResult[]>;
}
