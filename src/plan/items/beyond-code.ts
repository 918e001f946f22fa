import { anyOf, anyWord, either, optional, sequence } from "../../text/regex.js";
import type { Item } from "../types.js";

/** Tags such as `[P]` and `[US1]`, and a label such as "Step 4:". */
const LEAD = /^(?:\[[^\]]{1,12}\] *|(?:step|task) [\d.]+:? *)*/i;
const CODE_SPAN = /`[^`]*`/g;
/** Within the first clause, and not in "Verify that users can log out manually". */
const SHORT_OBJECT = /(?:(?! (?:that|can|when|if|is|are|was|were) )[^,;:]){0,60}? /;
const CLAUSE_END = /(?=$|[.,;:)]| [(—–-]| (?:on|in|with|using|against|via|and|that)\b)/;
const SOME_WORDS = /(?:[\w'-]+ ){0,3}/;

function words(list: string): RegExp {
  return anyWord(list.split(" "));
}

const TRIAL_VERB = words("test verify check validate confirm review inspect try qa proofread");
const TRIES = sequence([optional(/(?:smoke|spot)[ -]|re-/), TRIAL_VERB]);
const TRIAL = words("test(?:s|ing)? qa verification validation review check walkthrough");
/** "Manual test plan" is something to write, and "Code review agent" something to build. */
const NO_DOCUMENT = /(?! (?:plan|guide|script|procedure|checklist|doc|case|step|page|mode))/;
const HOLDS = optional(/(?:do|perform|run|conduct|hold|complete) (?:an? |the )?/);
const DEVICE = words("devices? phones? iphone ipad android hardware");
const BY_HAND = anyOf([
  /manually|by hand|by eye/,
  sequence([/on (?:an? )?(?:real|physical|actual) (?:\w+ )?/, DEVICE]),
  /with (?:an? )?(?:screen reader|voiceover|nvda|native speaker|real users)/,
]);
const TRIED_BY_HAND = anyOf([
  sequence([/(?:manually|visually) /, TRIES]),
  sequence([HOLDS, /(?:manual|human) (?:\w+ )?/, TRIAL, NO_DOCUMENT]),
  sequence([TRIES, SHORT_OBJECT, BY_HAND, CLAUSE_END]),
  sequence([HOLDS, /(?:usability|user acceptance) (?:test|testing|session|study)/, CLAUSE_END]),
  sequence([/open [^,;]{1,40} in (?:an? |the )browser and /, TRIAL_VERB]),
  /(?:eyeball|playtest|dogfood) (?:the|it|an?)\b/,
]);

const ROLE = words("owner stakeholders? designer lead manager maintainer engineer teammate");
const DEPARTMENT = words("team legal finance marketing compliance pm");
const PEOPLE = sequence([SOME_WORDS, anyOf([ROLE, DEPARTMENT])]);
const ASKS_FOR = sequence([/(?:get|obtain|await|wait for|seek) /, SOME_WORDS]);
const CONSENT = /(?:sign[ -]?off|approval)s?/;
const NEEDS_OTHERS = anyOf([
  sequence([ASKS_FOR, CONSENT, / (?:from|by|on)\b|\.?$/]),
  /(?:[\w-]+ )?sign[ -]?off (?:from|by)\b/,
  sequence([/(?:have|ask) /, PEOPLE, / (?:to )?/, anyOf([TRIAL_VERB, /approve\b/])]),
  sequence([/(?:demo|present) /, SOME_WORDS, /(?:to|for) /, PEOPLE, CLAUSE_END]),
  sequence([/(?:confirm|agree|discuss|meet|check) with /, PEOPLE, CLAUSE_END]),
  sequence([/(?:\w+ )?review (?:by|with) /, PEOPLE, CLAUSE_END]),
  sequence([/(?:schedule|hold) an? (?:meeting|call|demo) with /, PEOPLE, CLAUSE_END]),
  /(?:legal|stakeholder) (?:review|approval|sign[ -]?off)(?: of\b|\.?$)/,
]);
const ONLY_BY_A_PERSON = sequence([/^/, anyOf([TRIED_BY_HAND, NEEDS_OTHERS])], "i");

const BY_PERSON = /(?:manual|human)(?: (?:step|task|action|only))?/;
/** `[HUMAN] Buy the domain`, `Manual: click through it`, `Rotate the key (manual step)`. */
const MARKED_FOR_A_PERSON = anyOf(
  [
    sequence([/^(?:\[[^\]]{1,12}\] *){0,3}[([]/, BY_PERSON, /[)\]]/]),
    sequence([/^/, BY_PERSON, /:/]),
    /[([](?:manual step|human(?: \w+)?)[)\]]\.?$/,
  ],
  "i",
);
const MANUAL_GROUP = sequence(
  [/^(?:manual|human) /, either(TRIAL, /steps|tasks|actions|setup/), /$/],
  "i",
);

const SUBJECT = sequence([
  optional(/(?:the|this) /),
  optional(/(?:pr|pull request|change|branch|it) /),
  optional(/(?:is|has been|has) /),
]);
const MERGE = /merg(?:e|ed|es|ing)|land(?:s|ed|ing)/;
const SHIPPING = /deploy(?:ed|ing|ment)?|released?|rollout|launch/;
const AFTERWARDS = anyOf([
  sequence([/(?:after|once) /, SUBJECT, anyOf([MERGE, SHIPPING]), optional(/ (?:to|into) \w+/)]),
  sequence([/post[ -]/, anyOf([/merge/, SHIPPING])]),
]);
const SHIPS = words("deploy release tag publish announce monitor watch notify close enable rotate");
const PRODUCTION = /(?:the )?prod(?:uction)?(?: (?:database|db|cluster|servers?))?/;
const TASK_END = /(?=\.?$| and | \()/;
/** What is released is the target's code, so these wait for the merge without saying so. */
const RELEASES = anyOf([
  sequence([/(?:deploy|ship|promote|roll out) /, SOME_WORDS, /to /, PRODUCTION, TASK_END]),
  sequence([/run /, SOME_WORDS, /(?:on|in|against) /, PRODUCTION, TASK_END]),
  sequence([/(?:turn on|flip) /, SOME_WORDS, /flag in /, PRODUCTION, TASK_END]),
  /roll out to (?:\d+%|all users)/,
  sequence([/(?:verify|confirm|monitor) in /, PRODUCTION, /\b/]),
  sequence([/publish (?:\S+ ){0,3}to (?:npm|pypi|crates\.io|nuget|rubygems)/, TASK_END]),
  sequence([/(?:tag|cut) (?:the |a )?(?:new )?release/, TASK_END]),
  sequence([/merge (?:the |this )?(?:pr|pull request)(?: (?:to|into) \w+)?/, TASK_END]),
]);
const AFTER_THE_MERGE = anyOf(
  [
    // "After merging the two lists, sort them" is about code.
    sequence([/^[([]?/, AFTERWARDS, /[,:)\]]| [—–-]/]),
    sequence([/[([]/, AFTERWARDS, /[)\]]\.?$/]),
    sequence([/^/, SHIPS, /[^;]{0,80} /, AFTERWARDS, /\.?$/]),
    sequence([/ (?:after|once) (?:the|this) /, /(?:pr|pull request) (?:is merged|merges)\.?$/]),
    / (?:after|once|when) this (?:pr )?is merged\.?$/,
    /^follow-up (?:pr|pull request):/,
    sequence([/^/, RELEASES]),
  ],
  "i",
);
const LATER_GROUP = sequence([/^/, AFTERWARDS, /(?: (?:steps|tasks|actions|checks))?$/], "i");

/** No code can deliver the task: "Manually test the cart", "Get sign-off from legal". */
export function needsPerson({ text, group = "" }: Item): boolean {
  if (MARKED_FOR_A_PERSON.test(text) || MANUAL_GROUP.test(group)) return true;
  return ONLY_BY_A_PERSON.test(wordingOf(text));
}

/** The task cannot be done before its pull request is merged: "After merge: tag the release". */
export function followsMerge({ text, group = "" }: Item): boolean {
  return LATER_GROUP.test(group) || AFTER_THE_MERGE.test(wordingOf(text));
}

function wordingOf(text: string): string {
  return text.replace(CODE_SPAN, "it").replace(LEAD, "").trim();
}
