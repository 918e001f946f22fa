import { anyOf, capture, optional, sequence } from "../../text/regex.js";
import { bareText } from "../markdown/inline.js";
import { ancestors, type Block } from "../markdown/outline.js";
import type { Section } from "../phases/section.js";
import { findTitleBlock } from "../phases/whole-file.js";
import { findFieldMarks, findTitleMarks, type ProgressMark, statusOf } from "../status/marks.js";
import { readStatus } from "../status-text/words.js";
import { coreName } from "../vocabulary.js";

const THIS_PLAN_IS = /this (?:plan|roadmap|document) (?:is|was|has been) (?:now )?/;
const GIVEN_UP = /abandoned|superseded|obsolete|cancell?ed|shelved|archived/;
/** Alone, "Deprecated: `total()`" may be about code, and "Rejected: Redis" about an option. */
const ONLY_OF_THIS_PLAN = /deprecated|withdrawn|rejected/;
const ENDS_THERE = /(?=$|[.:!,]| [—–(-]| by | on | in favou?r)/;
const ENDS_OR_SAYS_WHEN = anyOf([ENDS_THERE, /(?= (?:in|as of|since|after|because) )/]);
const FINISHED = /completed?|finished|done|implemented/;
/** "This plan is complete, and ready to execute" only says that it has been written. */
const ENDS_SENTENCE = /(?=$|[.!]| (?:as of|since|on) )/;
const OPENING = /^\W{0,6}/;
const BANNERS = [
  sequence([OPENING, optional(THIS_PLAN_IS), capture("word", GIVEN_UP), ENDS_THERE], "i"),
  sequence([OPENING, THIS_PLAN_IS, capture("word", GIVEN_UP), ENDS_OR_SAYS_WHEN], "i"),
  sequence([OPENING, THIS_PLAN_IS, capture("word", ONLY_OF_THIS_PLAN), ENDS_THERE], "i"),
  sequence([OPENING, THIS_PLAN_IS, capture("word", FINISHED), ENDS_SENTENCE], "i"),
  sequence([OPENING, /(?<word>DEPRECATED)/, /$|[.:!] (?=[A-Za-z]+ )| [—–-] /]),
];
/** "Phase 1 complete" and "Complete through phase 3" are about a part. */
const ABOUT_A_PART = /\b(?:phases?|stages?|milestones?|except|through|partly|pending|remain\w*)\b/i;
const PARKING = /^(?:parked|parking lot|icebox|shelved|someday|deferred)(?: \w+)?$/;

/** Where a plan says, above its first section, that it is finished, given up or on hold. */
export function findOwnStatus(
  path: string,
  blocks: Block[],
  outside: Block[],
): ProgressMark | undefined {
  const title = findTitleBlock(blocks);
  const head = title?.level === 1 && outside.includes(title) ? title : undefined;
  const fields = findFieldMarks(path, blocks, { head, body: outside });
  const inTitle = head ? findTitleMarks(path, head).filter(hasWord) : [];
  const marks = [...findBanner(path, blocks, title), ...fields, ...inTitle];
  const mark = marks.find(statusOf);
  return mark && !ABOUT_A_PART.test(mark.text) ? mark : undefined;
}

/** The phase stands under a heading for work that nobody is to start yet. */
export function isParked({ head }: Section): boolean {
  if (!head) return false;
  return ancestors(head).some(({ level, text }) => level > 1 && PARKING.test(coreName(text)));
}

/** An icon in a title may be decoration. */
function hasWord({ text }: ProgressMark): boolean {
  return readStatus(text)?.word !== undefined;
}

/** A notice just before or after the title, such as `> **Superseded** by the new plan`. */
function findBanner(path: string, blocks: Block[], title: Block | undefined): ProgressMark[] {
  const nearTitle = blocks.slice(0, (title?.index ?? 0) + 3);
  for (const { kind, text, line, column } of nearTitle) {
    if (kind !== "text" && kind !== "label") continue;
    const notice = bareText(text);
    const word = BANNERS.map((banner) => banner.exec(notice)?.groups?.word).find(Boolean);
    if (word) return [{ kind: "status", path, line, column, text: word }];
  }
  return [];
}
