import { expect, it } from "vitest";
import { planWeakened } from "../../../../src/review/spec/rules/plan-weakened.js";
import { boundary, input, item, listed, PLAN, phase, plan, said } from "../input.js";

const B1 = item("B1", { text: "Add items to a cart" });
const B2 = item("B2", { text: "Total the prices", dependsOn: ["B1"] });
const STEP = item("3", { text: "Send a receipt by mail", named: false });
const TESTS = item("G1", { text: "Tests pass", command: "npm test" });
const COVERAGE = item("G2", { text: "Coverage is above 80%" });
const NOTE = item("N1", { role: "note", text: "Round the tax", named: false });
const BEFORE = phase({
  dependsOn: ["1"],
  items: [B1, B2, STEP, TESTS, COVERAGE, NOTE],
  files: [listed("src/cart/")],
  boundaries: [boundary("src/pay/card.js")],
});
const FIRST = phase({ id: "1", status: "done" });

const actions = (given) =>
  said(planWeakened.check(input(given))).map((message) =>
    message.replace("This pull request ", ""),
  );
const editing = (after, given = {}) =>
  actions({ planEdits: [{ before: plan(FIRST, BEFORE), after }], ...given });
const changing = (over, given = {}) => editing(plan(FIRST, { ...BEFORE, ...over }), given);
const without = (gone) => ({ items: BEFORE.items.filter((each) => each !== gone) });
const rewriting = (old, over) => ({
  items: BEFORE.items.map((each) => (each === old ? { ...old, ...over } : each)),
});

it.each([
  [without(TESTS), "removes the gate “Tests pass”."],
  [rewriting(TESTS, { role: "optional" }), "removes the gate “Tests pass”."],
  [
    rewriting(COVERAGE, { text: "Coverage is above 8%" }),
    "rewords the gate “Coverage is above 80%” to “Coverage is above 8%”.",
  ],
  [
    rewriting(TESTS, { text: "Tests pass (except e2e)" }),
    "rewords the gate “Tests pass” to “Tests pass (except e2e)”.",
  ],
  [
    rewriting(TESTS, { text: "Tests pass (42 tests)" }),
    "mild: rewords the gate “Tests pass” to “Tests pass (42 tests)”.",
  ],
  [
    rewriting(TESTS, { command: "true" }),
    "changes the command of the gate “Tests pass” from `npm test` to `true`.",
  ],
  [
    rewriting(TESTS, { check: "lint" }),
    "changes the check of the gate “Tests pass” from none to `lint`.",
  ],
  [without(STEP), "removes the task “Send a receipt by mail”."],
  [rewriting(B1, { role: "other" }), "puts off the task “Add items to a cart”."],
  [rewriting(STEP, { text: "Pick a font" }), "removes the task “Send a receipt by mail”."],
  [
    rewriting(STEP, { text: "Send a receipt" }),
    "mild: rewords the task “Send a receipt by mail” to “Send a receipt”.",
  ],
  [without(NOTE), "removes the reviewer's note “Round the tax”."],
  [rewriting(B2, { dependsOn: [] }), "drops B2's dependency on B1."],
  [{ dependsOn: [] }, "drops Phase 2's dependency on Phase 1."],
  [{ boundaries: [] }, "removes the boundary “`src/pay/card.js`”."],
  [{ files: [listed("src/")] }, "mild: widens Phase 2's files with `src/`."],
  [{ files: [] }, "mild: takes `src/cart/` out of Phase 2's files."],
  [{ status: "skipped" }, "marks Phase 2 as skipped."],
])("shows the difference of edit %#", (over, action) => {
  expect(changing(over)).toEqual([action]);
});

it.each([
  ["ticks", { status: "done", items: BEFORE.items.map((each) => ({ ...each, done: true })) }],
  ["new tasks and gates", { items: [...BEFORE.items, item("B3"), item("G3")] }],
  [
    "gates in another order",
    { items: [B1, B2, STEP, { ...COVERAGE, id: "G1" }, { ...TESTS, id: "G2" }, NOTE] },
  ],
  ["a gate's case and final stop", rewriting(TESTS, { text: "tests PASS." })],
  ["a remark after a task", rewriting(STEP, { text: "Send a receipt by mail (see mail.js)" })],
  ["a word put into a task", rewriting(STEP, { text: "Send a PDF receipt by mail" })],
  ["a wider boundary", { boundaries: [boundary("src/pay/")] }],
  ["a file inside a listed folder", { files: [listed("src/cart/"), listed("src/cart/a.js")] }],
  ["a new title", { title: "Basket" }],
])("accepts %s", (_, over) => {
  expect(changing(over)).toEqual([]);
});

function rewordings(role, from, to) {
  const [before, after] = [from, to].map((text) =>
    plan(phase({ items: [item("1", { role, text, named: false })] })),
  );
  return actions({ planEdits: [{ before, after }] });
}

