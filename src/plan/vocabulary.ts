import { anyOf, sequence } from "../text/regex.js";
import { bareText } from "./markdown/inline.js";
import { remember } from "./markdown/remember.js";
import { TOPIC_BY_NAME } from "./topic-names.js";

/** What a heading, label, tag or field is about. Every format shares this one vocabulary. */
export type Topic =
  | ("tasks" | "gates" | "notes" | "questions" | "optional" | "aside")
  | ("files" | "create" | "modify" | "delete" | "reference" | "untouchable" | "limits")
  | ("status" | "goal" | "depends" | "dependents" | "commit" | "answer" | "run" | "expected");

const REVIEW_NOTES = sequence([
  /^(?:\w+ )?review(?:er|er's|ers'?)? /,
  /(?:notes|findings|feedback|comments|follow ups)$/,
]);
const AROUND_AN_EVENT = sequence([
  /^(?:post|after|pre|before) /,
  /phase|merge|release|deploy|deployment|launch|flight/,
  /(?: \w+)?$/,
]);

/** Names that vary too much to list. The first that matches decides. */
const PHRASES: [Topic, RegExp][] = [
  ["untouchable", /\b(?:not|don't|never|not to) (?:touch|modify|change|edit)$/],
  ["notes", REVIEW_NOTES],
  ["questions", /^(?:prerequisite|blocking|clarifying) questions$/],
  ["questions", /^questions for (?:the )?\w+$/],
  ["optional", /\b(?:nice to have|could have|stretch goal)|^optional(?: \w+){0,2}$/],
  ["optional", /^future (?:work|enhancement|improvement|idea|consideration)/],
  ["aside", AROUND_AN_EVENT],
  ["aside", /^risks?(?: |$)|^roll ?back(?: \w+)?$| (?:required|needed)\?$/],
  ["dependents", /^(?:downstream|external)(?: \w+)?$/],
  ["gates", /^quality gate/],
];

const CRITERIA = anyOf([
  /\b(?:definition of done|dod|done when)\b/,
  /\b(?:acceptance|success|exit|completion|done|verification) criteri/,
]);
const CRITERIA_IN_OTHER_LANGUAGES = [
  "akzeptanzkriterien|abnahmekriterien|erfolgskriterien|abschlusskriterien",
  "critères d'acceptation|critères de succès|criterios de aceptación",
  "criterios de éxito|criterios de salida|critérios de aceit|critério de aceit",
  "critérios de sucesso|критерии приёмки|критерии приемки|критерии готовности",
  "критерий готовности|критерии успеха|критерии завершения|验收|驗收|完成标准",
  "成功标准|成功基準|完了条件|完了基準|受け入れ基準|受け入れ条件|受入基準",
  "완료 조건|완료 기준|성공 기준",
].flatMap((names) => names.split("|"));

const GATE_NOUNS = setOf(
  "verification validation verify validate checkpoint checkpoints gate gates acceptance checks",
  "verificación verificação validación validação vérification verifikation проверка проверки",
);
/** Any other word makes it a feature to build: "Email Verification". */
const AROUND_GATE_NOUNS = setOf(
  "automated automatic manual final phase stage milestone task quality",
  "completion overall build run test tests testing and exit human required",
  "integration ci review success post implementation step steps checklist",
  "check command commands criteria plan strategy loop",
  "finale finais manuelle финальная финальные итоговая ручная",
);

const FILE_NOUNS = setOf(
  "file files path paths datei dateien arquivo arquivos archivo archivos",
  "fichier fichiers файл файлы",
);
const FILE_VERBS: [Topic, Set<string>][] = [
  ["create", setOf("create created creates new add added")],
  ["modify", setOf("modify modified modifies update updated edit edited")],
  ["delete", setOf("delete deleted remove removed")],
  ["reference", setOf("reference related relevant context read review")],
];
const AROUND_FILE_NOUNS = setOf(
  "to be or and in key target test expected likely existing code list scope",
  "change changes changed touch touched affected involved",
);

const LONGEST_NAME = 200;
const NUMBERING = /^(?:\d+(?:\.\d+)*[.):]?|[a-z][.)]) /;
const REMARK = / ?[(（][^()（）]*[)）]/g;
const SUBTITLE = / ?[:：].*| [—–-] .*/;
const A_PHASE = String.raw`(?:phase|stage|milestone) (?:\w?\d\S*|[a-z]|[ivx]{2,4})`;
const PHASE_MENTION = new RegExp(`^${A_PHASE} (?:[—–-] )?| (?:[—–-] |for |of )?${A_PHASE}$`);
const SAYS_OPTIONAL = /\((?:optional|stretch|nice.to.have)[),;]/;
const SAYS_READ_ONLY = /\([^()]*\b(?:read.only|do not (?:touch|modify|change|edit))\b/;

function setOf(...lines: string[]): Set<string> {
  return new Set(lines.join(" ").split(" "));
}

/** A heading or label in lower case, without its markup, numbering, remarks and subtitle. */
export function coreName(name: string): string {
  return coreOf(lowerName(name));
}

function lowerName(name: string): string {
  return bareText(name.slice(0, LONGEST_NAME))
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(NUMBERING, "");
}

function coreOf(text: string): string {
  return text
    .replace(REMARK, "")
    .replace(PHASE_MENTION, "")
    .replace(SUBTITLE, "")
    .replace(/\b-\b|_/g, " ")
    .trim();
}

export const topicOf: (name: string) => Topic | undefined = remember(findTopic);

function findTopic(name: string): Topic | undefined {
  const text = lowerName(name);
  const core = coreOf(text);
  return (
    topicOfRemark(text, core) ??
    TOPIC_BY_NAME.get(core) ??
    topicOfWords(core.split(/[ /,&+]+/)) ??
    topicOfPhrase(core)
  );
}

/** A remark such as "(optional)" or "(read-only)" outranks the name that it follows. */
function topicOfRemark(text: string, core: string): Topic | undefined {
  if (!text.includes("(")) return undefined;
  if (SAYS_OPTIONAL.test(text)) return "optional";
  if (SAYS_READ_ONLY.test(text) && /\b(?:files?|references?)\b/.test(core)) return "untouchable";
  return undefined;
}

function topicOfWords(words: string[]): Topic | undefined {
  if (isMadeOf(words, GATE_NOUNS, AROUND_GATE_NOUNS)) return "gates";

  const verbs = FILE_VERBS.filter(([, forms]) => words.some((word) => forms.has(word)));
  const others = words.filter((word) => !verbs.some(([, forms]) => forms.has(word)));
  const [action, anotherAction] = verbs.map(([topic]) => topic);

  const namesFiles = isMadeOf(others, FILE_NOUNS, AROUND_FILE_NOUNS);
  // "Create or modify" is about files without saying so. "Review" alone is not.
  const isOnlyVerbs = others.every((word) => word === "or" || word === "and");
  const impliesFiles = isOnlyVerbs && action !== undefined && action !== "reference";
  if (!namesFiles && !impliesFiles) return undefined;
  return action && !anotherAction ? action : "files";
}

/** Has one of the nouns, and besides them only the words that may stand around them. */
function isMadeOf(words: string[], nouns: Set<string>, around: Set<string>): boolean {
  const hasNoun = words.some((word) => nouns.has(word));
  return hasNoun && words.every((word) => nouns.has(word) || around.has(word));
}

function topicOfPhrase(name: string): Topic | undefined {
  for (const [topic, pattern] of PHRASES) {
    if (pattern.test(name)) return topic;
  }
  return namesCriteria(name) ? "gates" : undefined;
}

/** It says when work is done, which is surer than "Verification": that may be work itself. */
export function namesCriteria(name: string): boolean {
  const text = name.toLowerCase().replaceAll("’", "'");
  return CRITERIA.test(text) || CRITERIA_IN_OTHER_LANGUAGES.some((phrase) => text.includes(phrase));
}
