import type { Topic } from "./vocabulary.js";

/** Whole names, in lower case and without numbering, remarks or subtitles. `|` separates them. */
const NAMES: Partial<Record<Topic, string[]>> = {
  tasks: [
    "task|tasks|task list|subtasks|tasks / subtasks|steps|checklist|scope",
    "deliverables|objectives|must have|todo|to do|todos|to dos|work|work items|changes",
    "changes required|proposed changes|unit tests required|implementation",
    "implementation tasks|implementation steps|implementation checklist|tareas",
    "tarefas|tâches|aufgaben|задачи|任务|タスク|작업|任务清单|任务列表",
    "タスク一覧",
  ],
  gates: [
    "independent test|good enough|review checklist|sign off|how to verify",
    "how to test|done means|exit|pre merge|before merge|pre merge checklist",
    "manual testing|manual tests|test checklist|testing checklist",
    "manual testing checklist|completion checklist|qa checklist|success metrics",
    "验证|最终验证|検証|最終検証|動作確認|검증|최종 검증",
  ],
  optional: [
    "stretch|bonus|exceptional|future|later|backlog|ideas|someday|deferred",
    "follow up|follow ups|opcional|melhorias futuras|futuras melhorias",
    "mejoras futuras|améliorations futures|后续优化|今後の拡張",
  ],
  aside: [
    "note|notes|noted|dev notes|reference|references|decisions|decision log|changelog",
    "change log|commit plan|open questions|questions|legend|example|examples",
    "assumptions|won't have|qa results|alternatives|alternatives considered",
    "prerequisites & clarifications|prerequisites and clarifications",
    "context and orientation|surprises & discoveries|outcomes & retrospective",
  ],
  limits: [
    "boundary|boundaries|scope boundary|scope boundaries|constraints|guardrails",
    "out of scope|not in scope|non goals|what we're not doing",
    "what we are not doing|tolerances",
  ],
  untouchable: [
    "read only|protected|forbidden|frozen|referenced|off limits",
    "files out of scope|read only files|protected files|forbidden files",
    "frozen files",
  ],
  reference: ["read|see|pattern|patterns|patterns to follow|referenced files", "files referenced"],
  files: ["test|tests|code deltas|文件|涉及文件|対象ファイル|ファイル|파일"],
  create: ["neue dateien|新增文件|新建文件|新規ファイル"],
  delete: ["what to delete"],
  modify: ["geänderte dateien|修改文件|変更ファイル"],
  status: [
    "status|state|phase status|current status|overall status|estado|statut|stato",
    "статус|状态|狀態|ステータス|状態|상태",
  ],
  depends: [
    "depends|depends on|dependency|dependencies|deps|blocked by|blockedby|requires",
    "prerequisite|prerequisites|prereqs|upstream|upstream dependencies",
    "depende de|dependencias|dependências|abhängigkeiten|зависит от|зависимости",
    "依赖|依存",
  ],
  dependents: ["blocks|enables|unblocks|required by|dependents|can run with|parallel with"],
  goal: [
    "goal|phase goal|objective|purpose|job statement|story|objetivo|objectif",
    "ziel|цель|目标|目標|目的|목표",
  ],
  commit: ["commit"],
  answer: ["answer|response|user answer|user response|user's answer"],
  run: ["run|command|commands|运行|実行"],
  expected: ["expect|expected|expected output|expected result|预期|期望|期待結果"],
};

export const TOPIC_BY_NAME: ReadonlyMap<string, Topic> = indexNames();

function indexNames(): Map<string, Topic> {
  const index = new Map<string, Topic>();
  for (const [topic, lines] of Object.entries(NAMES)) {
    for (const name of lines.join("|").split("|")) index.set(name, topic as Topic);
  }
  return index;
}
