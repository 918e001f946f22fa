import { expect, test } from "vitest";
import { planOf } from "../plans.js";

const PHASES = "## Phase 1: Cart\n- [x] A\n## Phase 2: Checkout\n- [x] B\n";
const gatesIn = async (text) =>
  (await planOf(`# Plan\n${text}`)).phases.map(({ items }) =>
    items
      .filter(({ role }) => role === "gate")
      .map(({ text, shared }) => (shared ? `shared ${text}` : text)),
  );

test.each([
  [
    "a definition of done binds each phase",
    `${PHASES}## Definition of Done\n- [ ] X`,
    [["shared X"], ["shared X"]],
  ],
  [
    "acceptance criteria bind the last",
    `${PHASES}## Acceptance Criteria\n- [ ] X`,
    [[], ["shared X"]],
  ],
  [
    "criteria above the phases bind the last",
    `## Success Criteria\n- X\n${PHASES}`,
    [[], ["shared X"]],
  ],
  [
    "a final definition of done binds the last",
    `${PHASES}## Final Definition of Done\n- [ ] X`,
    [[], ["shared X"]],
  ],
  [
    "a skipped phase is not the last",
    `${PHASES}## Phase 3: Gifts (DEFERRED)\n## Acceptance Criteria\n- [ ] X`,
    [[], ["shared X"], []],
  ],
  [
    "criteria that name their phase bind that one",
    `${PHASES}## Success Criteria\n### Phase 1\n- X\n### Phase 2\n- Y`,
    [["X"], ["Y"]],
  ],
  [
    "what follows the merge binds none",
    `${PHASES}## Acceptance Criteria\n### Post-merge\n- [ ] X`,
    [[], []],
  ],
  [
    "the criteria of a rejected option bind none",
    `${PHASES}## Option B\n### Success Criteria\n- [ ] X`,
    [[], []],
  ],
  [
    "a checklist about the plan itself binds none",
    `${PHASES}## Validation Checklist\n- [ ] X`,
    [[], []],
  ],
  [
    "the checks of a closing verification bind the last, and its prose binds none",
    `${PHASES}## Verification\n- \`make test\`\n- Try the cart\n- \`make docs\``,
    [[], ["shared `make test`"]],
  ],
  [
    "validation commands come after the criteria, wherever they stand",
    `## Validation Commands\n- \`make lint\`\n${PHASES}## Acceptance Criteria\n- [ ] X`,
    [[], ["shared X", "shared `make lint`"]],
  ],
  [
    "the checks of a rejected option bind none",
    `${PHASES}## Option B\n### Verification\n- \`make test\``,
    [[], []],
  ],
])("%s", async (_, text, gates) => {
  expect(await gatesIn(text)).toEqual(gates);
});

test("the plan's open criteria do not reopen a finished phase", async () => {
  const { phases } = await planOf(`# Plan\n${PHASES}## Acceptance Criteria\n- [ ] X`);
  expect(phases.map(({ status }) => status)).toEqual(["done", "done"]);
});
