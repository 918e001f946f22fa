import { expect, test } from "vitest";
import { memoryTree } from "../../src/files/tree.js";
import { createPlanReader } from "../../src/plan/reader.js";
import { followItem } from "../../src/plan/same-work.js";

async function phaseOf(...tasks: string[]) {
  const boxes = tasks.map((text, index) => `- [ ] T${index + 1} ${text}\n`).join("");
  const tree = memoryTree({ "PLAN.md": `# Notes\n\n## Phase 1: Storage\n${boxes}` });
  return (await createPlanReader().read(tree, "PLAN.md"))!.phases[0]!;
}

test("a task that gains a word is followed by its id, while its twin keeps the old text", async () => {
  const before = await phaseOf("Handle the errors", "Save a note", "Handle the errors");
  const after = await phaseOf("Handle the errors safely", "Save a note", "Handle the errors");
  expect(followItem(before.items[0]!, before, after)?.id).toBe("T1");
});

test("a task that gains further work is not followed", async () => {
  const before = await phaseOf("Save a note");
  const after = await phaseOf("Save a note and sync it to the server");
  expect(followItem(before.items[0]!, before, after)).toBeUndefined();
});
