import { saysOnlyThatItPasses } from "../../plan/items/filler.js";
import { inEnglish } from "../../plan/items/translations.js";
import { either } from "../../text/regex.js";
import type { CheckKind } from "../../tools/kinds.js";
import { TOOLS } from "../../tools/registry.js";
import { DENIES_WARNINGS } from "../../tools/warnings.js";
import { readKinds } from "./kinds.js";

/** Takes the command's place while the rest of its sentence is read. */
const COMMAND_MARK = "\n";
const CODE_SPAN = /`([^`]+)`/g;
const EMPHASIS = /[*_]/g;
const ASIDE = /\([^()]*\)/g;

const AMOUNT = String.raw`(?<amount>\d+(?:\.\d+)?)`;
const UNIT = String.raw`(?:%|percent|ms\b|s\b|sec|min|[kmg]i?b\b)`;
const COMPARISON = either("(?<![-=])[<>≤≥]=?", "at least|at most|under|above|below|over");
/** "Phase 3 tests" are not three tests. */
const NOT_AN_ID = String.raw`(?<![\w.]|(?:phase|step|task|level) )`;
const FIGURES = [
  new RegExp(String.raw`(?<![\w.])${AMOUNT} ?${UNIT}`, "gi"),
  new RegExp(`${COMPARISON} ?${AMOUNT}`, "gi"),
  new RegExp(String.raw`${NOT_AN_ID}(?<amount>[1-9]\d*)\+? (?:\w+ )?tests\b`, "gi"),
];

const LOOKING = either(
  "manual(?:ly)?|visual(?:ly)?|by hand|in (?:the|a) browser|screenshots?",
  "inspect|review(?:ed)?|observe|eyeball",
  "shows?|prints?|outputs?|displays?|fails|non-?zero",
);
const NEEDS_A_LOOK = new RegExp(String.raw`\b${LOOKING}\b`, "i");
const ENDS_IN_A_JOIN = /(?:\band|\bthen|\bafter|[,;&+])\s*$/i;
/** In "run it and confirm that it compiles", the "and" adds no second check. */
const AND_CONFIRM = /\band (?:confirm|verify|ensure|make sure|require)\b/;
/** Beside a command "works" means "passes", but in a clause of its own it asks for a trial. */
const AND_WORKS = /\band\b.{0,100}\bworks\b/;
const EXPECTS_ERRORS = /\b(?:reports|produces|finds|has|with) (?:errors?|failures)\b/;
const PART = /\b(?:integration|backend|frontend)\b/g;
/** What a sentence may also call a check of each kind: a build "has no type errors". */
const ALSO_CALLED: Partial<Record<CheckKind, CheckKind>> = {
  build: "types",
  types: "build",
  e2e: "tests",
};

export const NO_WARNINGS = /\b(?:no|zero|0|without)(?: \w+){0,3} warnings\b/i;

/** What a gate's sentence asks for beyond its command's success, if anything. */
export function beyondCommand(text: string, command: string): string | undefined {
  const prose = inEnglish(markCommand(text, command).replace(EMPHASIS, ""));

  const figure = findUnenforcedFigure(prose, command);
  if (figure) return `a figure (${figure})`;
  if (NEEDS_A_LOOK.test(prose.replace(CODE_SPAN, ""))) return "someone to look at the result";
  if (NO_WARNINGS.test(prose) && !DENIES_WARNINGS.test(command)) {
    return "no warnings, which an exit status does not show";
  }
  return hasFurtherClause(prose, command) ? "more than the command's success" : undefined;
}

function markCommand(text: string, command: string): string {
  const marked = text.replace(CODE_SPAN, (span, code: string) =>
    isPartOf(command, code) ? COMMAND_MARK : span,
  );
  if (marked.includes(COMMAND_MARK)) return marked;
  return marked.replace(command, COMMAND_MARK);
}

function isPartOf(command: string, code: string): boolean {
  const part = code.replace(/^\$ /, "").trim();
  return ` && ${command} && `.includes(` && ${part} && `);
}

/** A figure counts as enforced when the command holds it, as `--cov-fail-under=80` does. */
function findUnenforcedFigure(prose: string, command: string): string | undefined {
  const enforced = new Set<string | undefined>(command.match(/\d+(?:\.\d+)?/g));
  const figures = FIGURES.flatMap((pattern) => [...prose.matchAll(pattern)]);
  const unenforced = figures.find(({ groups }) => !enforced.has(groups?.amount));
  return unenforced?.[0];
}

/**
 * A label may say what the command is for. A clause joined to the command, or one that follows it,
 * is a demand of its own.
 */
function hasFurtherClause(prose: string, command: string): boolean {
  const [opening = "", ...following] = prose.split(COMMAND_MARK);
  const isJoined = following.length > 0 && ENDS_IN_A_JOIN.test(opening);
  // Only the last clause before a command can be its label.
  const beforeLabel = following.length > 0 ? opening.split("; ").slice(0, -1) : [];
  const clauses = isJoined ? [opening, ...following] : [...beforeLabel, ...following];
  const demands = ` ${clauses.join(" ")}`.replace(ASIDE, "").replace(NO_WARNINGS, "");
  const closing = following.at(-1) ?? "";
  const listsAnother = isJoined || /\band\b| [+&] /.test(closing.replace(AND_CONFIRM, ""));

  if (!saysOnlyThatItPasses(demands, listsAnother ? "" : command)) return true;
  if (AND_WORKS.test(demands) || EXPECTS_ERRORS.test(demands)) return true;
  const parts = demands.match(PART) ?? [];
  if (parts.some((part) => !command.includes(part))) return true;

  const { kinds } = readKinds(demands);
  if (kinds.length === 0) return false;
  if (listsAnother) return true;
  // A command such as `make ci` does not say what it checks, so the plan is believed.
  const checked = kindsCheckedBy(command);
  return checked.length > 0 && kinds.some((kind) => !checked.includes(kind));
}

/** By the command's words alone. */
function kindsCheckedBy(command: string): CheckKind[] {
  const tools = TOOLS.filter((tool) => ` ${command} `.includes(` ${tool.command} `));
  const kinds = readKinds(command).kinds.concat(tools.flatMap((tool) => tool.kinds));
  return kinds.concat(kinds.flatMap((kind) => ALSO_CALLED[kind] ?? []));
}