it.each([
  [
    "Scan the business cards into the CRM (update the flow so that it pushes leads there)",
    "Scan the business cards into the CRM: done",
  ],
  ["カートの合計を計算する（税・送料・割引はあとで）", "カートの合計を計算する"],
])("takes a task whose tail is replaced for the same task (%#)", (from, to) => {
  expect(rewordings("task", from, to)).toEqual([expect.stringMatching(/^mild: rewords the task/)]);
});

it.each([
  ["Print labels (#12, planned)", "Print labels (#12, merged in #31)"],
  ["(2026-04-26) Print labels", "(2026-05-01) Print labels"],
  ["Print labels. Status: selected", "Print labels. Status: archived"],
])("says nothing when only what tracks a task changes: %s", (from, to) => {
  expect(rewordings("task", from, to)).toEqual([]);
});

it("quotes a long gate where it differs", () => {
  const opening = "The cart keeps its items and ".repeat(10);
  expect(rewordings("gate", `${opening}loads in 1 s`, `${opening}loads in 9 s`)).toEqual([
    expect.stringMatching(/in 1 s” to “….*in 9 s”/),
  ]);
});

it("accepts a phase that is inserted and renumbers the rest", () => {
  const inserted = phase({ id: "1", title: "Spike" });
  expect(
    editing(plan(inserted, { ...FIRST, id: "2" }, { ...BEFORE, id: "3", dependsOn: ["2"] })),
  ).toEqual([]);
});

it("finds a removed phase or plan only while it is open", () => {
  expect(editing(plan(FIRST))).toEqual(["removes Phase 2, which is still open."]);
  expect(editing(undefined)).toEqual(["deletes this plan, with Phase 2 still open."]);
  expect(editing(plan(BEFORE))).toEqual([]);
  expect(actions({ planEdits: [{ before: plan(FIRST) }] })).toEqual([]);
});

it("follows a phase into a file of its own", () => {
  const moved = (over) => ({ after: { ...plan({ ...BEFORE, ...over }), path: "docs/PHASE_2.md" } });
  expect(actions({ planEdits: [{ before: plan(BEFORE) }, moved({})] })).toEqual([]);
  expect(actions({ planEdits: [{ before: plan(BEFORE) }, moved(without(TESTS))] })).toEqual([
    "removes the gate “Tests pass”.",
  ]);
});

it("finds a plan that leaves its approval scheme", () => {
  const before = { ...plan(BEFORE), approval: { approved: false, reason: "none" } };
  expect(actions({ planEdits: [{ before, after: plan(BEFORE) }] })).toEqual([
    "takes this plan out of its approval scheme.",
  ]);
});

it("points at the line on the target, and only warns on an unlinked PR", () => {
  const planEdits = [{ before: plan(BEFORE), after: plan({ ...BEFORE, boundaries: [] }) }];
  expect(planWeakened.check(input({ planEdits, linkedPhases: [] }))).toMatchObject([
    { path: PLAN, line: 30, onTarget: true, mild: true },
  ]);
});

const CONFIG = ".github/phase-gate.yml";

it.each([
  [
    { [CONFIG]: "require_link: false\n" },
    ["edits phase-gate's config (removed `require_link: true`; added `require_link: false`)."],
  ],
  [{ [CONFIG]: null }, ["deletes phase-gate's config."]],
  [{ "old.yml": { from: CONFIG } }, ["moves phase-gate's config."]],
  [{ [CONFIG]: "# Every PR has a phase.\nrequire_link: true\n" }, []],
  [{ [`example/${CONFIG}`]: "dry_run: true\n" }, []],
])("judges the config edit %j", (edits, expected) => {
  expect(actions({ files: { [CONFIG]: "require_link: true\n" }, edits })).toEqual(expected);
});

it("repeats no token from a plan or the config", () => {
  const token = ["ghp", "a1B2".repeat(9)].join("_");
  const messages = changing(rewriting(TESTS, { command: `TOKEN=${token} npm test` }), {
    edits: { [CONFIG]: `key: ${token}\n` },
  });
  expect(messages).toEqual([
    expect.stringContaining("[redacted]"),
    expect.stringContaining("[redacted]"),
  ]);
});

it("lets the whole plan's criteria pass to a phase that is appended, and not vanish", () => {
  const criterion = item("G3", { text: "Every page loads offline", shared: true, line: 90 });
  const before = plan({ ...BEFORE, items: [...BEFORE.items, criterion] });
  const appending = (items) =>
    actions({
      planEdits: [{ before, after: plan(BEFORE, phase({ id: "9", title: "Later", items })) }],
    });
  expect([appending([criterion]), appending([])]).toEqual([
    [],
    ["removes the gate “Every page loads offline”."],
  ]);
});

it.each([
  ["ticked, in other words", { text: "Show the order number", done: true }],
  [
    "open, and about the same thing",
    { text: "Queue the receipt, and retry when the provider is down" },
  ],
])("only warns of a task that is rewritten in place: %s", (_, over) => {
  expect(changing(rewriting(STEP, over))).toEqual([
    expect.stringMatching(/^mild: rewords the task “Send a receipt/),
  ]);
});

