import { anyOf, anyWord, either, optional, sequence } from "../../text/regex.js";
import type { Item, Phase } from "../types.js";

/** Tags such as `[P]` and `[US1]`, and a label such as "Step 4:". */
const LEAD = /^(?:\[[^\]]{1,12}\] *|(?:step|task|milestone|stage) [\d.]+:? *)*/i;
const CODE_SPAN = /`[^`]*`/g;
/** Within the first clause, and not in "Verify that users can log out manually". */
const SHORT_OBJECT = /(?:(?! (?:that|can|when|if|is|are|was|were) )[^,;:]){0,60}? /;
const CLAUSE_END = /(?=$|[.,;:)]| [(—–-]| (?:on|in|with|using|against|via|and|that)\b)/;
export const SOME_WORDS = /(?:[\w'-]+ ){0,3}/;

export function words(list: string): RegExp {
  return anyWord(list.split(" "));
}

const TRIAL_VERB = words("test verify check validate confirm review inspect try qa proofread");
const TRIES = sequence([optional(/(?:smoke|spot|sanity)[ -]|re-/), TRIAL_VERB]);
const TRIAL = words("test(?:s|ing)? qa verification validation review check walkthrough");
/** "Manual test plan" is something to write, and "Code review agent" something to build. */
const NO_DOCUMENT = /(?! (?:plan|guide|script|procedure|checklist|doc|case|step|page|mode))/;
const HOLDS = optional(/(?:do|perform|run|conduct|hold|complete) (?:an? |the )?/);
const DEVICE = words("devices? phones? iphone ipad android hardware");
const HANDSET = words("phone tablet iphone ipad");
const BY_HAND = anyOf([
  /manually|by hand|by eye/,
  sequence([/on (?:an? )?(?:real|physical|actual) (?:\w+ )?/, DEVICE]),
  /with (?:an? )?(?:screen reader|voiceover|nvda|native speaker|real users)/,
]);
const TRIED_BY_HAND = anyOf([
  sequence([/(?:manually|visually) /, TRIES]),
  sequence([HOLDS, /(?:manual|human) (?:\w+ )?/, TRIAL, NO_DOCUMENT]),
  /visual (?:check|inspection|qa|verification)\b/,
  /(?:needs|requires) (?:a )?(?:human|manual) (?:review|check|testing)\b/,
  sequence([TRIES, SHORT_OBJECT, BY_HAND, CLAUSE_END]),
  sequence([HOLDS, /(?:usability|user acceptance) (?:test|testing|session|study)/, CLAUSE_END]),
  sequence([/open [^,;]{1,40} in (?:an? |the )browser and /, TRIAL_VERB]),
  /(?:eyeball|playtest|dogfood) (?:the|it|an?)\b/,
  sequence([/(?:test|try)(?: it)? on (?:an? )?/, HANDSET, CLAUSE_END]),
  /qa (?:the|it|an?)\b/,
]);

const ROLE = words(
  "owner stakeholders? designer lead manager maintainer engineer teammate someone",
);
const DEPARTMENT = words("team legal finance marketing compliance pm");
const PEOPLE = sequence([SOME_WORDS, anyOf([ROLE, DEPARTMENT])]);
/** Code talks to a client or a customer too, so these count only after a verb that code lacks. */
const ANYBODY = anyOf([PEOPLE, sequence([SOME_WORDS, words("design clients? customers? users")])]);
const TALKS = /pair|meet|discuss(?: \w+){0,4}|walk through(?: \w+){0,4}/;
const ASKS_FOR = sequence([/(?:get|obtain|await|wait for|seek) /, SOME_WORDS]);
const CONSENT = /(?:sign[ -]?off|approval)s?/;
const NEEDS_OTHERS = anyOf([
  sequence([ASKS_FOR, CONSENT, / (?:from|by|on)\b|\.?$/]),
  /(?:[\w-]+ )?sign[ -]?off (?:from|by)\b/,
  sequence([/(?:have|ask|get) /, PEOPLE, / (?:else )?(?:to )?/, anyOf([TRIAL_VERB, /approve\b/])]),
  /(?:ask|get) @?\w+ to (?:approve|review|sign off|proofread)\b/,
  sequence([/(?:request|get) (?:an? )?(?:review|feedback) from /, PEOPLE, CLAUSE_END]),
  sequence([/get feedback from (?:\d+|two|three|four|five|a few) /, ANYBODY, CLAUSE_END]),
  sequence([TALKS, / with /, ANYBODY, CLAUSE_END]),
  sequence([/(?:confirm|agree) with /, ANYBODY, / (?:that|whether)\b/]),
  sequence([/(?:demo|present) /, SOME_WORDS, /(?:to|for) /, PEOPLE, CLAUSE_END]),
  sequence([/(?:confirm|agree|check) with /, PEOPLE, CLAUSE_END]),
  sequence([/(?:\w+ )?review (?:by|with) /, PEOPLE, CLAUSE_END]),
  sequence([/(?:schedule|hold) an? (?:meeting|call|demo) with /, PEOPLE, CLAUSE_END]),
  /(?:legal|stakeholder) (?:review|approval|sign[ -]?off)(?: of\b|\.?$)/,
]);
const SERVICE = words("github gitlab stripe vercel netlify cloudflare aws gcp azure npm");
/** Another company's web page, which no commit changes. */
const IN_A_CONSOLE = sequence([
  /(?:add|set|create|enable|configure|rotate) /,
  SHORT_OBJECT,
  /in (?:the )?/,
  SERVICE,
  / (?:dashboard|console|portal|repo(?:sitory)? settings)\.?$/,
]);
/** Only its capital tells a name from "the user", so this one minds case. */
const ASKS_BY_NAME = sequence([/^[Aa]sk (?:@[\w-]+|[A-Z][a-z]+) to /, TRIAL_VERB, / the\b/]);
const NO_NAME = /^ask (?:claude|codex|gemini|copilot|user|agent|model)\b/i;
const FOREIGN_TRIAL = /(?:teste[nr]?|prüfen?|probar|verificar|testar|vérifier|проверить) /;
const FOREIGN_BY_HAND = /(?:manuell|manualmente|manuellement|вручную)(?![a-z])/;
const IN_OTHER_LANGUAGES = anyOf([
  sequence([FOREIGN_TRIAL, /(?:\S+ ){0,3}/, FOREIGN_BY_HAND]),
  /(?:手动|手動|人工)で?(?:测试|验证|検証|確認|テスト)/,
]);
const ONLY_BY_A_PERSON = sequence(
  [/^/, anyOf([TRIED_BY_HAND, NEEDS_OTHERS, IN_A_CONSOLE, IN_OTHER_LANGUAGES])],
  "i",
);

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

/** No code can deliver the task: "Manually test the cart", "Get sign-off from legal". */
export function needsPerson(task: Item, phase?: Phase): boolean {
  if (headingsOf(task, phase).some((heading) => MANUAL_GROUP.test(heading))) return true;
  const action = actionOf(task.text);
  if (ASKS_BY_NAME.test(action) && !NO_NAME.test(action)) return true;
  return MARKED_FOR_A_PERSON.test(task.text) || ONLY_BY_A_PERSON.test(action);
}

/** What a task stands under: its heading, the task that holds it, and its phase's title. */
export function headingsOf({ group, parent }: Item, phase: Phase | undefined): string[] {
  const holder = parent === undefined ? undefined : phase?.items.find(({ id }) => id === parent);
  const headings = [group, holder?.text, phase?.title].filter((text) => text !== undefined);
  return headings.map((text) => text.replace(/:$/, ""));
}

/** A task's text from its verb on, with "it" for each code span. */
export function actionOf(text: string): string {
  return text.replace(CODE_SPAN, "it").replace(LEAD, "").trim();
}
