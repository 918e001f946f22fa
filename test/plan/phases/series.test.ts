import { expect, test } from "vitest";
import { planOf } from "../plans.js";

const SHIPPED =
  "# Roadmap\n\n## Phases\n\n- [x] **Phase 1: Cart**\n- [x] **Phase 2: Checkout**\n\n";

async function idsIn(text: string) {
  return (await planOf(text, ".planning/ROADMAP.md")).phases.map(({ id }) => id);
}

test.each(["Phase 02 retrospective", "Phase 07: write up what we learned"])(
  "the bullet %j in a milestone's placeholder list is no phase",
  async (bullet) => {
    const placeholder = `### v1.1 — Polish (Planned)\n\n- Mend the flaky specs\n- ${bullet}\n- Shrink the logo\n`;
    expect(await idsIn(SHIPPED + placeholder)).toEqual(["1", "2"]);
  },
);

test("plain bullets that all name phases are phases", async () => {
  expect(await idsIn(`${SHIPPED}### Next\n\n- Phase 3: Search\n- Phase 4: Reviews\n`)).toEqual([
    "1",
    "2",
    "3",
    "4",
  ]);
});

test("a task's box in a closing checklist belongs to that task's heading", async () => {
  const tasks =
    "## Tasks\n\n### Task 1: Add the cart\n\nText.\n\n### Task 2: Total it\n\nText.\n\n";
  const checklist =
    "## Completion Checklist\n\n- [x] Task 1: Cart added\n- [ ] Task 2: Totals added\n";
  const { phases } = await planOf(`# Cart\n\n${tasks}${checklist}`);
  expect(phases).toMatchObject([
    { status: "done", items: [{ role: "task", text: "Cart added" }] },
    { status: "open", items: [{ role: "task", text: "Totals added" }] },
  ]);
});

test("a note that is headed by a phase's number leaves its numbered section the phase", async () => {
  const section = (id, title) =>
    `## ${id}. ${title}\n\n- [x] ${id}.1 Build it\n\n### Phase ${id} evidence\n\nIt ran.\n\n`;
  const { phases } = await planOf(`# Shop\n\n${section(1, "Cart")}${section(2, "Checkout")}`);
  expect(phases.map(({ title }) => title)).toEqual(["Cart", "Checkout"]);
});

const DETAILS = "## Phase Details\n\n### Phase 3: Search\n\n- [ ] 03-01-PLAN.md — Add the index\n";

test.each([
  ["after shipped ones", `${SHIPPED}- [ ] **Phase 3: Search**\n\n`],
  ["by itself", "# Roadmap\n\n## Phases\n\n- [ ] **Phase 3: Search**\n\n"],
])("a milestone's only phase, listed %s, has the tasks under its heading", async (_, list) => {
  const { phases } = await planOf(list + DETAILS, ".planning/ROADMAP.md");
  expect(phases).toMatchObject([{ id: "3", items: [{ id: "03-01", text: "Add the index" }] }]);
});

test("where only the first open phase has a heading, the others stay phases", async () => {
  const list = `${SHIPPED}- [ ] **Phase 3: Search**\n- [ ] **Phase 4: Reviews**\n\n`;
  const { phases } = await planOf(list + DETAILS, ".planning/ROADMAP.md");
  expect(phases.map(({ id }) => id)).toEqual(["1", "2", "3", "4"]);
  expect(phases[2].items).toMatchObject([{ id: "03-01" }]);
});

test("folded phases are read beside those that have headings", async () => {
  const folded = (id, needs) =>
    `<details>\n<summary>Phase ${id}: Part ${id}</summary>\n\n**Depends on**: ${needs}\n\n` +
    `- [x] Build part ${id}\n\n</details>\n\n`;
  const open = "### Phase 3: Search\n\n- [ ] Add the index\n";
  const plan = await planOf(`# Roadmap\n\n${folded(1, "Nothing")}${folded(2, "Phase 1")}${open}`);
  expect(plan.phases).toMatchObject([
    { id: "1", dependsOn: [], items: [{ text: "Build part 1" }] },
    { id: "2", dependsOn: ["1"], items: [{ text: "Build part 2" }] },
    { id: "3", items: [{ text: "Add the index" }] },
  ]);
});

test("a note elsewhere that cites a phase in brackets is no phase", async () => {
  const notes = "## Research\n\n### Premises (Phase 0.6)\n\nText.\n\n";
  const phases = "## Work\n\n### Phase 1: Cart\n\n- [ ] A\n\n### Phase 2: Pay\n\n- [ ] B\n";
  expect(await idsIn(`# Shop\n\n${notes}${phases}`)).toEqual(["1", "2"]);
});

test("units that a delivery schedule lists again are not doubled", async () => {
  const units = "## Implementation Units\n\n- [ ] **Unit 1: Cart**\n- [ ] **Unit 2: Pay**\n\n";
  const delivery = "## Delivery\n\n### Phase 1\n- Unit 1 (cart)\n\n### Phase 2\n- Unit 2 (pay)\n";
  expect(await idsIn(`# Shop\n\n${units}${delivery}`)).toEqual(["1", "2"]);
});

test("numbered sections are phases though some are empty and one only verifies", async () => {
  const work = "## 0. Tidying\n\nNone.\n\n## 1. Code\n\n- [ ] A\n\n## 2. Docs\n\n- [ ] B\n\n";
  const checks = "## 3. Manual Verification\n\n- [ ] C\n\n## 4. Notes\n\nNone.\n";
  expect(await idsIn(`# Tasks\n\n${work}${checks}`)).toEqual(["0", "1", "2", "3", "4"]);
});

test("a heading in another chapter that only speaks of a phase is none", async () => {
  const remark = "## Risks\n\n### Phase 0 Blocker Assessment\n\nText.\n\n";
  const phases = "## Order\n\n### Phase 1: Cart\n\nText.\n\n### Phase 2: Pay\n\nText.\n";
  expect(await idsIn(`# Shop\n\n${remark}${phases}`)).toEqual(["1", "2"]);
});

test.each([
  [
    "a timeline of weeks",
    "## Timeline\n\n### Week 1: Set up\n\nText.\n\n### Week 2: Ship\n\nText.",
  ],
  ["a few later phases", "## Next\n\n- [ ] **Phase 7: Search**\n- [ ] **Phase 8: Reviews**"],
])("%s beside most of the boxes does not divide the plan", async (_, ending) => {
  const { phases } = await planOf(`## Now\n\n- [ ] A\n- [ ] B\n- [ ] C\n\n${ending}\n`);
  expect(phases).toHaveLength(1);
  expect(phases[0].items.slice(0, 3).map(({ text }) => text)).toEqual(["A", "B", "C"]);
});
