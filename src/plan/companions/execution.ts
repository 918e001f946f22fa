import { sameId } from "../identity.js";
import type { PhaseDraft, PlanDraft, Source } from "../reading.js";
import type { Mark } from "../status/marks.js";

type JsonObject = Record<string, unknown>;

const STRING = /"(?:[^"\\]|\\.)*"/g;
const POSITION = /^(\d+):(\d+):(.*)$/s;

/** cmon's `*.execution.json` repeats each unit as a task with a status, dependencies and files. */
export function addExecution(plan: PlanDraft, { path, text }: Source): boolean {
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
  const tasks = [root, ...objectsIn(root.phases)].flatMap((group) => objectsIn(group.tasks));
  const phaseOf = (id: unknown): PhaseDraft | undefined => {
    const title = stringOf(tasks.find((task) => stringOf(task.id) === stringOf(id))?.title).toLowerCase();
    const number = /^[a-z]*[-_ ]?(\d+)$/i.exec(stringOf(id))?.[1] ?? "";
    const byNumber =
      tasks.length === plan.phases.length ? plan.phases.find((phase) => sameId(phase.id, number)) : undefined;
    return plan.phases.find((phase) => title !== "" && phase.title.toLowerCase() === title) ?? byNumber;
  };

  plan.marks.push(...statusMark(path, root.status));
  for (const task of tasks) {
    const phase = phaseOf(task.id);
    if (!phase) continue;
    phase.marks.push(...statusMark(path, task.status));
    phase.dependsOn.push(...listOf(task.depends_on ?? task.dependencies).flatMap((id) => phaseOf(id)?.id ?? []));
    const known = new Set([...phase.files, ...phase.items.flatMap(({ files }) => files)].map(({ pattern }) => pattern));
    for (const entry of listOf(task.files_in_scope ?? task.files)) {
      const [, line, , pattern = ""] = POSITION.exec(String(entry)) ?? [];
      if (pattern && !known.has(pattern))
        phase.files.push({ pattern, action: "change", origin: "list", path, line: Number(line) });
    }
  }
  return true;
}

/** `JSON.parse` tells no positions, so each string value gets its line and column as a prefix before parsing. */
function parseWithPositions(text: string): JsonObject | undefined {
  const lines = text.split("\n").map((line, index) =>
    line.replace(STRING, (string, column: number) => {
      const isKey = /^\s*:/.test(line.slice(column + string.length, column + string.length + 20));
      return isKey ? string : `"${index + 1}:${column + 1}:${string.slice(1)}`;
    }),
  );
  try {
    return objectsIn([JSON.parse(lines.join("\n"))])[0];
  } catch {
    return undefined;
  }
}

function statusMark(path: string, value: unknown): Mark[] {
  const [, line, column, text] = POSITION.exec(String(value)) ?? [];
  return text ? [{ kind: "status", path, line: Number(line), column: Number(column), text }] : [];
}

function stringOf(value: unknown): string {
  return String(value ?? "").replace(POSITION, "$3");
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function objectsIn(value: unknown): JsonObject[] {
  return listOf(value).filter((entry): entry is JsonObject => typeof entry === "object" && entry !== null);
}
