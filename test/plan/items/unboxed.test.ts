import { expect, test } from "vitest";
import { phaseOf, planOf } from "../plans.js";

async function itemsIn(body: string, wanted: string) {
  const { items } = await phaseOf(body);
  return items.filter(({ role }) => role === wanted).map(({ text, command }) => command ?? text);
}

const listing = (lines: string) => `### Verification\n\n\`\`\`bash\n${lines}\n\`\`\``;

test.each([
  ["make test\n\n# Optional helper\n./scripts/gate.sh 2\n\nmake lint", ["make test", "make lint"]],
  ["# Optional: slow\nmake e2e\n# Always\nmake test", ["make test"]],
  ["make e2e # optional\nmake test", ["make test"]],
  ["# Covers the optional fields\nmake test", ["make test"]],
])("a listing's optional commands are no gates: %j", async (lines, gates) => {
  expect(await itemsIn(listing(lines), "gate")).toEqual(gates);
});

test.each([
  ["- `make lint`\n- `make test`\n\nExpected: all commands pass", ["make lint && make test"]],
  ["- `make test`\n\nExpected: FAIL", []],
  ["- `make test` on a phone\n- `make lint`\n\nExpected: PASS", []],
])("a list under Run is one gate with its expectation: %j", async (list, gates) => {
  expect(await itemsIn(`- [ ] **Step 1: Check**\n\nRun:\n${list}`, "gate")).toEqual(gates);
});

test("a box that a stray fence takes in does not become the gate below it", async () => {
  const body = "```\n- [ ] **Step 2: Check**\n\n```bash\nmake test\n```\n\nExpected: PASS";
  const { items } = await phaseOf(body);
  expect(items.map(({ line }) => line)).not.toContain(6);
  expect(items).toMatchObject([{ command: "make test" }]);
});

test("each scenario that is written as a paragraph is a gate", async () => {
  const first = "**Given** a cart\n**When** I reload\n**Then** it stays";
  const second = "**Given** no cart\n\n**Then** the page must be empty";
  const body = `### Acceptance Criteria\n\nFrom the epic.\n\n${first}\n\n${second}\n\nIt must be fast.`;
  expect(await itemsIn(body, "gate")).toEqual([
    "Given a cart When I reload Then it stays",
    "Given no cart Then the page must be empty",
    "It must be fast.",
  ]);
});

test("a list that ends a scenario's step belongs to that scenario", async () => {
  const scenario = "**Given** a cart\n**Then** it shows:\n- the lines\n- the total";
  const body = `### Acceptance Criteria\n\n${scenario}\n\n- It is fast\n- [ ] It is kept`;
  expect(await itemsIn(body, "gate")).toEqual([
    "Given a cart Then it shows: the lines the total",
    "It is fast",
    "It is kept",
  ]);
});

test("a list right after Given is the criteria themselves", async () => {
  const body = "### Definition of Done\n\n**Given** a cart:\n\n1. It totals\n2. It is kept";
  expect(await itemsIn(body, "gate")).toEqual(["It totals", "It is kept"]);
});

test.each([
  ["**Make the cart optional.**\n\n- Add a flag\n- Read it", ["Add a flag", "Read it"]],
  ["**Benefits:**\n\n- Fewer clicks", []],
  ["### Changes\n\n- `src/cart.ts` (modified): adds the total", []],
  ["### Changes\n\n- `src/cart.ts`: add the total", ["`src/cart.ts`: add the total"]],
])("the plain bullets of %j give the tasks %j", async (body, tasks) => {
  expect(await itemsIn(body, "task")).toEqual(tasks);
});

test.each(["Validação final", "Финальная проверка", "最终验证"])(
  "the checks under %j are the last phase's gates",
  async (heading) => {
    const phases = "## Phase 1: A\n- [ ] A\n## Phase 2: B\n- [ ] B\n";
    const plan = await planOf(`# Plan\n${phases}## ${heading}\n- [ ] \`pnpm test\` — 100% verde.`);
    expect(plan.phases[1].items[1]).toMatchObject({ role: "gate", command: "pnpm test" });
  },
);
