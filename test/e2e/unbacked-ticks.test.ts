import { expect, test } from "vitest";
import { CONFIG, ticked, ticking } from "./projects.js";
import { notes } from "./scenes.js";

const PLAN = `# Shop

## Phase 1: Cart

- [ ] C1 Add \`addItem()\` in \`src/cart.js\`
- [ ] C2 Add \`Totals\` class with \`withTax\`

### Definition of Done

- [ ] \`npm test\` passes

## Phase 2: Receipts

- [ ] R1 Print a receipt
`;
const ADD = "export function addItem(cart, item) {\n  return [...cart, item];\n}\n";
const TOTALS = "export class Totals {\n  sum = 0;\n}\n";
const STUB = 'export function addItem() {\n  throw new Error("not implemented");\n}\n';
const claim = (code: string) => ({ body: "Phase: 1", files: { "src/cart.js": code } });

test.each([
  ["absent", TOTALS, "C1 promises `addItem`, which the code lacks"],
  ["a stub", STUB + TOTALS, "C1 promises `addItem`, of which the code has only a stub"],
])("a main promise that is %s blocks", async (_, code, words) => {
  const { green } = await notes({ "PLAN.md": PLAN });
  const pr = await green(claim(code));
  expect(pr.verdict()).toMatchObject({ state: "failure", summary: expect.stringContaining(words) });
});

