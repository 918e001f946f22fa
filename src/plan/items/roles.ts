import { anyOf, sequence } from "../../text/regex.js";
import { plainText } from "../markdown/inline.js";
import { type Block, hasChildren } from "../markdown/outline.js";
import { holdersWithin, type Section } from "../phases/section.js";
import type { Role } from "../types.js";
import { namesCriteria, type Topic, topicOf } from "../vocabulary.js";
import { findAdmission } from "./admission.js";
import { onlyRunsChecks } from "./commands.js";
import { splitId } from "./ids.js";

const ROLES: Partial<Record<Topic, Role>> = {
  tasks: "task",
  gates: "gate",
  notes: "note",
  questions: "note",
  optional: "optional",
  aside: "other",
  limits: "other",
  untouchable: "other",
  depends: "other",
  dependents: "other",
  status: "other",
};

const STRUCK_OUT = /^\W{0,2}~~[^~]+~~|^~[^~]+~$/;
const WITHDRAWN_IN_REMARK = sequence([
  /[([]/,
  /removed|cancell?ed|dropped|skipped|n\/a|won't do|obsolete|deferred|descoped/,
  /\b[^()[\]]*[)\]]/,
]);
const WITHDRAWN_AFTER_DASH = /[—–-] (?:deferred|skipped|removed|n\/a)\b/;
const WITHDRAWN_AT_START = anyOf([
  /^(?:deferred|skipped)\b/,
  // "Cancelled orders are refunded" is a task.
  /^(?:cancell?ed|dropped|obsolete|descoped|won't do)(?::| [—–-] )/,
  /^(?:отменено|пропущено|отложено)[ :.]/,
]);
const WITHDRAWN = anyOf([WITHDRAWN_IN_REMARK, WITHDRAWN_AFTER_DASH, WITHDRAWN_AT_START], "i");
const AN_ANSWER = /^(?:yes|no|n\/a)(?:$|[,.:(]| [—–(-])/i;
const OPTIONAL_AT_START = /^[([]?(?:optional|stretch(?: goal)?|nice.to.have)(?:[)\]:]| [—–-])/;
const OPTIONAL_REMARK = /[([](?:optional|stretch(?: goal)?|nice.to.have)[)\]]/;
const OPTIONAL_AFTER_TAGS = sequence([/^(?:\[[^[\]]{1,20}\] ?){1,4}/, OPTIONAL_REMARK]);
/** After a field's name, or the last word of a list, the remark says that the field is optional. */
const NOT_AFTER_A_FIELD = /(?=[([])(?<!`\w{1,60}` |, (?:and )?\w{1,60} )/;
/** In the middle of a sentence, the remark is about the word before it: "a note (optional) and". */
const OPTIONAL_AT_END = sequence([NOT_AFTER_A_FIELD, OPTIONAL_REMARK, /(?:$|[.:]| [—–-] | [([])/]);
const OPTIONAL = anyOf([OPTIONAL_AT_START, OPTIONAL_AFTER_TAGS, OPTIONAL_AT_END], "i");
/** Kiro's star, where it follows the task's number and not its box: "4.4* Add unit tests". */
const STARRED_NUMBER = /^\d+(?:\.\d+){0,3}\.?\\?\* /;
const CHECKPOINT = /^(?:final )?checkpoint\b(?:$|[:.]| [—–-]| \d)/;
const MANUAL_VERIFICATION = /^(?:conductor - )?(?:user )?manual verification\b/;
const GATE_LABEL = /^(?:verify|verification|gate|quality gate):/;
const CALLS_ITSELF_GATE = anyOf([CHECKPOINT, MANUAL_VERIFICATION, GATE_LABEL], "i");
const CRITERIA_NAME = anyOf([
  /\w+ criteria|definition of done|dod/,
  /crit[eè]\S+ [^:]{1,15}|критерии \S+/,
  // One short word, as in Chinese or Japanese.
  /[^\s:：]{4,6}/,
]);
const CRITERIA_ALONE = sequence([/^/, CRITERIA_NAME, /[:：]?$/], "i");
const CHECK_COMMENT = /\bcheck: /;
const STEP = /^\W*step/i;
const NAMES_TASK = /^\W{0,4}task \d[\w.]*:/i;
const VERIFIES = /^(?:run|verify|ensure|confirm|check|validate|manual(?:ly)?)\b/i;
const TESTS_PASS = sequence(
  [/^(?:ensure |verify |confirm )?(?:that )?/, /all (?:\w+ )?tests (?:still )?pass(?:ing)?\.?$/],
  "i",
);

/** The role that the headings and labels above a block give it. */
export function contextRole(block: Block, section: Pick<Section, "head">): Role | undefined {
  const roles = holdersWithin(block, section)
    .map(({ topic }) => topic && ROLES[topic])
    .filter((role) => role !== undefined);
  const [nearest] = roles;
  if (nearest === "note") return nearest;
  // An aside stays one, whatever headings it holds.
  return roles.find((role) => role === "other" || role === "optional") ?? nearest;
}

/** `parent` is the role of the box that this one is nested in. */
export function roleOfBox(block: Block, section: Section, parent: Role | undefined): Role {
  const { text } = splitId(plainText(block.text));
  if (asksForNothing(block, text)) return "other";

  const context = contextRole(block, section);
  if (context === "other" && isPrerequisiteQuestion(block, section)) return "note";
  if (context === "note" || context === "other") return context;
  if (block.box?.optional || section.head?.box?.optional || OPTIONAL.test(text)) return "optional";
  if (STARRED_NUMBER.test(block.text)) return "optional";
  if (parent && parent !== "task") return parent;
  if (context === "gate" && tracksTask(block, section)) return "task";
  if (context === "gate" || context === "optional") return context;
  if (isWordedAsGate(block, text)) return "gate";

  // Among subtasks and steps, "Run `npm test`" is part of the work, and may be expected to fail.
  if (parent || isStep(block)) return "task";
  if (onlyRunsChecks(text)) return "gate";
  if (VERIFIES.test(text) && topicOf(section.title) === "gates") return "gate";
  return "task";
}

/** "Step 2: Run the tests". */
export function isStep({ text }: Block): boolean {
  return STEP.test(text);
}

/** An example, withdrawn work, or one of a question's answers. */
function asksForNothing(block: Block, text: string): boolean {
  if (block.inExample || STRUCK_OUT.test(block.text)) return true;
  // A tick says that the work is done, so "(skipped)" beside one is for the review to question.
  if (block.box?.done && findAdmission(text)) return false;
  return WITHDRAWN.test(text) || AN_ANSWER.test(text);
}

function isWordedAsGate(block: Block, text: string): boolean {
  if (holdsCriteria(block, text) || CHECK_COMMENT.test(block.comment ?? "")) return true;
  return CALLS_ITSELF_GATE.test(text) || TESTS_PASS.test(text);
}

/** "Task 3: Add the cart" in a checklist is that task's box. Among criteria it is one of them. */
function tracksTask(block: Block, section: Section): boolean {
  if (!NAMES_TASK.test(block.text)) return false;
  return !holdersWithin(block, section).some(({ text }) => namesCriteria(text));
}

/** `- [ ] Acceptance criteria`, with the criteria nested in it. */
function holdsCriteria(block: Block, text: string): boolean {
  return hasChildren(block) && CRITERIA_ALONE.test(text) && namesCriteria(text);
}

function isPrerequisiteQuestion(block: Block, section: Section): boolean {
  if (!/\?|\bquestions\b/.test(block.text)) return false;
  return holdersWithin(block, section).some(({ text }) => /prerequisite/i.test(text));
}
