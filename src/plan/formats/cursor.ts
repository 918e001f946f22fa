import type { PlanFormat } from "../format.js";
import { itemOfTrackedTask } from "../items/tracked-task.js";
import { findFrontKey, frontList, frontText, linesUnder } from "../markdown/front-matter.js";
import { plainText } from "../markdown/inline.js";
import type { Block } from "../markdown/outline.js";
import type { PlanSource } from "../markdown/source.js";
import type { PlanDraft } from "../plan-draft.js";
import type { ProgressMark } from "../status/marks.js";

const ENTRY_START = /^- +/;
const KEY = /^(?<name>\w+):\s*/;
const WORDS = { done: "completed", open: "pending" };

const FLOW_OF_TODOS = /^\[ ?\{/;
const UNREAD_TODOS = {
  message: "Cursor's `todos:` are not read when they are written in `[{ … }]`.",
  fix: "Give each to-do's `id:`, `content:` and `status:` a line of its own, as Cursor does.",
};

/** One entry of `todos:`. Its lines are as if each key stood at the top level. */
type Todo = Block[];

/** Cursor: a `*.plan.md` is one phase, whose tasks are the `todos:` of its front matter. */
export const cursor: PlanFormat = {
  isOnePhase: ({ blocks }) => findTodos(blocks).length > 0,
  amend: addTodos,
};

function addTodos(plan: PlanDraft, { path, blocks }: PlanSource): void {
  const [phase] = plan.phases;
  const todos = findTodos(blocks);
  const inOneLine = findFrontKey(blocks, "todos");
  if (inOneLine && FLOW_OF_TODOS.test(inOneLine.field?.value ?? "")) {
    plan.problems.push({ line: inOneLine.line, ...UNREAD_TODOS });
  }
  if (!phase || todos.length === 0) return;

  const tasks = todos.map(([todo = [], ...copies], index) => {
    const id = frontText(todo, "id").replaceAll(" ", "-");
    const dependencies = findFrontKey(todo, "dependencies");
    const status = findStatus(path, todo);
    const task = itemOfTrackedTask({
      id: id || String(index + 1),
      named: /\D/.test(id),
      text: plainText(frontText(todo, "content")),
      line: todo[0]?.line ?? 1,
      dependsOn: dependencies ? frontList(todo, dependencies) : [],
      status,
    });
    const ofCopies = copies.flatMap((copy) => findStatus(path, copy) ?? []);
    if (status) plan.itemMarks.set(task, [status, ...ofCopies]);
    return task;
  });

  // The steps in the text describe the same work again, but their files still count.
  const steps = new Set(phase.items.filter(({ role, box }) => role === "task" && !box));
  phase.files.push(...[...steps].flatMap(({ files }) => files));
  phase.items = tasks.concat(phase.items.filter((item) => !steps.has(item)));

  phase.title ||= frontText(blocks, "name");
  plan.title = frontText(blocks, "name") || plan.title;
}

/** Each to-do with its copies: a project lists them under `phases:`, and may also at the top. */
function findTodos(blocks: Block[]): Todo[][] {
  const topKey = findFrontKey(blocks, "todos");
  const phasesKey = findFrontKey(blocks, "phases");
  const todos = (topKey ? readList(blocks, topKey) : []).map((todo) => [todo]);
  if (!phasesKey) return todos;

  const atTop = new Map(todos.map((copies) => [frontText(copies[0] ?? [], "id"), copies]));
  atTop.delete("");
  const keys = linesUnder(blocks, phasesKey).filter(({ text }) => text === "todos:");
  for (const todo of keys.flatMap((key) => readList(blocks, key))) {
    const copies = atTop.get(frontText(todo, "id"));
    if (copies) copies.push(todo);
    else todos.push([todo]);
  }
  return todos;
}

function readList(blocks: Block[], key: Block): Todo[] {
  const lines = linesUnder(blocks, key);
  const entryLevel = lines[0]?.level;

  const todos: Todo[] = [];
  let keyLevel = 0;
  for (const line of lines) {
    const dash = line.level === entryLevel ? (ENTRY_START.exec(line.text)?.[0] ?? "") : "";
    if (dash) {
      todos.push([]);
      keyLevel = line.level + dash.length;
    }
    const todo = todos.at(-1);
    todo?.push(outdent(line, dash.length, keyLevel, todo.length));
  }
  return todos.filter((todo) => findFrontKey(todo, "content"));
}

function outdent(line: Block, dashLength: number, keyLevel: number, index: number): Block {
  const text = line.text.slice(dashLength);
  const key = KEY.exec(text);
  const name = key?.groups?.name;
  const offset = key?.[0].length ?? 0;
  return {
    ...line,
    index,
    text,
    column: line.column + dashLength,
    level: line.level + dashLength - keyLevel,
    field: name ? { name, value: text.slice(offset), offset } : undefined,
  };
}

function findStatus(path: string, todo: Todo): ProgressMark | undefined {
  const key = findFrontKey(todo, "status");
  if (!key?.field?.value) return undefined;
  const column = key.column + key.field.offset;
  return { kind: "status", path, line: key.line, column, text: key.field.value, words: WORDS };
}
