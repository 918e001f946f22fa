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
