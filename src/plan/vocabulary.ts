import { bareText } from "./markdown/inline.js";

/** What a heading, label, tag or field is about. Every format is read through this one table. */
export type Topic =
  | ("tasks" | "gates" | "notes" | "questions" | "optional" | "aside")
  | ("files" | "create" | "modify" | "delete" | "reference" | "untouchable" | "limits")
  | ("status" | "goal" | "depends" | "dependents" | "commit" | "answer" | "run" | "expected");

export function anyOf(...alternatives: string[]): string {
  return `(?:${alternatives.join("|")})`;
}

const whole = (...names: string[]): RegExp => new RegExp(`^${anyOf(...names)}$`, "u");
const containing = (...names: string[]): RegExp => new RegExp(`(?<![a-z])${anyOf(...names)}(?![a-z])`, "u");

/** Words that may stand before "Verification". Others make it a feature to build: "Email Verification". */
const GATE_QUALIFIER = anyOf(
  "automated|automatic|manual|final|phase|stage|milestone|task|quality|completion|overall|build|run|test|tests|testing",
  "and|&|\\+|/|exit|human|required|integration|ci|acceptance|review|success|post implementation|verification|validation",
);
const GATE_NOUN = "verification|validation|verify|validate|checkpoints?|gates?|acceptance|checks";
const GATE_SUFFIX = "steps?|checklist|checks?|commands?|criteria|gates?|plan|strategy|loop|tests|and testing|& testing";
const FILES = "(?:files?(?: likely)?|paths?|dateien|arquivos|archivos|fichiers|файлы)";
const TO_CREATE = "create|created|creates|new|add|added";
const TO_MODIFY = "modify|modified|modifies|update|updated|edit|edited";
const TO_DELETE = "delete|deleted|remove|removed";
const filesTo = (verbs: string): string => `(?:${FILES} (?:to (?:be )?)?)?(?:${verbs})(?: (?:existing )?${FILES})?`;
const ANY_CHANGE = anyOf(TO_CREATE, TO_MODIFY, TO_DELETE, "change|changed|touch|touched|affected|involved");

