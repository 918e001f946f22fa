import { expect, it } from "vitest";
import { outOfScope } from "../../../../src/review/spec/rules/out-of-scope.js";
import {
  boundary,
  deliver,
  delivering,
  input,
  item,
  listed,
  mentioned,
  PLAN,
  phase,
  plan,
} from "../input.js";

const files = ["src/cart.js", "src/theme.js", "old.js"];
const strays = (edits, over = {}) => {
  const scope = {
    files: [listed("src/cart.js"), listed("lib/")],
    boundaries: [boundary("pay/")],
    ...over,
  };
  return outOfScope.check(delivering(scope, { files, edits })).map(({ path }) => path);
};

it.each(["src/theme.js", "package.json", "test/theme.test.js"])(
  "finds %s outside the phase's files",
  (path) => {
    expect(strays({ [path]: "x" })).toEqual([path]);
  },
);

it.each([
  "src/cart.js",
  "lib/deep/a.js",
  "test/cart.test.js",
  "tests/test_cart.py",
  "e2e/checkout.spec.ts",
  "package-lock.json",
  "CHANGELOG.md",
  ".changeset/cart.md",
  PLAN,
])("keeps %s in scope", (path) => {
  expect(strays({ [path]: "x" })).toEqual([]);
});

it("leaves a crossed boundary to its own rule", () => {
  expect(strays({ "pay/card.js": "x" })).toEqual([]);
});

it("accepts a move to a declared path", () => {
  expect(strays({ "lib/new.js": { from: "old.js" } })).toEqual([]);
});

it("counts a path in a task's sentence as in scope, but not as a scope", () => {
  const items = [item("B1", { files: [mentioned("src/theme.js")] })];
  expect(strays({ "src/theme.js": "x" }, { items })).toEqual([]);
  expect(strays({ "anything.js": "x" }, { items, files: [] })).toEqual([]);
});

it("keeps a planning tool's notes in scope, and makes a note of what a new plan's list forgets", () => {
  const own = { ...plan(phase({ files: [listed("src/cart.js")] })), path: ".planning/ROADMAP.md" };
  const edits = { ".planning/STATE.md": "x", "README.md": "x", "src/theme.js": "x" };
  const linkedPhases = [{ ...deliver(own), newPlan: true }];
  expect(outOfScope.check(input({ linkedPhases, edits }))).toMatchObject([
    { path: "README.md", aside: true },
    { path: "src/theme.js", aside: false },
  ]);
});
