import { itemsOf } from "../phase.js";
import type { DeclaredFile, Item } from "../types.js";
import type { Standing } from "./roadmap.js";
import { type OpenTask, openTasks } from "./task-order.js";

/** What somebody who has not read the plan needs in order to do some of a phase's tasks. */
export interface Brief {
  standing: Standing;
  tasks: OpenTask[];
  /** Open tasks outside the brief that its tasks wait for. */
  prerequisites: Item[];
  /** The phase's other open tasks. */
  others: Item[];
  /** Reviewers' notes and questions that are still open. */
  notes: Item[];
  files: DeclaredFile[];
  gates: Item[];
  /** The line of a PR's description that claims these tasks. */
  claim: string;
}

/** `planOption` is the claim's `plan=PATH`, for when the phase's id alone would be ambiguous. */
export function briefFor(standing: Standing, chosen: Item[], planOption?: string): Brief {
  const { phase } = standing;
  const open = openTasks(standing);
  const ids = new Set(chosen.map(({ id }) => id));
  const tasks = open.filter(({ task }) => ids.has(task.id));
  const included = new Set(tasks.map(({ task }) => task));
  const outside = (task: Item): boolean => !included.has(task);
  const others = open.map(({ task }) => task).filter(outside);
  // A list's word on a file comes last, and so replaces a passing mention.
  const files = [...[...included].flatMap((task) => task.files), ...phase.files];
  const claimed = others.length > 0 ? [...included].map(({ id }) => id) : [];
  return {
    standing,
    tasks,
    prerequisites: [...new Set(tasks.flatMap(({ waitsFor }) => waitsFor))].filter(outside),
    others,
    notes: itemsOf(phase, "note").filter(({ done }) => !done),
    files: [...new Map(files.map((file) => [file.pattern, file])).values()],
    gates: itemsOf(phase, "gate"),
    claim: ["Phase:", phase.id, ...claimed, ...(planOption ? [planOption] : [])].join(" "),
  };
}
