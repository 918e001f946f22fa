import { expect, test } from "vitest";
import { memoryTree } from "../../src/files/tree.js";
import { reader } from "./plans.js";

test.each([
  ["docs/stories/1-2-add-the-email-template.md", true],
  ["docs/stories/6-8-docs-and-config-example.md", true],
  ["backlog/tasks/task-47 - Fill-the-invoice-template.md", true],
  ["docs/plans/2026-03-02-add-email-template.md", true],
  ["docs/stories/1-1-story-template.md", false],
  ["docs/plans/000-new-feature-template.md", false],
  ["docs/plans/feature-plan-template.md", false],
])("%s is discovered: %s", (path, isPlan) => {
  expect(reader.discover(memoryTree({ [path]: "- [ ] A" })).includes(path)).toBe(isPlan);
});
