import { expect, test } from "vitest";
import { phasesNamedIn } from "../../../src/plan/phases/references.js";

test.each([
  ["Phases 1-2, and 3 reviewers", "1 2"],
  ["Phases 1-2, and 4", "1 2 4"],
  ["Phases 1, 2, and 4 components", "1 2 4"],
  ["Phases 1 and 4 components", "1 4"],
])("%j names the phases %s", (value, ids) => {
  expect(phasesNamedIn(value, "phase")).toEqual(ids.split(" "));
});
