import { describe, expect, it } from "vitest";
import { PLAN } from "./input.js";
import { severities } from "./severities.js";

const done = (gates) =>
  `\n### Definition of done\n\n${gates.map((gate) => `- [ ] ${gate}\n`).join("")}`;
const cart = (box) => `# Shop\n\n## Phase 1: Cart\n\n- [${box}] Show a total\n`;
const GATES = ["`npm test` passes", "A typo still finds the product"];

describe("a plan that the pull request does not claim", () => {
  const OTHER = "docs/plans/search.md";
  const search = (tasks, gates) => `# Search\n\n## Phase 1: Index\n\n${tasks}${done(gates)}`;
  const TASKS = "- [x] Store the words\n- [ ] Rank the hits\n";
  const editing = (after) =>
    severities(
      "plan-weakened",
      { [PLAN]: cart(" "), [OTHER]: search(TASKS, GATES) },
      { [PLAN]: cart("x"), [OTHER]: after },
    );

  it.each([
    ["lose a gate", search(TASKS, GATES.slice(1))],
    ["have a gate softened", search(TASKS, [GATES[0], `${GATES[1]} (optional)`])],
    [
      "give way to the next plan",
      `# Mail\n\n## Phase 1: Send\n\n- [ ] Queue it\n${done(["It arrives"])}`,
    ],
  ])("may %s for a warning", async (_, after) => {
    expect(await editing(after)).toEqual(["warning"]);
  });

  it("may not be finished by losing what is open", async () => {
    const rest = "# Search\n\n## Phase 1: Index\n\n- [x] Store the words\n";
    expect(await editing(rest)).toContain("blocking");
  });
});

it("blocks a gate's removal from the next phase, in the same file or in its own", async () => {
  const first = (box) => `# Phase 1: Cart\n\n- [${box}] Show a total\n`;
  const second = (gates) => `# Phase 2: Search\n\n- [ ] Rank the hits\n${done(gates)}`;
  const layouts = [
    (box, gates) => ({ "docs/PHASE_01.md": first(box), "docs/PHASE_02.md": second(gates) }),
    (box, gates) => ({ [PLAN]: `${cart(box)}\n#${second(gates)}` }),
  ];
  for (const layout of layouts) {
    const found = await severities("plan-weakened", layout(" ", GATES), layout("x", [GATES[1]]));
    expect(found).toEqual(["blocking"]);
  }
});

describe("a backlog", () => {
  const pathOf = (id) => `backlog/tasks/task-${id} - Work.md`;
  const ticket = (id, box, needs = "") =>
    `---\nid: task-${id}\ntitle: Work ${id}\nstatus: To Do\ndependencies: [${needs}]\n---\n\n` +
    `## Acceptance Criteria\n\n- [${box}] #1 Part ${id} answers\n- [ ] #2 Part ${id} is quick\n`;
  const files = { [pathOf(1)]: ticket(1, " ", "task-3"), [pathOf(2)]: ticket(2, " ", "task-3") };
  const grooming = (edits) =>
    severities("plan-weakened", files, { [pathOf(1)]: ticket(1, "x", "task-3"), ...edits });

  it.each([
    ["another ticket is deleted", { [pathOf(2)]: null }, "warning"],
    ["another ticket loses its dependency", { [pathOf(2)]: ticket(2, " ") }, "warning"],
    ["the claimed ticket loses its dependency", { [pathOf(1)]: ticket(1, "x") }, "blocking"],
  ])("in which %s", async (_, edits, severity) => {
    expect(await grooming(edits)).toEqual([severity]);
  });
});
