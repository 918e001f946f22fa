import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/defaults.js";
import type { FileChange } from "../../src/files/diff.js";
import { memoryTree } from "../../src/files/tree.js";
import { linkPull } from "../../src/link/link.js";
import { mentionIn } from "../../src/link/mentions.js";
import { parseSelection } from "../../src/link/selection.js";
import type { Signal } from "../../src/link/signals.js";
import { createPlanReader } from "../../src/plan/reader.js";

const PLAN = `# Plan

## Phase 1: Start
- [x] A1 Begin

## Phase 2: Shopping cart
### Backend
- [ ] B1 Add
- [ ] B2 Total
### Front end
- [ ] F1 Render

## Phase 3: Checkout
- [ ] C1 Pay
`;
const spec = (mark: string) =>
  `# Tasks\n\n## Phase 1: Setup\n- [${mark}] T001 Begin\n\n## Phase 2: Build\n- [ ] T002 Build\n`;
const SPECS = { "specs/006-mail/tasks.md": spec("x"), "specs/007-chat/tasks.md": spec(" ") };
const said = (text: string, source: Signal["source"] = "command"): Signal[] => [
  { source, selection: parseSelection(text) },
];

async function link(signals: Signal[], { files = { "PLAN.md": PLAN }, edits = { "a.js": "" }, ...rest }: any = {}) {
  const target = memoryTree(files);
  const changes = Object.keys(edits).map(
    (path): FileChange => ({ path, status: "modified", additions: 1, deletions: 1 }),
  );
  const trees = {
    target,
    base: target,
    head: memoryTree({ ...files, ...edits }),
    diff: { files: changes, complete: true },
  };
  return linkPull({
    ...trees,
    plans: createPlanReader(),
    config: DEFAULT_CONFIG,
    signals,
    pins: [],
    knewTarget: async () => false,
    ...rest,
  });
}

async function claims(...args: Parameters<typeof link>) {
  return (await link(...args)).deliveries.map(({ plan, phase, claims, completes, advisory }) =>
    [plan.path.split("/")[1], phase.id, ...claims.map(({ id }) => id), completes && "done", advisory && "advisory"]
      .filter(Boolean)
      .join(" "),
  );
}

test.each([
  ["PHASE_02", ["2 B1 B2 F1 done"]],
  ["2 — Shopping cart", ["2 B1 B2 F1 done"]],
  ["2 b1", ["2 B1"]],
  ["2 B1-B2", ["2 B1 B2"]],
  ["2 backend", ["2 B1 B2"]],
  ["2 front end", ["2 F1"]],
  ["2-3", ["2 B1 B2 F1 done", "3 C1 done"]],
  ["3,2 B1 C1", ["2 B1", "3 C1 done"]],
  ["all", ["2 B1 B2 F1 done", "3 C1 done"]],
  ["1", ["1"]],
])("the command %j claims %j", async (text, expected) => {
  expect(await claims(said(text))).toEqual(expected);
});

test.each([
  ["7", "no phase `7`", "`1`, `2`, `3`"],
  ["3-2", "no phase `3-2`", "`1`, `2`, `3`"],
  ["2 B9", "no task or group `B9`", "`B1`, `B2`, `F1`"],
  ["2 (partly)", "no task or group `partly`", "id alone"],
  ["2 plan=PLAM.md", "no plan at `PLAM.md`", "`PLAN.md`"],
])("the command %j is an error that lists the choices", async (text, message, fix) => {
  await expect(link(said(text))).rejects.toMatchObject({
    message: expect.stringContaining(message),
    fix: expect.stringContaining(fix),
  });
});

test.each([
  ["fix(phase-02): typo", ["2 advisory"]],
  ["feat(phase-02): B1 add", ["2 B1"]],
  ["feat(phase-02): V2 api", ["2 advisory"]],
  ["feat(phase-07): B1 add", []],
  ["fix(phase-01): typo", []],
  ["[task-3] pay", ["3 advisory"]],
])("the title %j claims %j", async (title, expected) => {
  expect(await claims(mentionIn("title", title))).toEqual(expected);
});

test("a description's `Phase: design` is somebody's sentence", async () => {
  expect(await claims(said("design", "body"))).toEqual([]);
});

test("a plan-only change claims nothing by inference", async () => {
  expect(
    await claims(mentionIn("title", "docs(phase-02): B1 wording"), { edits: { "PLAN.md": `${PLAN}\nMore.\n` } }),
  ).toEqual([]);
});

test("a tick links and claims, and a task that the change adds must be claimed too", async () => {
  const edited = PLAN.replace("[ ] C1 Pay", "[x] C1 Pay\n- [ ] C2 Refund");
  expect(await claims([], { edits: { "PLAN.md": edited } })).toEqual(["3 C1"]);
  expect(await claims(said("3"), { edits: { "PLAN.md": edited } })).toEqual(["3 C1 C2 done"]);
});

test("a task that is ticked and annotated in one edit is still one task", async () => {
  const plan = "# Plan\n\n## Phase 1: Start\n- [ ] Write the parser\n";
  const edits = { "PLAN.md": plan.replace("[ ] Write the parser", "[x] Write the parser [02a5e18]") };
  const [delivery] = (await link([], { files: { "PLAN.md": plan }, edits })).deliveries;
  expect([delivery?.phase.items.length, delivery?.completes]).toEqual([1, true]);
});

test("the last of a task's own tasks earns that task too", async () => {
  const files = { "PLAN.md": "# Plan\n\n## Phase 1: Start\n- [ ] A1 Parser\n  - [x] A2 Lex\n  - [ ] A3 Parse\n" };
  expect(await claims(said("1 A3"), { files })).toEqual(["1 A3 done"]);
});

test("a task that the change deletes still keeps the phase open", async () => {
  expect(await claims(said("2 backend"), { edits: { "PLAN.md": PLAN.replace("- [ ] F1 Render\n", "") } })).toEqual([
    "2 B1 B2",
  ]);
});

test.each([
  ["`plan=`", "2 plan=specs/006-mail", {}, "006-mail 2 T002 done"],
  ["the branch", "2", { branch: "feat/007-chat" }, "007-chat 2 T002 done"],
  ["the edited plan", "2", { edits: { "specs/006-mail/tasks.md": `${spec("x")}\nMore.\n` } }, "006-mail 2 T002 done"],
  ["the only plan with the phase open", "1", {}, "007-chat 1 T001 done"],
])("among several plans, %s decides", async (_, text, options, expected) => {
  expect(await claims(said(text), { files: SPECS, ...options })).toEqual([expected]);
});

test.each(["2", "all"])("among several plans, %j lists the candidates and does not guess", async (text) => {
  await expect(link(said(text), { files: SPECS })).rejects.toMatchObject({
    fix: expect.stringMatching(/006-mail.*007-chat/),
  });
});

test("a claim stays with its plan when another plan becomes the only one with that phase open", async () => {
  const { pins } = await link(said("1"), { files: SPECS });
  const later = { "specs/007-chat/tasks.md": spec("x"), "specs/008-new/tasks.md": spec(" ") };
  expect(await claims(said("1"), { files: later, pins })).toEqual(["007-chat 1"]);
});

test("a range spans the files of a plan with one phase a file", async () => {
  const file = (id: number) => [`docs/PHASE_${id}.md`, `# Phase ${id}: Work\n\n- [ ] B1 Do ${id}\n`];
  const { deliveries } = await link(said("9-11"), { files: Object.fromEntries([8, 9, 10, 11, 12].map(file)) });
  expect(deliveries.map(({ phase }) => phase.id)).toEqual(["9", "10", "11"]);
});
