import { expect, test } from "vitest";
import { commitMentions, mentionIn } from "../../src/link/mentions.js";
import { bodySelections, closedIssues, labelSelections } from "../../src/link/signals.js";

const short = (selections: { phases: string[]; tasks: string[] }[]) =>
  selections.map(({ phases, tasks }) => [phases.join(), ...tasks].join(" "));

test.each([
  ["Phase: 02", ["02"]],
  ["Intro\n\n- **Phase:** 02 backend", ["02 backend"]],
  ["Phases: 1, 2\nphase: `3` (B1)", ["1,2", "3 B1"]],
  ["Phase: <!-- such as 02 -->", []],
  ["<!-- Phase: 02 -->", []],
  ["Phase: [e.g., 02]", []],
  ["Phase: N/A", []],
  ["This follows Phase: 02", []],
  ["> Phase: 02", []],
])("the description %j selects %j", (body, expected) => {
  expect(short(bodySelections(body))).toEqual(expected);
});

test("the labels that we put on issues select nothing", () => {
  expect(
    short(labelSelections(["bug", "phase:02", "Phase: B", "phase:ready", "phase:blocked"])),
  ).toEqual(["02", "B"]);
});

test.each([
  ["Closes #7, fixes: #8 and resolves Acme/Shop#9", [7, 8, 9]],
  ["Fixes https://github.com/acme/shop/issues/3", [3]],
  ["the fix landed in #56", []],
  ["Closes other/repo#7", []],
  ["<!-- Closes #7 --> `Closes #8`", []],
])("%j closes %j", (body, expected) => {
  expect(closedIssues(body, "acme/shop")).toEqual(expected);
});

test.each([
  ["branch", "feat/phase-02", ["02"]],
  ["branch", "gsd/phase-09-x", ["09"]],
  ["branch", "feat/phase-02-b1-cart", ["02 b1"]],
  ["branch", "revert-12-feat/phase-02-b1", []],
  ["branch", "multiphase-2", []],
  ["title", "feat(phase-02): B1, B2 add a cart", ["02 B1 B2"]],
  ["title", "feat(phase-02): implement B1 and B2", ["02 B1 B2"]],
  ["title", "feat(phase-02): B1 add a cart, ready for B2", ["02 B1"]],
  ["title", "feat(phase-02): add a cart (B1)", ["02 B1"]],
  ["title", "feat(phase-2): 3 new routes", ["2"]],
  ["title", "fix(phase-02): typo", ["02"]],
  ["title", "WIP feat(phase-02): B1 cart", ["02"]],
  ["title", "feat(phase-02): B1 total partial refunds", ["02 B1"]],
  ["title", "feat(phase-02): B1 cart (partial)", ["02"]],
  ["title", "feat(phase-02): B1 cart, a partial implementation", ["02"]],
  ["title", "feat(phase-02): B1 stub", ["02"]],
  ["title", "feat(phase-02): B1 add a placeholder", ["02 B1"]],
  ["title", "chore(phase-02): B1 won't do", ["02"]],
  ["title", "Add ranking (Phase 4)", ["4"]],
  ["title", "Phase 1.5: T001-T004", ["1.5 T001-T004"]],
  ["title", "feat(08-01): store drafts", ["08 08-01"]],
  ["title", "[task-3] export invoices", [" 3"]],
  ["title", 'Revert "feat(phase-02): B1 cart"', []],
  ["title", "Phase out the old client", []],
] as const)("the %s %j mentions %j", (source, text, expected) => {
  expect(short(mentionIn(source, text).map(({ selection }) => selection))).toEqual(expected);
});

test("a commit that its own pull request reverts claims nothing", () => {
  const subjects = ["feat(phase-02): B1", "feat(phase-02): B2", 'Revert "feat(phase-02): B2"'];
  expect(short(commitMentions(subjects).map(({ selection }) => selection))).toEqual(["02 B1"]);
});
