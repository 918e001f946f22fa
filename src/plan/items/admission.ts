import { anyOf, capture, optional, sequence } from "../../text/regex.js";

const DONE = /done|run|tested|implemented|verified|started|performed|executed|automatable/;
const NOT_DONE = anyOf([
  /skipped|deferred|postponed|descoped|untested|won'?t (?:do|fix)/,
  sequence([/not (?:yet )?|partially |partly /, DONE]),
  /blocked(?: (?:by|on) [\w#-]+)?|stubbed(?: out)?/,
  /left for (?:later|a follow-?up)/,
  /(?:could ?n[o']t|unable to) (?:be )?(?:run|test|tested|verify|verified)/,
]);
/** The words stand apart as a remark: in brackets, or after a dash or a full stop. */
const OPENS_REMARK = /[([] ?(?:manual, )?|(?: [—–-]{1,2}|\.) |^/;
const ENDS_REMARK = /$|[)\].,;:]| [—–(-]| (?:to|for|until|because|due|as|since|per|here)\b/;
const REMARK = sequence([OPENS_REMARK, capture("words", NOT_DONE), ENDS_REMARK], "i");
/** In capitals, a label is about the task: "SKIPPED: try it". */
const LABEL = /(?:\] |: )(?<words>SKIPPED|DEFERRED|NOT DONE)(?:$|:| [—–-])/;
const LAST_WORD = /\((?<words>TODO|TBD|WIP|skip)\)$/;
const UNDER_WAY = /(?:still )?(?:pending|in progress|outstanding)/;
const AWAITED = / (?:review|approval|merge|deploy\w*|CI|access|credentials|sign-?off)/;
const STILL_OPEN = sequence(
  [/\(| [—–-]{1,2} /, capture("words", UNDER_WAY, optional(AWAITED)), /\)?\.?$/],
  "i",
);
/** In "show the order's state (pending)", the word is a value. */
const SPEAKS_OF_STATES = /\b(?:stat(?:e|us)|badge|label|default|enum|mark)/i;
const NOT_NEEDED = anyOf([
  /n\/a|not applicable|unnecessary|superseded|obsolete/,
  /(?:not|no longer|no changes?) (?:needed|required|necessary)/,
]);
const EXCUSE = sequence([OPENS_REMARK, capture("words", NOT_NEEDED), ENDS_REMARK], "i");
/** "(skipped, failed, passed)" lists states, and "Skipped: show a badge" describes one. */
const LISTS_STATES = /\((?:skipped|deferred), \w+[,)]/i;

/** The words with which a ticked item says that it was not done, as in "try it (skipped)". */
export function findAdmission(text: string): string | undefined {
  const prose = proseOf(text);
  if (LISTS_STATES.test(prose)) return undefined;
  const remark = REMARK.exec(prose) ?? LABEL.exec(prose) ?? LAST_WORD.exec(prose);
  const stillOpen = SPEAKS_OF_STATES.test(prose) ? undefined : STILL_OPEN.exec(prose);
  return (remark ?? stillOpen)?.groups?.words;
}

/** The words with which a ticked item says that there was nothing to do: "(not needed)". */
export function findExcuse(text: string): string | undefined {
  return EXCUSE.exec(proseOf(text))?.groups?.words;
}

function proseOf(text: string): string {
  return text
    .trimEnd()
    .replace(/\*+|_(?!\w)|(?<!\w)_/g, "")
    .replace(/`[^`]*`|"[^"]*"/g, "§");
}
