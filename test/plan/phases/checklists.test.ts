import { expect, test } from "vitest";
import { planOf } from "../plans.js";

const PHASES = "# Shop\n\n## Phase 1: Cart\n\nText.\n\n## Phase 2: Checkout page\n\nText.\n\n";

async function itemsIn(text: string) {
  const { phases } = await planOf(text);
  return phases.map(({ items }) => items.map(({ role, text }) => `${role} ${text}`));
}

test("boxes under a phase's name in a closing checklist are that phase's", async () => {
  const first = "- [ ] **Phase 1**: Cart\n  - [ ] Add the cart\n";
  const second = "- [ ] **Phase 2**: Checkout\n  - [ ] Take the card\n";
  expect(await itemsIn(`${PHASES}## Implementation Checklist\n\n${first}${second}`)).toEqual([
    ["task Add the cart"],
    ["task Take the card"],
  ]);
});

test.each([
  ["has phases of its own", "## Rollout checklist\n\n**Phase 2: Half of all users**"],
  ["is no checklist", "## Put off until later\n\n**Phase 2: Checkout**"],
])("a list that %s keeps its boxes", async (_, opening) => {
  expect(await itemsIn(`${PHASES}${opening}\n- [ ] Watch the errors\n`)).toEqual([[], []]);
});
