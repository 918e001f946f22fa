import { expect, test } from "vitest";
import { phaseOf } from "../plans.js";

async function gatesIn(body: string) {
  const { items } = await phaseOf(`- [ ] Add the cart\n\n${body}`);
  return items.filter(({ role }) => role === "gate").map(({ text, command }) => command ?? text);
}

test.each([
  "**Checkpoint**: Foundation ready, stories can begin",
  "**Checkpoint:** The cart is ready,\nand checkout can begin",
  "- **Checkpoint**: The cart is ready",
  "Checkpoint: ready",
  "### Checkpoint\n\nThe cart is ready.",
  "### Implementation Notes\n\n**Validation:**\n- Port range\n- Empty names",
  "- **Storage**: One file a cart\n- **Validation**: By schema, on every write",
  "### Tolerances\n- Validation: if the tests fail twice, stop and ask",
  "### Verification\n**Smoke test** (optional, needs a server):\n- Buy a hat",
  "### Verification\n**Implementation note**: Pause here",
  "**Validation Checkpoint**: The cart is ready",
  "**Verification**: ✅ Complete",
  "**Gate**: No story can begin until this phase is complete",
  "**Success criteria** are listed in the next phase",
])("%j is narration, and holds nothing", async (body) => {
  expect(await gatesIn(body)).toEqual([]);
  expect((await phaseOf(body)).hints).toBeUndefined();
});

test.each([
  [
    "**Independent Test**: Add an item, reload\nand see it again",
    ["Add an item, reload and see it again"],
  ],
  ["**Independent Test**:\n1. Add an item\n2. Reload", ["Add an item", "Reload"]],
  ["**Checkpoint**: The cart is ready\n- Types are defined", ["Types are defined"]],
  ["### Verification\n\nSee quickstart.md for details.", ["See quickstart.md for details."]],
  ["**Acceptance**: SC-001 (end to end), SC-002", ["SC-001 (end to end), SC-002"]],
])("%j is a hint for the reviewer", async (body, hints) => {
  expect(await gatesIn(body)).toEqual([]);
  expect((await phaseOf(body)).hints).toEqual(hints);
});

test.each([
  ["**Independent Test**: `npm test -- cart`", "npm test -- cart"],
  ["**Independent Test**: `npm run build`\n(builds under the new name)", "npm run build"],
  ["**Checkpoint**: The cart survives. Verify with\n`pytest -q`.", "pytest -q"],
  ["**Checkpoint**: The cart is ready. All tests pass.", "All tests pass."],
  ["**Checkpoint**:\n```sh\nmake check\n```", "make check"],
  ["### Implementation Notes\n\n**Verification:**\n- `make check`\n- Looked fine", "make check"],
])("%j keeps the check that CI can decide", async (body, gate) => {
  expect(await gatesIn(body)).toEqual([gate]);
});

test.each([
  "- [ ] Checkpoint: It reloads",
  "**Checkpoint**:\n- [ ] It reloads",
  "**Independent Test**:\n- [ ] It reloads",
  "### Checkpoint\n- It reloads",
  "### Exit Criteria\n\n**Checkpoint**: It reloads",
  "### Acceptance Criteria\n\n**Independent Test**: It reloads",
  "### Verification\n- **Checkpoint**: It reloads",
  "### Implementation Notes\n\n**Done when:**\n- It reloads",
  "**Acceptance**: SC-001: It reloads",
  "- **Validation**: It reloads",
  "**Checkpoint**: Before you go on, verify:\n- It reloads",
  "**Done when** It reloads",
  "**Human checkpoint**: It reloads",
  "**Exit criteria** — It reloads",
  "### Acceptance Criteria\n\n#### AC1: It reloads",
  "### Acceptance Criteria\n```gherkin\nScenario: It reloads\n  Given a cart\n  Then it stays\n```",
  "### Acceptance Criteria\n```gherkin\nGiven a cart\nThen It reloads\n```",
  "### Exit Criteria\n\nAll of the following must hold.\n\n- It reloads",
  "- **Files**: `cart.js`\n- **Owner**: Web\n- **Validation**: It reloads",
  "### Verification\n- [ ] It reloads\n\n**Checkpoint**: The cart is proven",
  "### Verification\n- [ ] It reloads\n\n**Afterwards**: Go on to checkout",
])("%j is a gate, for its box or for the heading that asks for it", async (body) => {
  expect(await gatesIn(body)).toEqual([expect.stringContaining("It reloads")]);
});

test.each([
  [
    "**Done when**: The cart survives\na reload, and keeps\nits total",
    "The cart survives a reload, and keeps its total",
  ],
  ["- **Acceptance**: The cart survives\n  a reload", "The cart survives a reload"],
  ["### Verification\n```sh\ngo test ./... |\n  grep ok\n```", "go test ./... | grep ok"],
  ["### Verification\n```sh\nmake lint &&\n  make test\n```", "make lint && make test"],
])("%j is one gate, however it is wrapped", async (body, gate) => {
  expect(await gatesIn(body)).toEqual([gate]);
});

test.each([
  ["### Verification\n**Files:**\n- `src/cart.js`\n- Modify: `README.md`", []],
  ["**Validate**: N/A (documentation only)", []],
  [
    "### Verification\n**Tests:**\n- `npm test`\n- `cart.js` keeps its total",
    ["npm test", "`cart.js` keeps its total"],
  ],
])("of %j, only what must be true is a gate", async (body, gates) => {
  expect(await gatesIn(body)).toEqual(gates);
});

test("criteria that are paragraphs with a label are a gate each", async () => {
  const body = "### Acceptance Criteria\n\n**AC1**: It is empty\n\n**Total**: It sums\nits lines";
  expect(await gatesIn(body)).toEqual(["AC1: It is empty", "Total: It sums its lines"]);
});

test("a paragraph beside the listed criteria is one more if it says what must hold", async () => {
  const body = "### Definition of Done\n\nThe cart must survive\na reload.\n\n- `npm test`";
  expect(await gatesIn(body)).toEqual(["The cart must survive a reload.", "npm test"]);
});
