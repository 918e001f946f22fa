import { expect, test } from "vitest";
import { needsPerson } from "../../../src/plan/items/beyond-code.js";
import { followsMerge, isMetAfterMerge } from "../../../src/plan/items/later-work.js";
import type { Item } from "../../../src/plan/types.js";
import { phaseOf } from "../plans.js";

const task = (text: string) => ({ text }) as Item;

test.each([
  ["Manually test the cart on a phone", true],
  ["[US2] Manual testing of the checkout", true],
  ["Verify the banner manually in Safari", true],
  ["Test on a real device", true],
  ["Get sign-off from legal", true],
  ["Obtain the designer's approval", true],
  ["Sign-off by the product owner", true],
  ["Try it on a physical iPhone", true],
  ["Check with a screen reader", true],
  ["Have the design team review the page", true],
  ["Demo the cart to the product owner", true],
  ["Code review by a second engineer", true],
  ["User acceptance testing", true],
  ["Get Maria to approve the wording", true],
  ["Проверить корзину вручную", true],
  ["Test on iPhone and Android", true],
  ["Test on iPhone simulators in CI", false],
  ["QA the checkout in staging", true],
  ["QA agent reads the report", false],
  ["Walk through the flow with the PM", true],
  ["Walk through the tree with the visitor", false],
  ["Pair with design on the empty state", true],
  ["Pair with the headset on start", false],
  ["Get feedback from two customers", true],
  ["Get feedback from users in a form", false],
  ["Confirm with the client that the totals are right", true],
  ["Confirm with the user before deleting", false],
  ["Ask Priya to check the copy", true],
  ["Ask Claude to check the copy", false],
  ["Add the key in the GitHub repository settings", true],
  ["Add a chart in the admin dashboard", false],
  ["Visual regression tests for the cart", false],
  ["[HUMAN] Buy the domain", true],
  ["Rotate the key (manual step)", true],
  ["Add screen reader labels", false],
  ["Ask the user to confirm the order", false],
  ["Check with the team service whether it is full", false],
  ["Add a sync mode (manual)", false],
  ["Write a manual test plan", false],
  ["Manual test plan for the cart", false],
  ["Replace the manual check with a parser", false],
  ["Verify that users can refresh manually", false],
  ["Test manually added items", false],
  ["Get approval status from the API", false],
  ["Add a sign-off button", false],
])("whether only a person can do %j: %s", (text, expected) => {
  expect(needsPerson(task(text))).toBe(expected);
});

test.each([
  ["After merge: tag the release", true],
  ["Once this PR is merged, rotate the keys", true],
  ["Post-merge: watch the error rate", true],
  ["Rotate the keys (post-merge)", true],
  ["Deploy to production after merge", true],
  ["Delete the flag after the PR is merged", true],
  ["After this PR lands, delete the bucket", true],
  ["Milestone 4: After the implementation pull request merges, watch the rollout", true],
  ["After deploying, run the backfill", true],
  ["Deploy to production", true],
  ["Run the migration on the production database", true],
  ["Publish v2.0 to npm", true],
  ["Merge the PR", true],
  ["Delete the branch after merge", true],
  ["Release v1.2.0", true],
  ["Write the deploy script for production", false],
  ["Run the tests in production mode", false],
  ["Merge the PR comments into one", false],
  ["After merging the two lists, sort them", false],
  ["Add a post-merge hook", false],
  ["Sort the rows after merging", false],
])("whether %j follows the merge: %s", (text, expected) => {
  expect(followsMerge(task(text))).toBe(expected);
});

test("the subtasks of work for after the merge wait with it", async () => {
  const phase = await phaseOf("- [ ] After the merge, watch the rollout\n  - [ ] Note the result");
  expect(followsMerge(phase.items[1], phase)).toBe(true);
});

test.each([
  ["Manual steps", true, false],
  ["Post-merge", false, true],
  ["After deployment", false, true],
  ["Manual refresh", false, false],
  ["Post-merge hook", false, false],
])("a task under %j needs a person: %s, and follows the merge: %s", (group, person, later) => {
  const item = { ...task("Run the backfill"), group };
  expect([needsPerson(item), followsMerge(item)]).toEqual([person, later]);
});

test.each([
  ["After merge: no new errors", true],
  ["No new errors for 24 hours after the deploy", true],
  ["Deployed to production", true],
  ["The PR is merged", true],
  ["The lock is free after release", false],
  ["Verified in production mode", false],
])("whether the gate %j can only be met after the merge: %s", (text, expected) => {
  expect(isMetAfterMerge(task(text))).toBe(expected);
});
