import { anyOf, anyWord, capture, notFollowedBy, sequence } from "../../text/regex.js";
import { expandIdRange } from "../id-range.js";
import { bareText } from "../markdown/inline.js";
import { type NumberingStyle, phaseIdAt, phaseWordAt } from "./numbering.js";

const WORD_START = /(?<![A-Za-zА-я])[^\s\d]/g;
const RANGE_SIGN = / ?(?:[–~-]|\.{2,3}|…) ?| (?:to|through|thru) /;
const JOINER = sequence([/^/, anyOf([capture("range", RANGE_SIGN), /,? and | ?[,&+/] ?/]), /#?/]);
/** The words that may follow a list of phases. Before any other, a number counts something else. */
const AFTER_PHASES = anyWord([
  /and|to|through|thru|or|for|in|of|with|which|so|then|only|first|all|both/,
  /is|are|be|being|must|should|has|have/,
  /complet\w+|done|finished|merged|shipped|landed/,
]);
const COUNTS_SOMETHING = anyOf([
  /^(?:%|-\d\d-\d)/,
  sequence([/^ /, notFollowedBy(AFTER_PHASES), /[a-z]/]),
]);
const PLURAL = /^(?<singular>\w+)s (?=\w)/;
const NONE = /^(?:none|nothing|no\b|n\/a|independent)/i;
const CONTRAST = anyWord([
  /but|not|no/,
  /parallel|alongside|independent(?:ly)?/,
  /blocks?|before|enables|unblocks/,
  /optional(?:ly)?|soft|recommended/,
]);
const END_OF_DEPENDENCIES = anyOf([CONTRAST, /[;|]|\. /], "i");
const REMARK = /\([^()]*\)/g;
const LONGEST_VALUE = 500;

/** The phase ids in a "Depends on" field or cell. `series` is what the plan calls its phases. */
export function phasesNamedIn(value: string, series?: NumberingStyle): string[] {
  const text = bareText(value.slice(0, LONGEST_VALUE)).replace(/["[\]#]/g, "");
  if (text === "" || NONE.test(text)) return [];

  // Remarks in brackets are read only when the rest names no phase.
  for (const wording of [withoutRemarks(text), text]) {
    const clause = dependencyClause(wording).replace(/\s+/g, " ").replaceAll(" ,", ",").trim();
    const list = readIdList(clause);
    if (list.rest === "" || list.rest === ".") return list.ids;

    const wordStarts = Array.from(clause.matchAll(WORD_START), ({ index }) => index);
    const ids = wordStarts.flatMap((start) => idsAfterPhaseWord(clause.slice(start), series));
    if (ids.length > 0) return [...new Set(ids)];
  }
  return [];
}

/** Cuts "Phase 1, but can run in parallel with Phase 3" where it stops naming dependencies. */
export function dependencyClause(text: string): string {
  return text.split(END_OF_DEPENDENCIES)[0] ?? "";
}

export function withoutRemarks(text: string): string {
  return text.replace(REMARK, "");
}

/** The ids of a text that starts like "Phases 1-3 and 5". */
export function idsAfterPhaseWord(text: string, series: NumberingStyle | undefined): string[] {
  const singular = text.replace(PLURAL, "$<singular> ");
  const word = phaseWordAt(singular);
  if (!word || !fitsPlan(word.series, series)) return [];
  return readIdList(singular.slice(word.length), singular !== text).ids;
}

/** Reads the "1-3 and 5" that a text starts with. After "Phases", every number is one. */
export function readIdList(text: string, isPlural = false): { ids: string[]; rest: string } {
  const first = phaseIdAt(text);
  if (!first) return { ids: [], rest: text };

  const ids = [first];
  let rest = text.slice(first.length);
  for (let joiner = JOINER.exec(rest); joiner; joiner = JOINER.exec(rest)) {
    const isRange = joiner.groups?.range !== undefined;
    const written = rest.slice(joiner[0].length);
    // "Phase 1 to Phase 4" repeats the word.
    const wordLength = isRange ? (phaseWordAt(written)?.length ?? 0) : 0;
    const afterJoiner = written.slice(wordLength);
    const id = phaseIdAt(afterJoiner);
    if (!id) break;
    // A list of two has no comma, so in "Phases 1-2, and 3 reviewers" the phases have ended.
    const startsClause = joiner[0] === ", and " && !text.slice(0, -rest.length).includes(",");
    const isSetOff = wordLength === 0 && joiner[0].includes(" ") && (!isPlural || startsClause);
    if (isSetOff && COUNTS_SOMETHING.test(afterJoiner.slice(id.length))) break;
    if (isRange) ids.push(...expandIdRange(ids.pop() ?? id, id));
    else ids.push(id);
    rest = afterJoiner.slice(id.length);
  }
  return { ids, rest };
}

/** In a plan of phases, "Task 3" is none of them. */
function fitsPlan(written: NumberingStyle, plan: NumberingStyle | undefined): boolean {
  const planHasNoWord = plan === undefined || plan === "number" || plan === "code";
  if (planHasNoWord) return written !== "task" && written !== "step";
  return written === plan;
}