test.each([
  ["", ["C1"]],
  ["/phase-gate waive unbacked-tick tax comes later", ["C1", "C2"]],
])("a missing part passes, and after %j the merge ticks %j", async (answer, expected) => {
  const { repo, green, settle } = await notes({ "PLAN.md": PLAN });
  const pr = await green(claim(ADD + TOTALS));
  expect(pr.verdict()?.state).toBe("success");
  expect(pr.verdict()?.summary).toMatch(/1 of 2 ticks backed, 1 not.*src\/cart\.js#L1/s);
  if (answer) pr.comment(answer);
  await settle();
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(expected);
});

test("a config that turns file-missing down still covers a missing file", async () => {
  const plan = PLAN.replace("Add `addItem()` in `src/cart.js`", "Create `src/basket/store.js`");
  const { green } = await notes({ "PLAN.md": plan, [CONFIG]: "rules:\n  file-missing: warning\n" });
  const pr = await green(claim(TOTALS));
  expect(pr.verdict()).toMatchObject({
    state: "success",
    summary: expect.stringContaining("file-missing"),
  });
});

test.each([
  ["old", "failure"],
  ["export function sumLines() { go(); }", "success"],
])(
  "in a large repository where another file has %j, a name in use is a %s",
  async (code, state) => {
    const crowd = Array.from({ length: 40 }, (_, index) => [`lib/m${index}.js`, "old\n"]);
    const plan = PLAN.replace("Add `addItem()` in `src/cart.js`", "Harden `sumLines`");
    const files = { ...Object.fromEntries(crowd), "lib/z.js": `${code}\n`, "PLAN.md": plan };
    const { green } = await notes(files);
    expect((await green(claim(TOTALS))).verdict()?.state).toBe(state);
  },
);

test("a ticked gate that names a test file which is not there blocks", async () => {
  const gate = "Totals are covered by `test/totals.test.js`";
  const { green } = await notes({ "PLAN.md": PLAN.replace("`npm test` passes", gate) });
  const own = (text: string) => ticking("C1", "C2")(text).replace("[ ] Totals", "[x] Totals");
  const pr = await green({ files: { "src/cart.js": ADD + TOTALS, "PLAN.md": own } });
  expect(pr.verdict()).toMatchObject({
    state: "failure",
    summary: expect.stringContaining("G1 promises `test/totals.test.js`"),
  });
});

test.each([
  ["Create `src/tax.js`", "failure"],
  ["Totals are taxed in `src/tax.js`", "success"],
])("a box outside the plan that says %j is held against the code: %s", async (text, state) => {
  const old = "- [x] Create `src/gone.js`\n";
  const { green } = await notes({ "PLAN.md": PLAN, "old.md": old });
  const log = [
    `- [x] REQ-1: ${text}`,
    "- [x] REQ-2: Create `src/cart.js`",
    "- [ ] REQ-3: Create `src/open.js`",
    "```\n- [x] Create `src/shown.js`\n```",
    old,
  ];
  const { body, files } = claim(ADD + TOTALS);
  const pr = await green({
    body,
    files: { ...files, "old.md": "\n", ".planning/REQUIREMENTS.md": log.join("\n") },
  });
  expect(pr.verdict()?.state).toBe(state);
  expect(pr.verdict()?.summary).toContain("The tick at line 1 promises `src/tax.js`");
  expect(pr.verdict()?.summary).not.toMatch(/open\.js|shown\.js|gone\.js/);
});

test.each([
  ["Phase 1: tax", {}, true],
  ["Phase 1: tax", { "src/tax.js": ADD }, false],
  ["Tax", {}, true],
  ["Tax", { "src/tax.js": ADD }, false],
])("a loose tick under the title %j, with %j, is reported: %s", async (title, code, isReported) => {
  const { green } = await notes({ "PLAN.md": PLAN });
  const log = { "log.md": "- [x] Create `src/tax.js`\n" };
  const pr = await green({
    title,
    files: { "src/app.js": 'import "./tax.js";\n', ...log, ...code },
  });
  expect(pr.verdict()?.state).not.toBe("failure");
  expect((pr.verdict()?.summary ?? "").includes("promises `src/tax.js`")).toBe(isReported);
});

test("an unlinked pull request hears of its false tick in the check, and gets no comment", async () => {
  const { green } = await notes({ "PLAN.md": PLAN });
  const pr = await green({ title: "Tax", files: { "log.md": "- [x] Create `src/tax.js`\n" } });
  expect(pr.verdict()?.state).toBe("success");
  expect(pr.verdict()?.summary).toContain("promises `src/tax.js`");
  expect(pr.comments()).toEqual([]);
});

test("a removal that was not done is reported once", async () => {
  const plan = PLAN.replace(
    "Add `addItem()` in `src/cart.js`",
    "Remove `oldSum` from `src/sum.js`",
  );
  const { green } = await notes({ "PLAN.md": plan, "src/sum.js": "function oldSum() {}\n" });
  const pr = await green(claim(TOTALS));
  expect(pr.verdict()?.summary).toContain("C1 is to remove `oldSum`");
  expect(pr.verdict()?.summary).not.toContain("file-missing");
});

test("a tick that says it was skipped warns on a task, and needs a person on a gate", async () => {
  const { green } = await notes({ "PLAN.md": PLAN });
  const own = (text: string) =>
    ticking(
      "C1",
      "C2",
    )(text)
      .replace("`withTax`", "`withTax` (skipped)")
      .replace("[ ] `npm test` passes", "[x] `npm test` passes (skipped)");
  const pr = await green({ files: { "src/cart.js": ADD + TOTALS, "PLAN.md": own } });
  expect(pr.verdict()).toMatchObject({
    state: "action_required",
    summary: expect.stringContaining("C2 is ticked, but says “skipped”"),
  });
});

test.each([
  ["`src/tax.js` -- adds the tax to `addItem`", "failure"],
  ["Tax in `addItem`\n  - Files: `src/tax.js`", "success"],
])("a new plan's task %j, whose file is missing, is a %s", async (task, state) => {
  const { green } = await notes({ "PLAN.md": PLAN });
  const plan = `# Tax\n\n## Phase 1: Tax\n\n- [x] ${task}\n`;
  const pr = await green({ files: { "docs/plans/tax.md": plan, "src/cart.js": ADD } });
  expect(pr.verdict()?.summary).toContain("src/tax.js");
  expect(pr.verdict()?.state).toBe(state);
});

test("the headline counts the ticks that only warn beside one that blocks", async () => {
  const { green } = await notes({ "PLAN.md": PLAN });
  const tasks = "- [x] Add `addTax`\n- [x] Add `addItem` with `roundDown`\n";
  const plan = `# Tax\n\n## Phase 1: Tax\n\n${tasks}`;
  const pr = await green({ files: { "docs/plans/tax.md": plan, "src/cart.js": ADD } });
  expect(pr.verdict()?.summary).toContain("2 ticks are not backed");
  expect(pr.verdict()?.summary).toContain("2 not");
});

test("a tick that says its task is superseded only warns of what it lacks", async () => {
  const { green } = await notes({ "PLAN.md": PLAN });
  const tasks = "- [x] Add `addItem`\n- [x] Create `src/tax.js` (superseded — see the notes)\n";
  const plan = `# Tax\n\n## Phase 1: Tax\n\n${tasks}`;
  const pr = await green({ files: { "docs/plans/tax.md": plan, "src/cart.js": ADD } });
  expect(pr.verdict()?.summary).toContain("promises `src/tax.js`");
  expect(pr.verdict()?.state).toBe("success");
});
