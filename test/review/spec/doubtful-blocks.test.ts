import { describe, expect, it } from "vitest";
import { dependencyOpen } from "../../../src/review/spec/rules/dependency-open.js";
import { fileMissing } from "../../../src/review/spec/rules/file-missing.js";
import { deliver, delivering, input, item, listed, PLAN, phase, plan, said } from "./input.js";
import { severities } from "./severities.js";

const TICKET = "backlog/tasks/task-1 - Cart.md";
const ticket = (status, body) =>
  `---\nid: task-1\ntitle: Cart\nstatus: ${status}\n---\n\n${body}\n`;
const criteria = (box) => `## Acceptance Criteria\n\n- [${box}] #1 The total is right\n`;
const cart = (box, rest = "") => `# Shop\n\n## Phase 1: Cart\n\n- [${box}] Show a total\n${rest}`;

describe("an open dependency", () => {
  it.each([
    ["warns of an open ticket", TICKET, "open", true],
    ["blocks on a ticket that is marked blocked", TICKET, "blocked", false],
    ["blocks on an open phase of a plan", PLAN, "open", false],
  ])("%s", async (_, path, status, mild) => {
    const needed = { ...plan(phase({ id: "task-1", status, items: [item("G1")] })), path };
    const given = input({
      linkedPhases: [deliver({ ...plan(phase({ dependsOn: ["task-1"] })), path: "other.md" })],
      findPhase: async () => ({ plan: needed, phase: needed.phases[0] }),
    });
    expect(await dependencyOpen.check(given)).toMatchObject([{ mild }]);
  });

  const twoPhases = (first, second) =>
    `# Shop\n\n## Phase 1: Base\n\n${[...first].map((box, n) => `- [${box}] Add table ${n}\n`).join("")}` +
    `\n## Phase 2: Cart\n\n**Depends on:** Phase 1\n\n- [${second}] Show a total\n`;
  const OPEN = { [PLAN]: twoPhases("   ", " ") };

  it.each([
    ["is on the target, untouched", OPEN, "   ", "blocking"],
    ["is begun here", OPEN, "x  ", "blocking"],
    ["is mostly delivered here", OPEN, "xx ", "warning"],
    ["comes with the PR", {}, "   ", "warning"],
  ])("on a phase that %s", async (_, files, boxes, severity) => {
    const edits = { [PLAN]: twoPhases(boxes, "x") };
    expect(await severities("dependency-open", files, edits)).toEqual([severity]);
  });

  it("warns of a task that the PR writes down with its dependency", async () => {
    const tasks = (second) => `# Shop\n\n## Phase 1: Cart\n\n- [ ] T001 Add a table\n${second}`;
    const second = (box) => `- [${box}] T002 Show a total (depends on T001)\n`;
    const ticking = (before) =>
      severities("dependency-open", { [PLAN]: tasks(before) }, { [PLAN]: tasks(second("x")) });
    expect([await ticking(""), await ticking(second(" "))]).toEqual([["warning"], ["blocking"]]);
  });

  it.each([
    ["10", []],
    ["19", [expect.stringContaining("which no plan has")]],
  ])("on phase %s, of a roadmap that starts at 11", async (id, expected) => {
    const roadmap = plan(phase({ id: "11", dependsOn: [id] }), phase({ id: "12" }));
    const given = input({ linkedPhases: [deliver(roadmap, "11")] });
    expect(said(await dependencyOpen.check(given))).toEqual(expected);
  });
});

it.each([
  ["Sum the prices", "warning"],
  ["Add `lib/tax.js`", "blocking"],
])("a file of an ExecPlan's design, with the progress %j, is %s", async (progress, severity) => {
  const text = `# Cart\n\n## Progress\n\n- [x] ${progress}\n\n## Files to create\n\n- \`lib/tax.js\`\n`;
  expect(await severities("file-missing", {}, { "docs/execplans/cart.md": text })).toEqual([
    severity,
  ]);
});

it.each([
  ["create", ["a"], false],
  ["create", ["a", "b", "c"], true],
  ["modify", [], true],
])("an absent file to %s, beside the unplanned modules %j", async (action, modules, mild) => {
  const edits = Object.fromEntries(modules.map((name) => [`src/${name}.js`, "x"]));
  const given = delivering({ files: [listed("src/tax.js", action)] }, { edits });
  expect(await fileMissing.check(given)).toMatchObject([{ mild }]);
});

describe("a file that was never made", () => {
  const SKETCH = "## Implementation Plan\n\n### Files to create\n\n- `lib/tax.js`\n";

  it.each([
    [SKETCH, "warning"],
    [`${SKETCH}\n## Implementation Notes\n\nAdded \`lib/tax.js\`.\n`, "blocking"],
    ["## Files to create\n\n- `lib/tax.js` (optional helper)\n", "warning"],
    ["## Files to create\n\n- `lib/tax.js` (with an optional rate)\n", "blocking"],
  ])("under %j is %s", async (body, severity) => {
    const before = { [TICKET]: ticket("To Do", `${criteria(" ")}\n${body}`) };
    const after = { [TICKET]: ticket("Done", `${criteria("x")}\n${body}`) };
    expect(await severities("file-missing", before, after)).toEqual([severity]);
  });
});

it.each([
  ["emptied and refilled", { "ui/a.py": null, "ui/b.py": null, "ui/c.ts": "x" }, 0],
  ["left with an old file", { "ui/a.py": null, "ui/c.ts": "x" }, 1],
  ["left with an edited file", { "ui/a.py": null, "ui/b.py": "x" }, 1],
  ["left with a renamed file", { "ui/a.py": null, "ui/c.py": { from: "ui/b.py" } }, 1],
])("judges a folder to delete that is %s", async (_, edits, findings) => {
  const files = ["ui/a.py", "ui/b.py"];
  const given = delivering({ files: [listed("ui/", "delete")] }, { files, edits });
  expect(said(await fileMissing.check(given))).toHaveLength(findings);
});

it.each([
  ["Install the certificate (optional manual step)", "warning"],
  ["Add a note (optional text) to the order", "blocking"],
])("a phase marked done with %j left over is %s", async (task, severity) => {
  const before = { [PLAN]: cart(" ", `- [ ] ${task}\n`) };
  const after = { [PLAN]: cart("x", `- [ ] ${task}\n\n**Status:** Done\n`) };
  expect(await severities("premature-tick", before, after)).toEqual([severity]);
});

describe("a plan of which the PR claims nothing", () => {
  const OTHER = "docs/plans/api.md";
  const editing = (files, edits) =>
    severities("plan-weakened", { [PLAN]: cart(" "), ...files }, { [PLAN]: cart("x"), ...edits });

  it("may not be finished by losing its last task", async () => {
    const tasks = (last) => `# API plan\n\n## Phase 1: API\n\n- [x] Add a route\n${last}`;
    const before = { [OTHER]: tasks("- [ ] Cache it\n") };
    expect(await editing(before, { [OTHER]: tasks("") })).toEqual(["blocking"]);
  });

  it("may be deleted if it is a note with no box", async () => {
    const note = "# API plan\n\n## Phase 1: API\n\n- Add a route\n- Cache it\n";
    expect(await editing({ [OTHER]: note }, { [OTHER]: null })).toEqual(["warning"]);
  });
});
