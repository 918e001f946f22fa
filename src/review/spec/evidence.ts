import type { Diff } from "../../files/diff.js";
import type { Item } from "../../plan/types.js";
import { changesIn } from "./changes.js";
import { matcherFor } from "./declared.js";

/** The files that the plan names for a task and that the diff changes as planned. */
export function taskEvidence(task: Item, diff: Diff): string[] {
  if (task.files.length === 0) return [];
  const changes = changesIn(diff);
  const paths = task.files.flatMap(({ pattern, action }) => {
    // With no tree to ask, only a bare file name is looked for further down.
    const matches = matcherFor(pattern, { has: () => pattern.includes("/") });
    return changes.filter(({ path, removed }) => removed === (action === "delete") && matches(path));
  });
  return [...new Set(paths.map(({ path }) => path))];
}
