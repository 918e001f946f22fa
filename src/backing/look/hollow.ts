/** Things that are there in name only. Each may be meant, so none is certain. */
import { isSource, isTestSupport } from "../../files/kinds.js";
import { nameOf } from "../../files/paths.js";
import { anyOf, anyWord } from "../../text/regex.js";
import { isStubBody, LONGEST_STUB } from "../code/bodies.js";
import { nameDefinedBy } from "../code/definitions.js";
import type { CodePlace, Promised, PromiseOutcome } from "../types.js";
import type { SearchContext, TaskContext } from "./context.js";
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
const BARE_SUCCESS = /^\s*(?:return nil(?:, nil)?|Ok\(\(\)\))$/;
const LIFE_CYCLE = /^(?:close|init|start|stop|flush|shutdown)$/i;
/** With a parent, as an error has, a class needs no members. */
const EMPTY_CLASS = anyOf([
  /^(?:export |public )?class \w+\s*\{\s*\}/,
  /^class \w+:\s+(?:pass|\.\.\.)(?:\s*$|\s*\n\S)/,
]);
/** A member that is named in backticks is a promise of its own. */
const DESCRIBES_MEMBERS = /^\w+`?(?: class)?,? (?:with|that|which) [^`]/;
const PYTHON_CONTRACT = /\b(?:Protocol|ABC)\b/;
const CLASS = /^(?:export )?(?:default )?class (?<name>\w+)(?<extends>\(| extends)?/;

/** A new file with no code, a test that does not run, an idle definition, or another class's method. */
export function withoutHollow(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
  outcome: PromiseOutcome,
): PromiseOutcome {
  const [place, ...others] = outcome.state === "kept" && outcome.isNew ? outcome.places : [];
  const isMeant = MEANS_IT.test(task.item.text.replace(promised.subject, ""));
  const isDue = promised.isMade && promised.weight === "main" && !isMeant;
  if (!place || others.length > 0 || !isDue) return outcome;

  const isHollow =
    promised.kind === "file"
      ? holdsNoCode(context, place)
      : isHollowDefinition(context, task, promised, place);
  if (isHollow) return { state: "broken", flaw: "stub", isCertain: false, place };
  if (isOfOtherClass(context, promised, place)) {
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
  if (isSkippedTest(context, place) || onlySucceeds(context, promised, place)) return true;
  if (ASKS_FOR_CONTRACT.test(task.item.text) || isTestSupport(place.path)) return false;

  const [above = "", ...lines] = context.code.readAround(place, LONGEST_STUB);
  const isDecorated = /^\s*@|^\s*\}?\)/.test(above);
  if (isDecorated || nameDefinedBy(lines[0] ?? "") !== promised.subject) return false;
  if (!EMPTY_CLASS.test(lines.join("\n"))) return isOnlyDocumented(context, place, lines);
  const { text } = task.item;
  return DESCRIBES_MEMBERS.test(text.slice(text.indexOf(promised.subject)));
}

/** Stage 2 lets such a Python method pass, since it may be for a subclass to fill in. */
function isOnlyDocumented({ code }: SearchContext, { path }: CodePlace, lines: string[]): boolean {
  const [header = "", firstInBody = ""] = lines;
  const isMethod = path.endsWith(".py") && /^\s/.test(header);
  if (!isMethod || !firstInBody.trimStart().startsWith('"""')) return false;
  const holdsContract = code.linesIn(path).some((line) => PYTHON_CONTRACT.test(line.code));
  return !holdsContract && isStubBody(path, lines);
}

function holdsNoCode({ code }: SearchContext, { path }: CodePlace): boolean {
  if (!code.isShownWhole(path) || !isSource(path) || MAY_BE_EMPTY.test(nameOf(path))) return false;
  return code.linesIn(path).every((line) => NO_CODE.test(line.code.trim()));
}

function isSkippedTest({ code }: SearchContext, place: CodePlace): boolean {
  const [above = "", own = ""] = code.readAround(place, 1);
  return SKIPPED_CASE.test(own) || SKIP_MARK.test(above);
}

/** Stage 2 lets such a function pass, since it may only satisfy an interface. */
function onlySucceeds({ code }: SearchContext, { subject }: Promised, place: CodePlace): boolean {
  const [, header = "", body = "", end = ""] = code.readAround(place, 3);
  if (nameDefinedBy(header) !== subject || LIFE_CYCLE.test(subject)) return false;
  return !isTestSupport(place.path) && BARE_SUCCESS.test(body) && end.trim() === "}";
}

/** The patch shows `Cart` with no parent class, and `total` only in other classes. */
function isOfOtherClass(context: SearchContext, promised: Promised, { path }: CodePlace): boolean {
  const { owner } = promised;
  if (!owner) return false;
  const holders = new Set(context.inPatches(promised));
  let current: string | undefined;
  let showsOwner = false;
  let lastLine = 0;
  const classes: (string | undefined)[] = [];
  for (const line of context.code.linesIn(path)) {
    if (line.state === "removed") continue;
    const header = CLASS.exec(line.code)?.groups;
    const leavesClass = line.line !== lastLine + 1 || /^\w/.test(line.code);
    if (leavesClass) current = header?.name;
    if (header?.name === owner && !header.extends) showsOwner = true;
    if (holders.has(line)) classes.push(current);
    lastLine = line.line;
  }
  const isAlsoElsewhere = [...holders].some((line) => line.path !== path && isSource(line.path));
  return showsOwner && !isAlsoElsewhere && classes.every((name) => name && name !== owner);
}
