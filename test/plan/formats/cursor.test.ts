import { expect, test } from "vitest";
import { memoryTree, readText } from "../../../src/files/tree.js";
import { applied, finishing, planOf } from "../plans.js";

const PATH = ".cursor/plans/cart.plan.md";
const project = (top, status) => `---
name: Cart
todos:${top.replace("STATUS", status)}
isProject: true
phases:
  - name: "Phase 1: Items"
    todos:
      - id: add
        content: Add items
        status: ${status}
  - name: "Phase 2: Total"
    todos:
      - id: sum
        content: Sum them
        status: ${status}
        dependencies:
          - add
---
# Cart
`;

test.each([
  ["only under its phases", " []"],
  ["also at the top", "\n  - id: add\n    content: Add items\n    status: STATUS"],
])("a project's to-dos are read once and ticked wherever they stand: %s", async (_, top) => {
  const { phases } = await planOf(project(top, "pending"), PATH);
  expect(phases[0].items.map(({ id, dependsOn }) => [id, dependsOn])).toEqual([
    ["add", []],
    ["sum", ["add"]],
  ]);

  const tree = memoryTree({ [PATH]: project(top, "pending") });
  const ticked = await applied(tree, await finishing(tree, PATH, "1"));
  expect(await readText(ticked, PATH)).toBe(project(top, "completed"));
});

test("to-dos on one line are refused by name", async () => {
  const { problems } = await planOf("---\ntodos: [{ id: a, content: Add }]\n---\n# Cart", PATH);
  expect(problems).toContainEqual(
    expect.objectContaining({ line: 2, message: expect.stringContaining("Cursor's `todos:`") }),
  );
});