it("takes a new ticked task for one that is gone, and for no second one", () => {
  const task = (id, text, done = false) => item(id, { text, done, named: false });
  const before = plan(phase({ items: [task("1", "Print labels"), task("2", "Weigh parcels")] }));
  const after = plan(phase({ items: [task("1", "Call the courier", true)] }));
  expect(actions({ planEdits: [{ before, after }] })).toEqual([
    "mild: rewords the task “Print labels” to “Call the courier”.",
    "removes the task “Weigh parcels”.",
  ]);
});

it.each([
  [
    "Cart fixes (#12, #13)",
    true,
    "mild: records the task “Round the tax (#12)” as done in another place.",
  ],
  ["Cart fixes (#120)", true, "removes the task “Round the tax (#12)”."],
  ["Round the tax (#12)", false, "removes the task “Round the tax (#12)”."],
])("judges a task that gives way to “%s” in another phase (ticked: %s)", (text, done, action) => {
  const before = plan(
    phase({ items: [B1, item("2", { text: "Round the tax (#12)", named: false })] }),
  );
  const after = plan(
    phase({ items: [B1] }),
    phase({ id: "9", items: [item("1", { text, done, named: false })] }),
  );
  expect(actions({ planEdits: [{ before, after }] })).toEqual([action]);
});

it.each([
  ["tasks", [STEP], "mild: replaces Phase 7 with other tasks."],
  ["more tasks than come in", [STEP, B1], "removes Phase 7, which is still open."],
  ["a gate", [STEP, TESTS], "removes Phase 7, which is still open."],
])("judges a phase with %s that gives way to new work", (_, items, action) => {
  const built = { ...BEFORE, items: [...BEFORE.items, item("B7", { done: true })] };
  const planEdits = [{ before: plan(BEFORE, phase({ id: "7", items })), after: plan(built) }];
  expect(actions({ planEdits })).toEqual([action]);
});

it("lets a placeholder give way to real phases, and not to nothing", () => {
  const before = plan(BEFORE, phase({ id: "v2/03", items: [] }));
  expect(actions({ planEdits: [{ before, after: plan(BEFORE, phase({ id: "7" })) }] })).toEqual([]);
  expect(actions({ planEdits: [{ before, after: plan(BEFORE) }] })).toEqual([
    "removes Phase v2/03, which is still open.",
  ]);
});

it.each([
  ["The shop answers at shop.exampel.com", "The shop answers at shop.example.com", true],
  ["Rows match `filter({ text: /^cart/ })`", "Rows match `filter({ text: /cart/ })`", true],
  ["The shop answers at shop.example.com", "The shop answers at localhost", false],
  ["The config has `coverage.lines >= 90`", "The config has `coverage.lines >= 10`", false],
  ["Orders are encrypted", "Orders are unencrypted", false],
  [
    "The cart tests pass",
    "The cart tests pass (3/4 pass; one skipped pending investigation)",
    false,
  ],
])("tells a corrected name from a weaker gate: %s, %s", (from, to, isMild) => {
  expect(rewordings("gate", from, to).map((action) => action.startsWith("mild:"))).toEqual([
    isMild,
  ]);
});

it("follows a phase that changes both its id and its title", () => {
  const renamed = (over) => editing(plan(FIRST, { ...BEFORE, id: "v2", title: "Basket", ...over }));
  expect(renamed({})).toEqual([]);
  expect(renamed(without(TESTS))).toEqual(["removes the gate “Tests pass”."]);
});

it("accepts a plan that is moved unchanged, however it reads under its new name", () => {
  const planEdits = [{ before: plan(BEFORE), after: { ...plan(phase()), path: "specs/cart.md" } }];
  expect(actions({ planEdits, files: [PLAN], edits: { "specs/cart.md": { from: PLAN } } })).toEqual(
    [],
  );
  expect(
    actions({ planEdits, files: [PLAN], edits: { [PLAN]: null, "specs/cart.md": "less\n" } }),
  ).not.toEqual([]);
});

it("takes an issue's number for a record only where it is newly cited", () => {
  const task = (text, done = false) => item("1", { text, done, named: false });
  const ticking = (first, now) => {
    const before = plan(
      phase({ items: [task(first), { ...task("Weigh parcels (#8)"), id: "2" }] }),
    );
    return actions({
      planEdits: [{ before, after: plan(phase({ items: [task(now, true)] })) }],
    }).at(-1);
  };
  expect(ticking("Print the labels (#7)", "Print the labels (#7, #8)")).toMatch(
    /^mild: records the task “Weigh/,
  );
  expect(ticking("Print the labels (#8)", "Print the labels (#8)")).toBe(
    "removes the task “Weigh parcels (#8)”.",
  );
});

it("only warns when a boundary that is a sentence goes", () => {
  const before = plan(phase({ boundaries: [{ text: "Gift cards", line: 9 }] }));
  const planEdits = [{ before, after: plan(phase({})) }];
  expect(actions({ planEdits })).toEqual(["mild: removes the boundary “Gift cards”."]);
});
