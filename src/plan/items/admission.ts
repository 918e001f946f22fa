import { anyOf, capture, sequence } from "../../text/regex.js";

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
const LAST_WORD = /\((?<words>TODO|skip)\)$/;
/** "(skipped, failed, passed)" lists states, and "Skipped: show a badge" describes one. */
const LISTS_STATES = /\((?:skipped|deferred), \w+[,)]/i;

/** The words with which a ticked item says that it was not done, as in "try it (skipped)". */
export function findAdmission(text: string): string | undefined {
  const prose = text
    .trimEnd()
    .replace(/\*+|_(?!\w)|(?<!\w)_/g, "")
    .replace(/`[^`]*`|"[^"]*"/g, "§");
  if (LISTS_STATES.test(prose)) return undefined;
  const remark = REMARK.exec(prose) ?? LABEL.exec(prose) ?? LAST_WORD.exec(prose);
  return remark?.groups?.words;
}
