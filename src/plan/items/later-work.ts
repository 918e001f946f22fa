import { anyOf, optional, sequence } from "../../text/regex.js";
import type { Item, Phase } from "../types.js";
import { actionOf, headingsOf, SOME_WORDS, words } from "./beyond-code.js";

const SUBJECT = sequence([
  optional(/(?:the|this) /),
  optional(/(?:(?:\w+ )?(?:pr|pull request)|change|branch|it) /),
  optional(/(?:is|has been|has) /),
]);
const MERGE = /merg(?:e|ed|es|ing)|land(?:s|ed|ing)/;
const SHIPPING = /deploy(?:ed|ing|ment)?|released?|rollout|launch|live/;
const AFTERWARDS = anyOf([
  sequence([
    /(?:after|once|following) /,
    SUBJECT,
    anyOf([MERGE, SHIPPING]),
    optional(/ (?:to|into) \w+/),
  ]),
  sequence([/post[ -]/, anyOf([/merge|completion/, SHIPPING])]),
]);
const SHIPS = words("deploy release tag publish announce monitor watch notify close enable rotate");
const PRODUCTION = /(?:the )?prod(?:uction)?(?: (?:database|db|cluster|servers?))?/;
const TASK_END = /(?=\.?$| and | \()/;
/** What is released is the target's code, so these wait for the merge without saying so. */
const RELEASES = anyOf([
  sequence([/(?:deploy|ship|promote|roll out) /, SOME_WORDS, /to /, PRODUCTION, TASK_END]),
  sequence([/run /, SOME_WORDS, /(?:on|in|against) /, PRODUCTION, TASK_END]),
  sequence([/(?:turn on|flip|enable) /, SOME_WORDS, /flag in /, PRODUCTION, TASK_END]),
  sequence([/release v?\d[\d.]*/, TASK_END]),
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
    /^when merged,/,
    sequence([/\b(?:branch|on main) /, AFTERWARDS, /\.?$/]),
    /^follow-up (?:pr|pull request):/,
    sequence([/^/, RELEASES]),
  ],
  "i",
);
const LATER_GROUP = sequence([/^/, AFTERWARDS, /(?: (?:steps|tasks|actions|checks))?$/], "i");
const SPAN_OF_TIME = /\b(?:\d+ ?h|hours?|days?|weeks?) /;
/** A gate states an outcome, where a task gives an order. */
const OUTCOME_AFTER_THE_MERGE = anyOf(
  [
    sequence([/^(?:deployed|released|shipped|verified|live) (?:to|in|on) /, PRODUCTION, TASK_END]),
    sequence([SPAN_OF_TIME, /(?:after|of) (?:the )?(?:merge|deploy(?:ment)?|release|rollout)\.?$/]),
    sequence([/ in /, PRODUCTION, / /, AFTERWARDS, /\.?$/]),
    /^(?:the )?(?:pr|pull request) (?:is )?merged(?: (?:to|into) \w+)?\.?$/,
  ],
  "i",
);

/** The task cannot be done before its pull request is merged: "After merge: tag the release". */
export function followsMerge(task: Item, phase?: Phase): boolean {
  if (headingsOf(task, phase).some((heading) => LATER_GROUP.test(heading))) return true;
  const holder = task.parent && phase?.items.find(({ id }) => id === task.parent);
  const sentences = holder ? [task.text, holder.text] : [task.text];
  return sentences.some((text) => AFTER_THE_MERGE.test(actionOf(text)));
}

/** The gate cannot be met before the merge: "No new errors for 24 hours after the deploy". */
export function isMetAfterMerge(gate: Item, phase?: Phase): boolean {
  return followsMerge(gate, phase) || OUTCOME_AFTER_THE_MERGE.test(actionOf(gate.text));
}
