import { expect, test } from "vitest";
import { memoryTree } from "../../src/files/tree.js";
import { nextSteps } from "../../src/plan/roadmap/next.js";
import { readRoadmap } from "../../src/plan/roadmap/roadmap.js";
import { phaseOf, planOf, reader } from "./plans.js";

const TWO_PHASES = "## Phase 1: A\n- [ ] A\n## Phase 2: B\n- [ ] B\n";

async function offered(files) {
  const tree = memoryTree(files);
  const roadmap = await readRoadmap(reader, tree, reader.discover(tree));
  return nextSteps(roadmap).flatMap(({ ready }) => ready.map(({ entry }) => entry.phase.id));
}

test.each([
  ["T2 Add the note field (optional) to the form", "task"],
  ["T2 Add a name, a note (optional), and a date", "task"],
  ["T2 Add `middleName` (optional): shown on the invoice", "task"],
  ["T2 Add the fields name, email, phone (optional)", "task"],
  ["T2 Update `README.md` (optional)", "optional"],
  ["T2 Add dark mode (optional)", "optional"],
  ["T2 [P] (Optional) Add dark mode", "optional"],
])("%j is a %s", async (text, role) => {
  expect((await phaseOf(`- [ ] ${text}`)).items[0].role).toBe(role);
});

test.each([
  ["`T5A` Add the cart", "T5A"],
  ["`02-01-PLAN.md` — The cart", "02-01"],
  ["E2E tests for the cart", "1"],
  ["B2B pricing", "1"],
])("%j has the id %s", async (text, id) => {
  expect((await phaseOf(`- [ ] ${text}`)).items[0].id).toBe(id);
});

test("a phase's id may start with a project's code", async () => {
  const { phases } = await planOf("### Phase SHOP-7: A\n### Phase SHOP-8: B\nDepends on: SHOP-7");
  expect(phases).toMatchObject([{ id: "SHOP-7" }, { id: "SHOP-8", dependsOn: ["SHOP-7"] }]);
});

test.each([
  ["Phase 3 through Phase 5", "3 4 5"],
  ["PHASE_03–PHASE_05", "03 04 05"],
  ["Phases 3..5", "3 4 5"],
  ["Phases 3A-3C", "3A 3B 3C"],
  ["Phase 3 and 4 complete", "3 4"],
  ["Phase 3, 5 days after its launch", "3"],
  ["Phase 3 - 12 endpoints exist", "3"],
  ["Phase 3 - 2026-01-05", "3"],
])("depends on %j means %s", async (value, ids) => {
  expect((await phaseOf(`Depends on: ${value}`)).dependsOn.join(" ")).toBe(ids);
});

test("a closing list orders tasks and stories", async () => {
  const { phases } = await planOf(
    "## Phase 1: User Story 1\n- [ ] T1 A\n- [ ] T2 B\n- [ ] T3 C\n## Phase 2: Polish\n- [ ] T4 D\n" +
      "## Dependencies\n- T1 must complete before T2-T3\n" +
      "- **Polish (Phase 2)**: Depends on all user stories being complete",
  );
  expect(phases[0].items.map(({ dependsOn }) => dependsOn)).toEqual([[], ["T1"], ["T1"]]);
  expect(phases[1].dependsOn).toEqual(["1"]);
});

test.each([
  ["Update README.md with the flag", ["README.md"]],
  ["Remove the route from `src/app.ts`", ["src/app.ts"]],
  ["Copy the route from `src/app.ts`", []],
  ["Add a cart\n  - Store it in `src/cart.ts`\n  - See `src/old.ts`", ["src/cart.ts"]],
])("the task %j mentions %j", async (text, patterns) => {
  const { files } = (await phaseOf(`- [ ] ${text}`)).items[0];
  expect(files).toMatchObject(patterns.map((pattern) => ({ pattern, origin: "prose" })));
});

test("a search for what must be gone is no gate's command", async () => {
  const { items } = await phaseOf("### Verification\n- [ ] Ensure no use remains: `grep -r jwt .`");
  expect(items).toMatchObject([{ role: "gate", command: undefined }]);
});

