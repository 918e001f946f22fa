import { describe, expect, it } from "vitest";
import { PLAN } from "./input.js";
import { severities } from "./severities.js";

const cart = (box, rest = "") => `# Shop\n\n## Phase 1: Cart\n\n- [${box}] Show a total\n${rest}`;
const each = (paths, text) => Object.fromEntries(paths.map((path) => [path, text]));

describe("a phase's list of files", () => {
  const listing = (entries, files, edits) => {
    const list = `\n### Files\n\n${entries.map((entry) => `- ${entry}\n`).join("")}`;
    const before = { [PLAN]: cart(" ", list), ...each(files, "old\n") };
    return severities("file-missing", before, { [PLAN]: cart("x", list), ...edits });
  };
  const PAIR = ["src/tax.c", "src/tax.h"];

  it.each([
    ["both written", [], PAIR, []],
    ["the header dropped", [], ["src/tax.c"], ["blocking"]],
    ["the header as it was", PAIR, ["src/tax.c"], ["warning"]],
    ["both as they were", PAIR, [], ["blocking", "warning"]],
  ])("reads `tax.c/h` as two files: %s", async (_, files, written, expected) => {
    expect(await listing(["`src/tax.c/h`"], files, each(written, "new\n"))).toEqual(expected);
  });

  it("finds a file whose name the plan capitalises", async () => {
    const entries = ["Create: `Package.json`", "Modify: `package.json`"];
    expect(await listing(entries, ["package.json"], { "package.json": "{}" })).toEqual(["note"]);
  });

  it.each([
    ["Modify/Delete", []],
    ["Modify", ["blocking"]],
  ])("judges the deletion of a file under %s", async (label, expected) => {
    const found = await listing([`${label}: \`src/a.js\``], ["src/a.js"], { "src/a.js": null });
    expect(found).toEqual(expected);
  });
});

it.each([
  ["Rename: `src/a.js` → `src/b.js`", false],
  ["Delete: `src/a.js`", false],
  ["Modify: `src/a.js`", true],
  ["Create: `src/b.js`", true],
])("judges a file to modify that is gone, where the next phase says %j", async (entry, blocks) => {
  const phase = (id, box, file) =>
    `\n## Phase ${id}: Part ${id}\n\n- [${box}] Build part ${id}\n\n### Files\n\n- ${file}\n`;
  const text = (box) => `# Shop\n${phase(1, box, "Modify: `src/a.js`")}${phase(2, box, entry)}`;
  const files = { [PLAN]: text(" "), "src/a.js": "old\n" };
  const edits = { [PLAN]: text("x"), "src/a.js": null, "src/b.js": "new\n" };
  const found = await severities("file-missing", files, edits);
  expect(found.includes("blocking")).toBe(blocks);
});

it.each([
  ["Method", []],
  ["Action", ["blocking"]],
])("judges a kept file whose row says DELETE under %j", async (header, expected) => {
  const table = `\n### Files\n\n| File | ${header} |\n|---|---|\n| \`src/drop.js\` | DELETE |\n`;
  const edits = { [PLAN]: cart("x", table), "src/drop.js": "new\n" };
  expect(await severities("file-missing", { [PLAN]: cart(" ", table) }, edits)).toEqual(expected);
});

it.each([
  ["1.2*", []],
  ["1.2", ["blocking"]],
])("judges a ticked parent with the subtask %s left open", async (id, expected) => {
  const text = `# Implementation Plan\n\n- [x] 1. Cart\n  - [x] 1.1 Show a total\n  - [ ] ${id} Add tests\n- [ ] 2. Pay\n  - [ ] 2.1 Charge\n`;
  expect(await severities("premature-tick", {}, { ".kiro/specs/cart/tasks.md": text })).toEqual(
    expected,
  );
});

it.each([
  ["were written since it was planned", 3, true, "warning"],
  ["are older than the plan", 3, false, "blocking"],
  ["are partly there", 2, true, "blocking"],
])("a dependency on a phase whose files %s", async (_, present, isChanged, severity) => {
  const paths = ["src/a.js", "src/b.js", "src/c.js"];
  const tasks = paths.map((path) => `- [ ] Add a table in \`${path}\`\n`).join("");
  const text = (box) =>
    `# Shop\n\n## Phase 1: Base\n\n${tasks}\n## Phase 2: Cart\n\n**Depends on:** Phase 1\n\n- [${box}] Show a total\n`;
  const files = { [PLAN]: text(" "), ...each(paths.slice(0, present), "old\n") };
  const history = { changedEarlier: async () => isChanged };
  expect(await severities("dependency-open", files, { [PLAN]: text("x") }, history)).toEqual([
    severity,
  ]);
});

describe("an edit of a plan", () => {
  const editing = (before, after) =>
    severities("plan-weakened", { [PLAN]: cart(" ", before) }, { [PLAN]: cart("x", after) });
  const gates = (gate) => `\n### Definition of done\n\n- [ ] ${gate}\n`;

  it.each([
    ["the deferred-mail queue is empty after an order", "warning"],
    ["the queue is empty after an order (deferred-to-later)", "blocking"],
    ["the deferred-mail queue is empty after an order (deferred)", "blocking"],
  ])("that rewords a gate to %j is %s", async (gate, severity) => {
    const task = "- [x] Drain `deferred-mail`\n";
    const before = task + gates("the queue is empty after an order");
    expect(await editing(before, task + gates(gate))).toEqual([severity]);
  });

  const later = (title, task, gate) => `\n## Phase 2: ${title}\n\n- [ ] ${task}\n${gates(gate)}`;

  it.each([
    ["Invoices", "Print a PDF", false],
    ["Cards", "Print a PDF", true],
    ["Invoices", "Charge a card", true],
  ])("that makes an unclaimed phase %j, with the task %j", async (title, task, blocks) => {
    const before = later("Cards", "Charge a card", "A declined card shows its reason");
    const found = await editing(before, later(title, task, "Sums agree"));
    expect(found.includes("blocking")).toBe(blocks);
  });

  it("keeps a dependency on a phase that gets another number and title", async () => {
    const phases = (id, title, needs) =>
      `\n## Phase ${id}: ${title}\n\n- [ ] Charge a card\n- [ ] Refund it\n` +
      `\n## Phase 9: Mail\n\n**Depends on:** Phase ${needs}\n\n- [ ] Send a receipt\n`;
    expect(await editing(phases(2, "Cards", 2), phases(3, "Payments", 3))).toEqual([]);
  });
});
