/** Things that are there in name only. Each may be meant, so none is certain. */
import { isSource, isTestSupport } from "../../files/kinds.js";
import { nameOf } from "../../files/paths.js";
import { anyOf, anyWord, sequence } from "../../text/regex.js";
import { flatten, LONGEST_STUB, linesOfDefinition } from "../code/bodies.js";
import { nameDefinedBy } from "../code/definitions.js";
import type { CodePlace, Promised, PromiseOutcome } from "../types.js";
import type { SearchContext, TaskContext } from "./context.js";
import { isOnlyNamesake } from "./namesake.js";
import { ASKS_FOR_BODY, ASKS_FOR_CONTRACT } from "./stub.js";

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
const EMPTY_CASE = /^\s*(?:it|test)\(.{1,300}, (?:async )?\(\) => \{\s*\}\);?\s*$/;
const SKIP_MARK = anyOf([
  /^\s*@(?:(?:pytest\.mark|unittest)\.skip|Disabled|Ignore)\b/,
  /^\s*(?:#\[ignore\]|\[Ignore\b|\[(?:Fact|Theory)\(Skip\b)/,
]);
const SKIPS = /^\s*(?:t\.Skip(?:Now)?|pytest\.skip|\$this->markTest(?:Skipped|Incomplete))\(/;
/** With a parent, as an error has, or with parameters, a class needs no members. */
const EMPTY_CLASS = sequence([
  /^(?:(?!partial |data |sealed )[a-z]+ ){0,3}class \w+/,
  /(?: ?\{ ?\};?|(?:\(\))?: ?(?:pass|\.\.\.)?)?$/,
]);
const DESCRIBES_MEMBERS = /^\w+`?(?: class)?,? (?:with|that|which|to [a-z]+ [a-z]+)\b/;
const NEEDS_NO_MEMBERS = /(?:Error|Exception|Marker|Tag|Base)$/;

/** A new file with no code, a test that does not run, an empty class, or a mere namesake. */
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
  if (await isOnlyNamesake(context, task, promised, place)) {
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
  if (isIdleTest(context, place)) return true;
  const { subject } = promised;
  if (ASKS_FOR_CONTRACT.test(task.item.text) || isTestSupport(place.path)) return false;

  const [above = "", ...lines] = context.code.readAround(place, LONGEST_STUB);
  const isDecorated = /^\s*(?:@|#?\[|\}?\))/.test(above);
  if (isDecorated || NEEDS_NO_MEMBERS.test(subject)) return false;
  // A member that the task names is a promise of its own, and is reported as such.
  const namesMembers = task.promises.some(
    ({ kind, weight }) => kind === "name" && weight === "part",
  );
  if (namesMembers || !asksForMembers(task.item.text, subject)) return false;
  if (nameDefinedBy(lines[0] ?? "") !== subject) return false;
  return EMPTY_CLASS.test(flatten(place.path, linesOfDefinition(lines)));
}

/** "Create the `Cart` class" may be only the first step, and other tasks fill it. */
function asksForMembers(text: string, name: string): boolean {
  return ASKS_FOR_BODY.test(text) || DESCRIBES_MEMBERS.test(text.slice(text.indexOf(name)));
}

function holdsNoCode({ code }: SearchContext, { path }: CodePlace): boolean {
  if (!code.isShownWhole(path) || !isSource(path) || MAY_BE_EMPTY.test(nameOf(path))) return false;
  return code.linesIn(path).every((line) => NO_CODE.test(line.code.trim()));
}

function isIdleTest({ code }: SearchContext, place: CodePlace): boolean {
  const [above = "", own = "", first = ""] = code.readAround(place, 2);
  const [further = ""] = code.readAround({ ...place, line: (place.line ?? 1) - 1 }, 0);
  const isMarked = SKIP_MARK.test(above) || (/^\s*[@#[]/.test(above) && SKIP_MARK.test(further));
  const skipsAtOnce = nameDefinedBy(own) !== undefined && SKIPS.test(first);
  return isMarked || skipsAtOnce || SKIPPED_CASE.test(own) || EMPTY_CASE.test(own);
}