test.each([
  [{ "PLAN.md": `# Cart\n\n**Status:** Completed\n\n${TWO_PHASES}` }, []],
  [{ "PLAN.md": `---\nstatus: abandoned\n---\n${TWO_PHASES}` }, []],
  [{ "PLAN.md": `# Cart\n\n> **Superseded** by the new plan.\n\n${TWO_PHASES}` }, []],
  [{ "PLAN.md": "# Cart\n\n> This plan is abandoned.\n\n- [ ] A" }, []],
  [{ "PLAN.md": "# Cart\n\nThis plan is complete.\n\n- [ ] A" }, []],
  [{ "PLAN.md": "# Cart\n\nThis plan is complete, and ready to start.\n\n- [ ] A" }, ["1"]],
  [{ ".claude/epics/cart/003-totals.md": "---\nstatus: open\n---\n- [ ] A" }, ["003"]],
  [{ ".claude/epics/cart/3-analysis.md": "- [ ] A" }, []],
  [{ "PLAN.md": "# Cart\n\n> [!WARNING]\n> This plan was abandoned in May.\n\n- [ ] A" }, []],
  [{ "PLAN.md": "# Cart\n\nThis plan is now deprecated.\n\n- [ ] A" }, []],
  [{ "PLAN.md": "# Cart\n\n> ⚠️ DEPRECATED: see the new plan\n\n- [ ] A" }, []],
  [{ "PLAN.md": "# Cart\n\nDeprecated: the old total.\n\n- [ ] A" }, ["1"]],
  [{ "PLAN.md": `# Cart\n\nArchived carts are kept.\n\n${TWO_PHASES}` }, ["1", "2"]],
  [{ "PLAN.md": `# Cart\n\nStatus: Complete through phase 0\n\n${TWO_PHASES}` }, ["1", "2"]],
  [{ "PLAN.md": TWO_PHASES.replace(": B", ": B (parked)") }, ["1"]],
  [{ ".planning/ROADMAP.md": TWO_PHASES.replace("2: B", "999.1: B (BACKLOG)") }, ["1"]],
  [{ "specs/TEMPLATE/tasks.md": TWO_PHASES, "specs/000-template/tasks.md": TWO_PHASES }, []],
  [{ "specs/012-email-template/tasks.md": TWO_PHASES }, ["1", "2"]],
])("%j offers %j", async (files, ids) => {
  expect(await offered(files)).toEqual(ids);
});

test.each([
  ["P1-P2", ["1", "2"]],
  ["all previous phases", ["1", "2"]],
  ["All prior phases complete", ["1", "2"]],
  ["all previous phases except 2", []],
  ["P7", ["P7"]],
])("a third phase that depends on %s waits for %j", async (value, ids) => {
  const { phases } = await planOf(`${TWO_PHASES}## Phase 3: C\nDepends on: ${value}\n- [ ] C`);
  expect(phases[2].dependsOn).toEqual(ids);
});

test("a closing list in Korean says after which phase another starts", async () => {
  const phases = "## Phase 1: Foundational\n- [ ] T1 A\n## Phase 2: User Story 1\n- [ ] T2 B\n";
  const list = "## Dependencies\n- **User Story 1 (P1)**: Foundational(T1) 이후 시작 가능.";
  expect((await planOf(phases + list)).phases[1].dependsOn).toEqual(["1"]);
});

test("a dependency is found in the archive, where it holds nothing back", async () => {
  const files = {
    "backlog/tasks/task-2 - B.md": "---\nstatus: To Do\ndependencies: [task-1]\n---\n",
    "backlog/completed/task-1 - A.md": "---\nstatus: In Progress\n---\n",
  };
  const tree = memoryTree(files);
  const plan = await reader.read(tree, "backlog/tasks/task-2 - B.md");
  const found = await reader.findPhase(tree, plan, "task-1");
  expect(found.plan.path).toBe("backlog/completed/task-1 - A.md");
  expect(await offered(files)).toEqual(["task-2"]);
});

test.each([
  ["apps/web/.planning/ROADMAP.md", true],
  [".planning/shop/ROADMAP.md", true],
  [".planning/milestones/v1.0-ROADMAP.md", false],
  [".agent/execplan-cart.md", true],
  [".agent/PLANS.md", false],
  [".agent/cart.md", true],
  ["api/.agent/review-queue.md", true],
  [".agent/CONTINUITY.md", false],
  [".agent/code_review.md", false],
  [".agent/rules/cart.md", false],
  [".agents/researcher.md", false],
  ["api/.taskmaster/tasks/tasks.json", true],
  [".taskmaster/tasks/task_001.md", false],
  [".vscode/tasks.json", false],
  [".claude/epics/cart/epic.md", false],
  [".claude/epics/archived/cart/3.md", false],
  ["backlog/drafts/draft-1 - Add-a-plan.md", false],
])("%s is found: %s", (path, isFound) => {
  expect(reader.discover(memoryTree({ [path]: "" }))).toEqual(isFound ? [path] : []);
});

test("JSON that is not task-master's is refused by name", async () => {
  await expect(planOf('{"tasks":[{"label":"build"}]}', ".vscode/tasks.json")).rejects.toThrow(
    /\.vscode\/tasks\.json .* task-master/,
  );
});

test("groups of tasks that are whole phases order those phases", async () => {
  const { phases } = await planOf(
    "## Phase 1\n- [ ] T1 A\n## Phase 2\n- [ ] T2 B\n- [ ] T3 C\n## Phase 3\n- [ ] T4 D\n" +
      "## Dependencies\n- Setup (T1) before all other phases\n- Tests (T2-T3) before code (T4)",
  );
  expect(phases.map(({ dependsOn }) => dependsOn)).toEqual([[], ["1"], ["1", "2"]]);
});

test("a task's details and a map of files name their files only in passing", async () => {
  const { phases } = await planOf(
    "# Plan\n## File Map\n- `src/map.ts`: the map\n## Phase 1\n- [ ] A\n" +
      "## Phase 2\n- [ ] Add `src/cart.ts`\n  - Wire it into `src/app.ts`",
  );
  const files = phases[1].files.concat(phases[1].items[0].files);
  expect(files.map(({ pattern, inPassing }) => [pattern, inPassing])).toEqual([
    ["src/map.ts", true],
    ["src/cart.ts", undefined],
    ["src/app.ts", true],
  ]);
});
