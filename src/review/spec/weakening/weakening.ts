import type { Item } from "../../../plan/types.js";
import type { Series } from "../../types.js";

/** One thing that an edit takes away from a plan. */
export interface Weakening {
  /** Completes "This pull request …". */
  action: string;
  /** The file, when it is not the plan's own. */
  path?: string;
  /** The line before the edit. */
  line?: number;
  mild?: boolean;
  series?: Series;
}

export const NOUNS: Partial<Record<Item["role"], string>> = {
  task: "task",
  gate: "gate",
  note: "reviewer's note",
};

/** However tasks, gates and lists are reworded, replaced or summed up, the author made one decision. */
export function rewritten(name: string): Series {
  return { subjects: "parts of the plan", predicate: "are rewritten", name };
}
