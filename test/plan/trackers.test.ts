import { expect, test } from "vitest";
import { memoryTree, readText } from "../../src/files/tree.js";
import { applied, finishing, planOf, reader } from "./plans.js";

const STORY = "out/implementation-artifacts/1-2-add-the-cart.md";
const TRACKER = "out/implementation-artifacts/sprint-status.yaml";
const story = (status, box) => `# Story 1.2: Cart\n\nStatus: ${status}\n\n- [${box}] Add it\n`;
const tracker = (status) =>
  [
    "#   1-2-add-the-cart: backlog",
    "development_status:",
    "  epic-1: in-progress",
    `  1-2-add-the-cart: ${status}  # since Monday`,
    "  1-20-search: review",
    "",
  ].join("\r\n");

test("finishing a story changes one word of sprint-status.yaml, and an untick restores it", async () => {
  const tree = memoryTree({ [STORY]: story("review", " "), [TRACKER]: tracker("ready-for-dev") });
  const progress = await finishing(tree, STORY, "1.2");
  const ticked = await applied(tree, progress);
  expect(await readText(ticked, TRACKER)).toBe(tracker("done"));
  expect(await readText(ticked, STORY)).toBe(story("done", "x"));

  const restored = await applied(ticked, { ...progress, done: false }, tree);
  expect(await readText(restored, TRACKER)).toBe(tracker("ready-for-dev"));
});

test("a story in its epic's folder has its tracker two folders up", async () => {
  const path = "out/implementation-artifacts/stories/epic-1/1-2-add-the-cart.md";
  const tree = memoryTree({ [path]: story("review", " "), [TRACKER]: tracker("review") });
  const ticked = await applied(tree, await finishing(tree, path, "1.2"));
  expect(await readText(ticked, TRACKER)).toBe(tracker("done"));
});

test.each([
  ["done", "x", "review", "done", 'Phase 1.2 is done, but is "review" here.'],
  ["in-progress", " ", "done", "open", "Phase 1.2 is done here, but open in its plan."],
])("a story that is %s decides against its tracker", async (own, box, tracked, status, message) => {
  const plan = await planOf(story(own, box), STORY, { [TRACKER]: tracker(tracked) });
  expect(plan.phases[0].status).toBe(status);
  expect(plan.problems).toMatchObject([{ path: TRACKER, line: 4, message }]);
});

test("a story's review has no line in the tracker", async () => {
  const path = STORY.replace(".md", "-review.md");
  const plan = await planOf(story("done", "x"), path, { [TRACKER]: tracker("review") });
  expect(plan.sources).toEqual([path]);
});

test("a change to the tracker is no reason to read every story", () => {
  expect(reader.affectedBy([STORY], [TRACKER])).toEqual([]);
});

test("a requirement of two phases is ticked with the second", async () => {
  const phase = (id, box) => `### Phase ${id}: A\n**Requirements**: PAY-01\n\n- [${box}] Do\n`;
  const tree = memoryTree({
    ".planning/ROADMAP.md": phase(1, "x") + phase(2, " "),
    ".planning/REQUIREMENTS.md": "- [ ] **PAY-01**: Pay\n",
  });
  expect((await reader.read(tree, ".planning/ROADMAP.md")).problems).toEqual([]);
  const ticked = await applied(tree, await finishing(tree, ".planning/ROADMAP.md", "2"));
  expect(await readText(ticked, ".planning/REQUIREMENTS.md")).toBe("- [x] **PAY-01**: Pay\n");
});
