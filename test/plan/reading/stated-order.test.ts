import { expect, test } from "vitest";
import { planOf } from "../plans.js";

const orderIn = async (text) => {
  const { phases } = await planOf(`# Plan\n${text}`);
  const items = phases.flatMap((phase) => phase.items);
  return items.map(({ id, dependsOn }) => [id, ...dependsOn].join(" "));
};
const NUMBERED = "## Phase 1: Cart\n1. [ ] A\n2. [ ] B\n## Phase 2: Pay\n3. [ ] C\n4. [ ] D\n\n";
const NAMED = "## Phase 1: Cart\n- [ ] T1 A\n- [ ] T2 B\n## Phase 2: Pay\n- [ ] T3 C";

test.each([
  [`${NUMBERED}Dependencies: #2 blocked by #1; #3–#4 blocked by #1/#2.`, "1|2 1|3 1 2|4 1 2"],
  [`${NUMBERED}## Dependencies\n- Task 4 depends on Task 3`, "1|2|3|4 3"],
  [`${NUMBERED}## Dependencies\n- 2 depends on 1`, "1|2|3|4"],
  [`${NAMED}\n## Dependencies\n- T3 depends on T1, T2`, "T1|T2|T3 T1 T2"],
  [`${NAMED}\n## Dependencies\n- T3 does not depend on T1`, "T1|T2|T3"],
  [`${NAMED}\n## Dependencies\n- T3 never requires T1`, "T1|T2|T3"],
  [`${NAMED}\n## Dependencies\n- T1 → T2 → T3 (sort must run after it)`, "T1|T2 T1|T3 T2"],
  [`${NAMED}\n## Dependencies\n- Cart: T1, T2 -> T3`, "T1|T2|T3 T1 T2"],
  [`${NAMED}\n## Dependencies\n- T1 was renamed → T2`, "T1|T2|T3"],
  [`${NAMED}\n## Dependencies\n- **T3** can run any time after T1`, "T1|T2|T3 T1"],
  [`${NAMED}. **blockedBy:** T2.`, "T1|T2|T3 T2"],
  [`${NAMED}\n  **blockedBy:** T1.`, "T1|T2|T3 T1"],
])("the order of tasks is read from %j", async (text, order) => {
  expect((await orderIn(text)).join("|")).toBe(order);
});

test("a list that repeats its number is numbered by position", async () => {
  expect(await orderIn("## Phase 1: Cart\n2. [ ] A\n2. [ ] B")).toEqual(["1", "2"]);
});
