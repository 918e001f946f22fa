import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/defaults.js";
import type { FileChange } from "../../src/files/diff.js";
import { memoryTree } from "../../src/files/tree.js";
import { acceptingCommands } from "../../src/link/acceptance.js";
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
const CHAT_WORK = { "src/chat/rooms.js": "" };
const said = (text: string, source: Signal["source"] = "command"): Signal[] => [
  { source, selection: parseSelection(text) },
];

async function link(
  signals: Signal[],
  { files = { "PLAN.md": PLAN }, edits = { "a.js": "" }, ...rest }: any = {},
) {
  const { branchedFrom = files } = rest;
  const changes = Object.keys(edits).map(
    (path): FileChange => ({ path, status: "modified", additions: 1, deletions: 1 }),
  );
  const trees = {
    target: memoryTree(files),
    base: memoryTree(branchedFrom),
    head: memoryTree({ ...branchedFrom, ...edits }),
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
  return (await link(...args)).linkedPhases.map(({ plan, phase, claims, completes, advisory }) =>
    [
      plan.path.split("/")[1],
      phase.id,
      ...claims.map(({ id }) => id),
      completes && "done",
      advisory && "advisory",
    ]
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

test.each(["design", "X"])(
  "a description's `Phase: %s` is no link and no mistake",
  async (word) => {
    expect(await claims(said(word, "body"))).toEqual([]);
  },
);

test("a plan-only change claims nothing by inference", async () => {
  expect(
    await claims(mentionIn("title", "docs(phase-02): B1 wording"), {
      edits: { "PLAN.md": `${PLAN}\nMore.\n` },
    }),
  ).toEqual([]);
});

test("a tick links and claims, and a task that the change adds must be claimed too", async () => {
  const edited = PLAN.replace("[ ] C1 Pay", "[x] C1 Pay\n- [ ] C2 Refund");
  expect(await claims([], { edits: { "PLAN.md": edited } })).toEqual(["3 C1"]);
  expect(await claims(said("3"), { edits: { "PLAN.md": edited } })).toEqual(["3 C1 C2 done"]);
});

test("a task that is ticked and annotated in one edit is still one task", async () => {
  const plan = "# Plan\n\n## Phase 1: Start\n- [ ] Write the parser\n";
  const edits = {
    "PLAN.md": plan.replace("[ ] Write the parser", "[x] Write the parser [02a5e18]"),
  };
  const [linkedPhase] = (await link([], { files: { "PLAN.md": plan }, edits })).linkedPhases;
  expect([linkedPhase?.phase.items.length, linkedPhase?.completes]).toEqual([1, true]);
});

test("the last of a task's own tasks earns that task too", async () => {
  const files = {
    "PLAN.md": "# Plan\n\n## Phase 1: Start\n- [ ] A1 Parser\n  - [x] A2 Lex\n  - [ ] A3 Parse\n",
  };
  expect(await claims(said("1 A3"), { files })).toEqual(["1 A3 done"]);
});

test("a task that the change deletes still keeps the phase open", async () => {
  expect(
    await claims(said("2 backend"), {
      edits: { "PLAN.md": PLAN.replace("- [ ] F1 Render\n", "") },
    }),
  ).toEqual(["2 B1 B2"]);
});

test.each([
  ["`plan=`", "2 plan=specs/006-mail", {}, "006-mail 2 T002 done"],
  ["the branch", "2", { branch: "feat/007-chat" }, "007-chat 2 T002 done"],
  [
    "the edited plan",
    "2",
    { edits: { "specs/006-mail/tasks.md": `${spec("x")}\nMore.\n` } },
    "006-mail 2 T002 done",
  ],
  ["work on the only open phase", "1", { edits: CHAT_WORK }, "007-chat 1 T001 done"],
])("among several plans, %s decides", async (_, text, options, expected) => {
  expect(await claims(said(text), { files: SPECS, ...options })).toEqual([expected]);
});

test.each(["1", "2", "all"])(
  "among several plans, %j lists the candidates and does not guess",
  async (text) => {
    await expect(link(said(text), { files: SPECS })).rejects.toMatchObject({
      fix: expect.stringMatching(/006-mail.*007-chat|007-chat.*006-mail/),
    });
  },
);

test("a claim stays with its plan when another plan becomes the only one with that phase open", async () => {
  const { pins } = await link(said("1"), { files: SPECS, edits: CHAT_WORK });
  const later = { "specs/007-chat/tasks.md": spec("x"), "specs/008-new/tasks.md": spec(" ") };
  expect(await claims(said("1"), { files: later, pins })).toEqual(["007-chat 1"]);
});

test("a range spans the files of a plan with one phase a file", async () => {
  const file = (id: number) => [
    `docs/PHASE_${id}.md`,
    `# Phase ${id}: Work\n\n- [ ] B1 Do ${id}\n`,
  ];
  const { linkedPhases } = await link(said("9-11"), {
    files: Object.fromEntries([8, 9, 10, 11, 12].map(file)),
  });
  expect(linkedPhases.map(({ phase }) => phase.id)).toEqual(["9", "10", "11"]);
});

const RENUMBERED = PLAN.replace("Phase 3", "Phase 4").replace(
  "## Phase 2",
  "## Phase 2: Login\n- [ ] B1 Sign in\n\n## Phase 3",
);
const HALF_DONE =
  "# Plan\n\n## Phase 1: Storage\n- [x] Save\n- [ ] Load\n\n## Phase 2: Editor\n- [ ] Edit\n";
const edited = (before: string, after: string) => ({
  files: { "PLAN.md": before },
  edits: { "PLAN.md": after },
});

test.each([
  [
    "renumbers finished phases",
    PLAN,
    PLAN.replace(/Phase (\d)/g, (_, id) => `Phase ${Number(id) + 1}`),
  ],
  [
    "puts off a phase's last open task",
    HALF_DONE,
    `${HALF_DONE.replace("- [ ] Load\n", "")}- [ ] Load\n`,
  ],
  ["moves a finished task", HALF_DONE, `${HALF_DONE.replace("- [x] Save\n", "")}- [x] Save\n`],
  ["rewrites a finished task", HALF_DONE, HALF_DONE.replace("Save", "Persist to disk")],
  ["mends a refused plan", `${"> ".repeat(100)}deep\n${PLAN}`, PLAN],
])("an edit that %s ticks nothing, and is not linked", async (_, before, after) => {
  expect(await claims([], edited(before, after))).toEqual([]);
});

test.each([
  ["copies a finished task", HALF_DONE, `${HALF_DONE}- [x] Save\n`, "2 2"],
  [
    "moves an open task and ticks it",
    HALF_DONE,
    `${HALF_DONE.replace("- [ ] Load\n", "")}- [x] Load\n`,
    "2 2",
  ],
  [
    "drops a task and sets the status",
    HALF_DONE,
    HALF_DONE.replace("- [ ] Load", "\nStatus: done"),
    "1",
  ],
  [
    "renumbers a phase and ticks in it",
    PLAN,
    RENUMBERED.replace("[ ] B1 Add", "[x] B1 Add"),
    "2 B1",
  ],
  [
    "inserts a phase and ticks in it",
    PLAN,
    RENUMBERED.replace("[ ] B1 Sign", "[x] B1 Sign"),
    "2+ B1 done",
  ],
])("an edit that %s is linked", async (_, before, after, expected) => {
  expect(await claims([], edited(before, after))).toEqual([expected]);
});

test("one ticked gate does not finish a phase that has no tasks, and all of them or a claim do", async () => {
  const plan =
    "# Plan\n\n## Phase 1: Start\n### Definition of Done\n- [ ] `npm test`\n- [ ] It feels quick\n";
  const one = edited(plan, plan.replace("[ ]", "[x]"));
  expect(await claims([], one)).toEqual(["1"]);
  expect(await claims(said("1"), one)).toEqual(["1 done"]);
  expect(await claims([], edited(plan, plan.replaceAll("[ ]", "[x]")))).toEqual(["1 done"]);
});

test.each([
  ["is renumbered", { "PLAN.md": RENUMBERED }, "3 B1 B2 F1 done"],
  ["is retitled", { "PLAN.md": PLAN.replace("Shopping cart", "Basket") }, "2 B1 B2 F1 done"],
  ["moves to another file", { "ROADMAP.md": PLAN }, "2 B1 B2 F1 done"],
])("a claim follows its phase when that %s", async (_, files, expected) => {
  const { pins } = await link(said("2", "body"));
  expect(await claims(said("2", "body"), { files, pins })).toEqual([expected]);
});

test.each(["PLAN.md", "ROADMAP.md"])(
  "a claim whose phase is gone does not pass to its namesake in %s",
  async (path) => {
    const files = { [path]: "# Plan\n\n## Phase 2: Login\n- [ ] B1 Sign in\n" };
    const [body, title] = [said("2", "body"), mentionIn("title", "feat(phase-2): B1 add")];
    const { pins } = await link([...body, ...title]);
    await expect(link(body, { files, pins })).rejects.toThrow("no longer has the phase");
    const inferred = await link(title, { files, pins });
    expect([inferred.linkedPhases, inferred.pins]).toEqual([[], pins.slice(1)]);
  },
);

test.each([
  ["the pull request", edited(PLAN, RENUMBERED)],
  ["the target", { files: { "PLAN.md": RENUMBERED }, branchedFrom: { "PLAN.md": PLAN } }],
])("an id that %s has given to another phase is not guessed at", async (_, options) => {
  await expect(link(said("2", "body"), options)).rejects.toThrow("on the target branch, and");
});

test("a command that is first read after a renumbering must be given again", async () => {
  const options = { files: { "PLAN.md": RENUMBERED }, branchedFrom: { "PLAN.md": PLAN } };
  await expect(link(said("2"), options)).rejects.toMatchObject({
    fix: expect.stringContaining("Comment the command again"),
  });
  expect(await claims(said("2"), { ...options, knewTarget: async () => true })).toHaveLength(1);
});

test.each([
  ["body", "008-new 1 T001 done"],
  ["label", "007-chat 1 T001 done"],
] as const)(
  "once the pull request's own plan is pushed, its %s claims %j",
  async (source, expected) => {
    const { pins } = await link(said("1", source), { files: SPECS, edits: CHAT_WORK });
    const edits = { "specs/008-new/tasks.md": spec(" ") };
    expect(await claims(said("1", source), { files: SPECS, edits, pins })).toEqual([expected]);
  },
);

test.each([
  ["specs/007-chat/research.md", true],
  ["specs/007-chat/contracts/api.yml", false],
  ["docs/guide.md", false],
])("whether a change to %s only plans work is %s", async (path, expected) => {
  const files = { ...SPECS, "docs/PLAN.md": PLAN };
  expect((await link([], { files, edits: { [path]: "# Notes\n" } })).planOnly).toBe(expected);
});

test.each([
  ["2 backend", ["/phase-gate 2 B1 B2"]],
  ["2,3 B1 C1 plan=PLAN.md", ["/phase-gate 2 B1 plan=PLAN.md", "/phase-gate 3 plan=PLAN.md"]],
])(
  "a writer is told to accept the claim %j with %j, which claims no more",
  async (text, commands) => {
    expect(acceptingCommands(await link(said(text, "body")))).toEqual(commands);
  },
);

test.each([
  ["a command, with one phase a file", (n: number) => `docs/PHASE_${n}.md`, said("2"), {}],
  [
    "a command on the plan's own branch",
    (n: number) => `specs/${n}-x/tasks.md`,
    said("2"),
    { branch: "2-x" },
  ],
  [
    "a mention",
    (n: number) => `specs/${n}-x/tasks.md`,
    mentionIn("title", "fix(phase-2): typo"),
    {},
  ],
])("among 300 plans, %s reads one at most", async (_, pathOf, signals, options) => {
  const plan = (n: number) => [pathOf(n), `# Phase ${n}: Work\n\n- [ ] B1 Do ${n}\n`];
  const tree = memoryTree(Object.fromEntries(Array.from({ length: 300 }, (_, n) => plan(n))));
  const read = new Set<string>();
  const counted = { ...tree, read: (path: string) => read.add(path) && tree.read(path) };
  await link(signals, { target: counted, base: counted, head: counted, ...options });
  expect(read.size).toBeLessThanOrEqual(1);
});
