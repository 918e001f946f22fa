import type { Mark } from "../status/marks.js";
import type { Item, Phase, Plan } from "../types.js";

/** A plan, and the places in its files where progress is kept. */
export interface Reading {
  plan: Plan;
  /** By phase id, with the one that decides the status first. */
  phaseMarks: Map<string, Mark[]>;
  /** Marks of the whole plan, which change with its last phase. */
  planMarks: Mark[];
  /** Rows of other phases in a companion, which show the words that it uses. */
  otherMarks: Mark[];
  /** The box of each item that has one. */
  itemMarks: Map<Item, Mark[]>;
}

/** A phase while its companions still add to it. */
export interface PhaseDraft extends Omit<Phase, "status"> {
  marks: Mark[];
  /** Its gates are those of `docs/STACK.md`. */
  usesStack: boolean;
}

export interface PlanDraft extends Omit<Plan, "phases"> {
  phases: PhaseDraft[];
  marks: Mark[];
  otherMarks: Mark[];
  itemMarks: Reading["itemMarks"];
}
