import { folderOf, nameOf } from "../../files/paths.js";
import { readApproval } from "../companions/approval.js";
import {
  type JsonObject,
  listOf,
  objectsIn,
  parseWithPositions,
  placeOf,
  stringOf,
} from "../companions/positioned-json.js";
import { type Companion, isInSeries, type PlanFormat } from "../format.js";
import { canonicalId } from "../identity.js";
import type { PlanSource } from "../markdown/source.js";
import type { PhaseDraft, PlanDraft } from "../plan-draft.js";
import type { ProgressMark } from "../status/marks.js";

const EXECUTION_ENDING = ".execution.json";
const APPROVALS_FOLDER = "approvals";
const PLAN_IN_DOCS = /^(?<docs>(?:.*\/)?docs)\/plans\/[^/]+$/;
/** The `unit-` of `unit-3`, or the `T` of `T3`. */
const ID_PREFIX = /^[a-z]*[-_ ]?/i;

const execution: Companion = {
  kind: "execution",
  mayBeAt: (path) => path.endsWith(EXECUTION_ENDING),
  paths(plan) {
    if (isInSeries(plan) || nameOf(folderOf(plan.path)) !== "plans") return [];
    return [plan.path.replace(/\.\w+$/, EXECUTION_ENDING)];
  },
  read: addExecution,
};

const approvalRecord: Companion = {
  kind: "approval",
  mayBeAt: (path) => nameOf(folderOf(path)) === APPROVALS_FOLDER,
  folder({ path }) {
    const docs = PLAN_IN_DOCS.exec(path)?.groups?.docs;
    return docs && `${docs}/${APPROVALS_FOLDER}`;
  },
  read: ({ approval }, file) => approval?.approved === true && approval.path === file.path,
};

/**
 * cmon: beside a plan in `docs/plans/`, an `.execution.json` repeats each unit as a task with a
 * status, dependencies and files. `docs/approvals/` records who approved the plan.
 */
export const cmon: PlanFormat = {
  amend(plan, own, companions) {
    const records = companions.filter(({ kind }) => kind === approvalRecord.kind);
    plan.approval = readApproval(own, records);
  },
  companions: [execution, approvalRecord],
};

function addExecution(plan: PlanDraft, { path, text }: PlanSource): boolean {
  const root = parseWithPositions(text);
  if (!root) {
    plan.problems.push({
      path,
      line: 1,
      message: "This is not a JSON object, so its statuses are not read or kept.",
      fix: "Correct its syntax.",
    });
    return true;
  }

  const groups = [root, ...objectsIn(root.phases)];
  const tasks = groups.flatMap((group) => objectsIn(group.tasks));
  const phasesByTask = matchTasks(tasks, plan.phases);

  addStatus(plan.marks, path, root.status);
  for (const task of tasks) {
    const phase = phasesByTask.get(stringOf(task.id));
    if (!phase) continue;
    addStatus(phase.marks, path, task.status);
    addFiles(phase, path, listOf(task.files_in_scope ?? task.files));
    for (const id of listOf(task.depends_on ?? task.dependencies)) {
      const dependency = phasesByTask.get(stringOf(id));
      if (dependency) phase.dependsOn.push(dependency.id);
    }
  }
  return true;
}

/** Each task's phase, by the task's id. Numbers are only trusted when the two counts agree. */
function matchTasks(
  tasks: JsonObject[],
  phases: PhaseDraft[],
): Map<string, PhaseDraft | undefined> {
  const byTitle = new Map<string, PhaseDraft>();
  const byNumber = new Map<string, PhaseDraft>();
  for (const phase of phases) {
    if (phase.title) byTitle.set(phase.title.toLowerCase(), phase);
    if (tasks.length === phases.length) byNumber.set(canonicalId(phase.id), phase);
  }

  const matches = new Map<string, PhaseDraft | undefined>();
  for (const task of tasks) {
    const id = stringOf(task.id);
    const title = stringOf(task.title).toLowerCase();
    const number = canonicalId(id.replace(ID_PREFIX, ""));
    matches.set(id, byTitle.get(title) ?? byNumber.get(number));
  }
  return matches;
}

function addStatus(marks: ProgressMark[], path: string, value: unknown): void {
  const status = placeOf(value);
  if (status?.text) marks.push({ kind: "status", path, ...status });
}

function addFiles(phase: PhaseDraft, path: string, entries: unknown[]): void {
  const declared = phase.files.concat(phase.items.flatMap(({ files }) => files));
  const known = new Set(declared.map(({ pattern }) => pattern));
  for (const entry of entries) {
    const file = placeOf(entry);
    if (!file?.text || known.has(file.text)) continue;
    phase.files.push({
      pattern: file.text,
      action: "change",
      origin: "list",
      path,
      line: file.line,
    });
  }
}
