/** The name is in the change, and yet the function, type or member that was to be made is not. */
import { isSource, isTest, isTestSupport } from "../../files/kinds.js";
import { sequence } from "../../text/regex.js";
import { nameDefinedBy } from "../code/definitions.js";
import { ownerOf } from "../code/owners.js";
import { isMereUse } from "../code/uses.js";
import type { CodeLine } from "../code/words.js";
import { LEADING_TAGS } from "../promises/wording.js";
import type { CodePlace, Promised } from "../types.js";
import type { SearchContext, TaskContext } from "./context.js";
import { isFunction, speaksOfTests, wordsAfter } from "./counts.js";
import { lookFurther } from "./further.js";

const SPEAKS_OF_DOUBLE = /test|mock|fake|stub|dummy|spy|fixture|helper|harness|setup/i;
const DOUBLES_FOLDER = /(?:^|\/)(?:__mocks__|mocks|fakes)\//;
const BARE_TYPE = /\b(?:class|struct|interface) \w+\s*(?:[{:]\s*)?$|^type \w+ struct\b/;
const MIXES_IN = /^\s+(?:(?:include|extend|use) |\*)?(?<name>[A-Z]\w*);?\s*$/;
const MEMBER_OF = sequence([
  /^` (?<kind>field|property|method) (?:to|on|in) (?:the )?/,
  /`(?<owner>[A-Z]\w+)`/,
]);
const ON_ITSELF = /\b(?:this|self)(?:\.|->)/;
const CREATES = sequence([LEADING_TAGS, /(?:create|implement|define|write)\b/], "i");
/** "Add `flush()` before the exit" may ask for a call, of what the language itself provides. */
const STANDS_ALONE = /^[^`]{0,200}`(?:\.?$| (?:that|which)\b)/;

export async function isOnlyNamesake(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
  place: CodePlace,
): Promise<boolean> {
  if (promised.kind !== "name") return false;
  if (isOfOtherType(context, task, promised)) return true;
  if (await isOnlyDouble(context, task, promised, place)) return true;
  return isOnlyUsed(context, task, promised);
}

function isShipped({ state, path }: CodeLine): boolean {
  return state !== "removed" && !isTestSupport(path);
}

/** A test defines a mock of that name, and the product has none. */
async function isOnlyDouble(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
  { path }: CodePlace,
): Promise<boolean> {
  const isForTests = speaksOfTests(task) || SPEAKS_OF_DOUBLE.test(promised.subject);
  const holdsDoubles = isTest(path) || DOUBLES_FOLDER.test(path);
  if (!holdsDoubles || isForTests || task.homes.includes(path)) return false;
  if (!promised.isType && !isFunction(task, promised)) return false;
  if (context.inPatches(promised).some(isShipped)) return false;
  const { line, coverage } = await lookFurther(context, task, promised, isShipped);
  return !line && coverage !== "partial";
}

/** The code calls or renders it, or gives something its type, and nothing defines it. */
async function isOnlyUsed(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
): Promise<boolean> {
  const { subject, owner } = promised;
  const { linesIn } = context.code;
  const after = wordsAfter(task, promised);
  const isDefinition = promised.isType || isFunction(task, promised) || /^`? component/.test(after);
  if (!isDefinition || !(CREATES.test(task.item.text) || STANDS_ALONE.test(after))) return false;

  const mayDefine = (line: CodeLine): boolean => {
    // "Create `Blob(parts)`" makes an object, of a type that the language may provide.
    if (promised.isCall && line.code.includes(`new ${subject}(`)) return true;
    const isInOwner = ON_ITSELF.test(line.code) || ownerOf(line, linesIn(line.path)) === owner;
    return !isMereUse(line.code, subject, owner !== undefined && isInOwner);
  };
  const shown = context.inPatches(promised).filter(({ state }) => state !== "removed");
  if (shown.some(mayDefine)) return false;
  const { line, coverage } = await lookFurther(context, task, promised, mayDefine);
  return !line && coverage === "whole";
}

/** The patches show `Cart` with no parent, and `total` only elsewhere. */
function isOfOtherType(context: SearchContext, task: TaskContext, promised: Promised): boolean {
  const { code, inPatches } = context;
  const said = MEMBER_OF.exec(wordsAfter(task, promised))?.groups;
  const owner = promised.owner ?? said?.owner;
  if (!owner) return false;
  const linesWith = (subject: string): CodeLine[] =>
    inPatches({ ...promised, subject }).filter((line) => isShipped(line) && isSource(line.path));
  const headers = linesWith(owner).filter((line) => nameDefinedBy(line.code) === owner);
  if (headers.length === 0 || !headers.every((line) => BARE_TYPE.test(line.code))) return false;

  const holders = linesWith(promised.subject);
  const owners = holders.map((line) => ownerOf(line, code.linesIn(line.path)));
  // A mixin, an embedded struct or an extension method gives one type the members of another.
  const isExtension = holders.some((line) => line.code.includes(`this ${owner} `));
  const mixins = headers
    .flatMap(({ path }) => code.linesIn(path))
    .flatMap((line) => MIXES_IN.exec(line.code)?.groups?.name ?? []);
  const isOwn = (name = ""): boolean => name.includes(owner) || mixins.includes(name);
  if (holders.length === 0 || isExtension || owners.some(isOwn)) return false;

  // A field stands inside its type, and a new file shows all of that.
  if (said?.kind === "field") return headers.every(({ path }) => code.isShownWhole(path));
  const isDefined = holders.some((line) => nameDefinedBy(line.code) === promised.subject);
  return isDefined && !owners.includes(undefined);
}
