import { isSource, isTestSupport } from "../../files/kinds.js";
import { nameDefinedBy } from "../code/definitions.js";
import type { CodeLine } from "../code/words.js";
import type { Promised, PromiseOutcome } from "../types.js";
import {
  placeOf,
  placeOfRemoval,
  type SearchContext,
  type TaskContext,
  UNCHECKED,
} from "./context.js";
import { createRemainsTest, removesFromOnePlace } from "./counts.js";
import { lookFurther } from "./further.js";

/** A removal is broken where the thing is still declared. To take out its uses is not enough. */
export async function lookForRemovedName(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
): Promise<PromiseOutcome> {
  const defines = ({ code }: CodeLine): boolean => nameDefinedBy(code) === promised.subject;
  const removals = context.inPatches(promised).filter(({ state }) => state === "removed");
  const removal = removals.find(defines) ?? removals[0];
  if (!removal) {
    const { line } = await lookFurther(context, task, promised, createRemainsTest(task, promised));
    if (!line) return UNCHECKED;
    // A field or a flag of the same name may belong to something else.
    const isCertain = defines(line) || promised.form === "dependency" || task.homes.length > 0;
    return { state: "broken", flaw: "remains", isCertain, place: placeOf(line) };
  }

  let left: CodeLine | undefined;
  const mayStayElsewhere = task.homes.length > 0 || removesFromOnePlace(task);
  if (!mayStayElsewhere) {
    left = defines(removal)
      ? findMovedCopy(context, promised, removal)
      : (await lookFurther(context, task, promised, defines)).line;
  }
  if (left) return { state: "broken", flaw: "remains", isCertain: false, place: placeOf(left) };
  return { state: "kept", places: [placeOfRemoval(context, removal)], isNew: true };
}

/** The very line that declared the thing turns up in another file of the product. */
function findMovedCopy(
  context: SearchContext,
  promised: Promised,
  removal: CodeLine,
): CodeLine | undefined {
  return context.inPatches(promised).find(({ state, path, code }) => {
    const isElsewhere = path !== removal.path && isSource(path) && !isTestSupport(path);
    return state === "added" && isElsewhere && code === removal.code;
  });
}
