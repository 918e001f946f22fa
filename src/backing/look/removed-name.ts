import { isSource, isTestSupport } from "../../files/kinds.js";
import { optional, sequence } from "../../text/regex.js";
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
import { createRemainsTest, removesFromOnePlace, wordsAfter } from "./counts.js";
import { lookFurther } from "./further.js";

/** In "remove the `Cart` table model", what goes is not the thing that is declared as `Cart`. */
const ENDS_OBJECT = sequence([
  /^(?:\(\))?`?/,
  optional(/ (?:function|method|class|helper|flag|option|dependency)/),
  /\.?$|,| (?:from|in|and|to) /,
]);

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

  const left = await findLeft(context, task, promised, removal);
  if (left) return { state: "broken", flaw: "remains", isCertain: false, place: placeOf(left) };
  return { state: "kept", places: [placeOfRemoval(context, removal)], isNew: true };
}

/** The change takes out a line with the name, which may be only a use, or come back reworded. */
async function findLeft(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
  removal: CodeLine,
): Promise<CodeLine | undefined> {
  const { subject, form } = promised;
  const isWhole = task.item.text.includes(subject) && ENDS_OBJECT.test(wordsAfter(task, promised));
  if ((task.homes.length > 0 && !isWhole) || removesFromOnePlace(task)) return undefined;
  const defines = ({ code }: CodeLine): boolean => nameDefinedBy(code) === subject;
  const remains = createRemainsTest(task, promised);
  const shown = context.inPatches(promised);
  const isRemoved = ({ state }: CodeLine): boolean => state === "removed";

  if (defines(removal)) {
    const header = removal.code.slice(0, removal.code.indexOf(subject));
    const isReworded = (line: CodeLine): boolean =>
      line.state === "added" && line.path === removal.path && line.line === removal.line;
    const reworded = shown.find((line) => isReworded(line) && line.code.startsWith(header));
    if (isWhole && reworded && defines(reworded)) return reworded;
    return task.homes.length > 0 ? undefined : findMovedCopy(context, promised, removal);
  }
  // What a manifest lists or a parser accepts is declared by no keyword.
  const isListed = form === "dependency" || subject.startsWith("--");
  if (isListed && shown.filter(isRemoved).some(remains)) return undefined;
  const stays = (line: CodeLine): boolean => remains(line) && (isListed || defines(line));
  return (await lookFurther(context, task, promised, stays)).line;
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
