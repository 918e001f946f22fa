/** Things that are there in name only. Each may be meant, so none is certain. */
import { isSource, isTest, isTestSupport } from "../../files/kinds.js";
import { nameOf } from "../../files/paths.js";
import { anyOf, anyWord, sequence } from "../../text/regex.js";
import { flatten, LONGEST_STUB, linesOfDefinition } from "../code/bodies.js";
import { nameDefinedBy } from "../code/definitions.js";
import { ownerOf } from "../code/owners.js";
import type { CodeLine } from "../code/words.js";
import type { CodePlace, Promised, PromiseOutcome } from "../types.js";
import type { SearchContext, TaskContext } from "./context.js";
import { isFunction, speaksOfTests } from "./counts.js";
import { lookFurther } from "./further.js";
import { ASKS_FOR_CONTRACT } from "./stub.js";

/** These mark a package, and are often empty. */
const MAY_BE_EMPTY = /^(?:__init__|conftest|index|mod|lib|doc)\.\w+$/;
const NO_CODE = /^(?:export \{\};?|package \w+|pass)?$/;
const MEANS_IT = anyWord(
  [
    /empty|stubs?|placeholders?|skeleton|scaffold\w*|structure/,
    /skip\w*|todo|pending|comments?/,
    /no-?op|interface/,
  ],
  "i",
);
const SKIPPED_CASE = /^\s*(?:(?:it|test)\.(?:skip|todo)|xit)\(/;
const SKIP_MARK = anyOf([/^\s*@(?:pytest\.mark|unittest)\.skip\b/, /^\s*#\[ignore\]/]);
/** With a parent, as an error has, or with parameters, a class needs no members. */
const EMPTY_CLASS = sequence([
  /^(?:(?!partial |data |sealed )[a-z]+ ){0,3}class \w+/,
  /(?: ?\{ ?\};?|(?:\(\))?: ?(?:pass|\.\.\.)?)?$/,
]);
const BARE_TYPE = /\b(?:class|struct) \w+\s*(?:[{:]\s*)?$|^type \w+ struct\b/;
const MIXES_IN = /^\s+(?:(?:include|extend|use) |\*)?(?<name>[A-Z]\w*);?\s*$/;
const NEEDS_NO_MEMBERS = /(?:Error|Exception|Marker|Tag|Base)$/;
const SPEAKS_OF_DOUBLE = /test|mock|fake|stub|dummy|spy|fixture|helper|harness|setup/i;

/** A new file with no code, a test that does not run, an empty class, a mock, or another's method. */
export async function withoutHollow(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
  outcome: PromiseOutcome,
): Promise<PromiseOutcome> {
  const [place, ...others] = outcome.state === "kept" && outcome.isNew ? outcome.places : [];
  const isMeant = MEANS_IT.test(task.item.text.replace(promised.subject, ""));
  const isDue = promised.isMade && promised.weight === "main" && !isMeant;
  if (!place || others.length > 0 || !isDue) return outcome;

  const isHollow =
    promised.kind === "file"
      ? holdsNoCode(context, place)
      : isHollowDefinition(context, task, promised, place);
  if (isHollow) return { state: "broken", flaw: "stub", isCertain: false, place };
  if (isOfOtherType(context, promised) || (await isOnlyDouble(context, task, promised, place))) {
    return { state: "broken", flaw: "absent", isCertain: false };
  }
  return outcome;
}

function isHollowDefinition(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
  place: CodePlace,
): boolean {
  if (isSkippedTest(context, place)) return true;
  const { subject } = promised;
  if (ASKS_FOR_CONTRACT.test(task.item.text) || isTestSupport(place.path)) return false;

  const [above = "", ...lines] = context.code.readAround(place, LONGEST_STUB);
  const isDecorated = /^\s*(?:@|#?\[|\}?\))/.test(above);
  if (isDecorated || NEEDS_NO_MEMBERS.test(subject)) return false;
  // A member that the task names is a promise of its own, and is reported as such.
  const namesMembers = task.promises.some(
    ({ kind, weight }) => kind === "name" && weight === "part",
  );
  if (namesMembers || nameDefinedBy(lines[0] ?? "") !== subject) return false;
  return EMPTY_CLASS.test(flatten(place.path, linesOfDefinition(lines)));
}

/** A test defines a mock of that name, and the product has none. */
async function isOnlyDouble(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
  { path }: CodePlace,
): Promise<boolean> {
  const { kind, subject } = promised;
  const isForTests = speaksOfTests(task) || SPEAKS_OF_DOUBLE.test(subject);
  if (kind !== "name" || !isTest(path) || isForTests || task.homes.includes(path)) return false;
  if (!promised.isType && !isFunction(task, promised)) return false;

  const isShipped = (line: CodeLine): boolean =>
    line.state !== "removed" && !isTestSupport(line.path);
  if (context.inPatches(promised).some(isShipped)) return false;
  const { line, coverage } = await lookFurther(context, task, promised, isShipped);
  return !line && coverage !== "partial";
}

function holdsNoCode({ code }: SearchContext, { path }: CodePlace): boolean {
  if (!code.isShownWhole(path) || !isSource(path) || MAY_BE_EMPTY.test(nameOf(path))) return false;
  return code.linesIn(path).every((line) => NO_CODE.test(line.code.trim()));
}

function isSkippedTest({ code }: SearchContext, place: CodePlace): boolean {
  const [above = "", own = ""] = code.readAround(place, 1);
  return SKIPPED_CASE.test(own) || SKIP_MARK.test(above);
}

/** The patches show `Cart` with no parent, and `total` only in other types. */
function isOfOtherType({ code, inPatches }: SearchContext, promised: Promised): boolean {
  const { owner, subject } = promised;
  if (!owner) return false;
  const isShipped = ({ state, path }: CodeLine): boolean =>
    state !== "removed" && isSource(path) && !isTestSupport(path);
  const holders = inPatches(promised).filter(isShipped);
  const owners = holders.map((line) => ownerOf(line, code.linesIn(line.path)));
  const isDefined = holders.some((line) => nameDefinedBy(line.code) === subject);
  if (!isDefined || owners.some((name) => !name || name.includes(owner))) return false;
  const ownLines = inPatches({ ...promised, subject: owner }).filter(isShipped);
  const headers = ownLines.filter((line) => nameDefinedBy(line.code) === owner);
  // A mixin, an embedded struct or an extension method gives one type the members of another.
  const isBorrowed = holders.some((line) => line.code.includes(`this ${owner} `));
  const isMixedIn = headers.some(({ path }) =>
    code.linesIn(path).some((line) => owners.includes(MIXES_IN.exec(line.code)?.groups?.name)),
  );
  const hasNoParent = headers.every((line) => BARE_TYPE.test(line.code));
  return headers.length > 0 && hasNoParent && !isBorrowed && !isMixedIn;
}