/** The first row that matches decides. */
const TOPICS: [Topic, RegExp][] = [
  ["untouchable", containing("(?:do not|don't|never|must not|not to) (?:touch|modify|change|edit)$", "off limits")],
  [
    "untouchable",
    whole(
      `(?:read only|protected|forbidden|frozen)(?: ${FILES})?`,
      `referenced(?: ${FILES})?`,
      `${FILES} out of scope`,
    ),
  ],
  ["notes", whole("(?:\\w+ )?review(?:er|er's|ers'?)? (?:notes|findings|feedback|comments|follow ups)")],
  ["questions", whole("(?:prerequisite|blocking|clarifying) questions", "questions for (?:the )?\\w+")],
  [
    "optional",
    containing(
      "nice to haves?",
      "could have",
      "stretch goals?",
      "^future (?:work|enhancements?|improvements?|ideas|considerations)",
    ),
  ],
  [
    "optional",
    whole(
      "optional(?: \\w+){0,2}",
      "stretch|bonus|exceptional|future|later|backlog|ideas|someday|deferred|follow ups?|opcional|опционально",
    ),
  ],
  [
    "limits",
    whole(
      "(?:scope )?boundar(?:y|ies)",
      "constraints|guardrails|out of scope|not in scope|non goals",
      "what we(?:'re| are) not doing",
    ),
  ],
  [
    "aside",
    whole(
      "(?:post|after|(?:pre|before)(?! merge)) (?:phase|merge|release|deploy(?:ment)?|launch|flight)(?: checklist| steps| tasks| actions)?",
    ),
  ],
  [
    "aside",
    whole(
      "prerequisites (?:&|and) clarifications",
      "open questions|questions|legend|examples?|risks?(?: .*)?|roll ?back(?: \\w+)?|assumptions|won't have",
    ),
  ],
  [
    "aside",
    whole(
      "notes?|dev notes|references?|decisions?|decision log|change ?log|commit plan|alternatives(?: considered)?|qa results",
      ".* (?:required|needed)\\?",
    ),
  ],
  [
    "gates",
    containing(
      "definition of done",
      "dod",
      "(?:acceptance|success|exit|completion|done|verification) criteri(?:a|on)",
      "^quality gates?",
      "done when",
    ),
  ],
  [
    "gates",
    whole(
      `(?:${GATE_QUALIFIER} ){0,3}(?:${GATE_NOUN})(?: (?:${GATE_SUFFIX}))?`,
      "independent test|good enough|review checklist|sign off|how to (?:verify|test)|done means|exit|(?:pre|before) merge(?: checklist)?",
    ),
  ],
  [
    "gates",
    containing(
      "(?:akzeptanz|abnahme|erfolgs|abschluss)kriterien",
      "crit[ée]rios? de (?:aceit|acept|[ée]xito|sucesso|conclus|salida|sa[íi]da)\\p{L}*",
      "critères d['e] ?(?:acceptation|succès|réussite)",
    ),
  ],
  [
    "gates",
    containing(
      "критери\\p{L}+ (?:при[её]мки|готовности|успеха|завершения)",
      "验收|驗收|完成标准|成功标准|完了条件|完了基準|受け?入れ?(?:基準|条件)|완료 (?:조건|기준)|성공 기준",
    ),
  ],
  ["gates", whole("verifica(?:ción|ção)|valida(?:ción|ção)|vérification|verifikation|проверка|验证|検証|검증")],
  ["create", whole(filesTo(TO_CREATE), "neue dateien|新增文件|新建文件|新規ファイル")],
  ["modify", whole(filesTo(TO_MODIFY), "geänderte dateien|修改文件|変更ファイル")],
  ["delete", whole(filesTo(TO_DELETE))],
  [
    "reference",
    whole(
      `(?:reference|related|relevant|context|existing)(?: code)? ${FILES}`,
      `${FILES} to (?:read|reference|review)`,
      "read|see|patterns?(?: to follow)?",
    ),
  ],
  [
    "files",
    whole(
      `(?:(?:key|target|test|expected|${ANY_CHANGE}) )?${FILES}(?: (?:list|changes|in scope))?`,
      "tests?|code deltas|文件|涉及文件|対象ファイル|ファイル|파일",
    ),
  ],
  [
    "files",
    whole(`(?:${FILES} (?:to (?:be )?)?)?${ANY_CHANGE}(?:(?: ?[/,&] ?| or | and )${ANY_CHANGE}){0,2}(?: ${FILES})?`),
  ],
  [
    "status",
    whole("(?:phase |current |overall )?(?:status|state)", "estado|statut|stato|статус|状态|狀態|ステータス|状態|상태"),
  ],
  [
    "depends",
    whole(
      "depends(?: on)?|dependenc(?:y|ies)|deps|blocked by|requires|prerequisites?|prereqs?|upstream(?: dependencies)?",
      "depende de|depend[eê]ncias|abhängigkeiten|зависит от|зависимости|依赖|依存",
    ),
  ],
  [
    "dependents",
    whole(
      "downstream(?: \\w+)?|blocks|enables|unblocks|required by|dependents|(?:can run|parallel) with|external(?: \\w+)?",
    ),
  ],
  [
    "goal",
    whole("(?:phase )?(?:goal|objective|purpose)|job statement|story|objetivo|objectif|ziel|цель|目标|目標|目的|목표"),
  ],
  [
    "tasks",
    whole(
      "(?:implementation )?(?:tasks?|steps|checklist)(?: / subtasks| list)?",
      "subtasks|scope|deliverables|objectives|must have|to ?do|work items|changes(?: required)?|implementation",
    ),
  ],
  ["tasks", whole("tareas|tarefas|tâches|aufgaben|задачи|任务|タスク|작업|unit tests required")],
  ["commit", whole("commit")],
  ["answer", whole("(?:user(?:'s)? )?(?:answer|response)")],
  ["run", whole("run|commands?")],
  ["expected", whole("expect(?:ed)?(?: output| result)?")],
];

const LONGEST_NAME = 100;
const NUMBERING = /^(?:\d+(?:\.\d+)*[.):]?|[a-z][.)]) /;
const REMARK = / ?[(（][^()（）]*[)）]/g;
const SUBTITLE = / ?[:：].*| [—–-] .*/;
const PHASE_MENTION =
  /^(?:phase|stage|milestone) \S*\d\S* (?:[—–-] )?| (?:[—–-] |for |of )?(?:phase|stage|milestone) \S*\d\S*$/;
const SAYS_OPTIONAL = /\((?:optional|stretch|nice.to.have)\)/;
const SAYS_READ_ONLY = /\(.*\b(?:read.only|do not (?:touch|modify|change|edit))\b.*\)/;

export function topicOf(name: string): Topic | undefined {
  const text = bareText(name.slice(0, 2 * LONGEST_NAME))
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(NUMBERING, "");
  if (SAYS_OPTIONAL.test(text)) return "optional";
  const core = text
    .replace(REMARK, "")
    .replace(PHASE_MENTION, "")
    .replace(SUBTITLE, "")
    .replace(/(?<=\w)[-_](?=\w)/g, " ")
    .trim();
  if (core.length > LONGEST_NAME) return undefined;
  const topic = TOPICS.find(([, pattern]) => pattern.test(core))?.[0];
  const listsFiles =
    topic === "reference" || topic === "files" || topic === "aside" || (!topic && /\bfiles\b/.test(core));
  return listsFiles && SAYS_READ_ONLY.test(text) ? "untouchable" : topic;
}
