import type { ReviewerChoice } from "../../config/types.js";
import type { Diff } from "../../files/diff.js";
import type { Observation } from "../types.js";

export type ModelQuestion =
  | { stage: "spec"; diff: Diff; tasks: string[]; criteria: string[]; boundaries: string[] }
  | { stage: "quality"; diff: Diff };

/** A model can only add findings. It never rejects: a provider's failure becomes a notice. */
export type ModelReviewer = (
  choices: ReviewerChoice[],
  question: ModelQuestion,
) => Promise<{ observations: Observation[]; notices: string[] }>;
