import { describe, expect, it } from "vitest";
import { testsWeakened } from "../../../../src/review/spec/rules/tests-weakened.js";
import { input, said } from "../input.js";

async function actions(files, edits) {
  const found = said(await testsWeakened.check(input({ files, edits })));
  return found.map((message) => message.replace(/^This pull request |\.$/g, ""));
}

const EMPTY = 'it("is free when empty", () => {\n  expect(total([])).toBe(0);\n});\n';
const SUM = "  expect(total([2, 3])).toBe(5);\n";
const COUNT = "  expect(size([2, 3])).toBe(2);\n";
const ADDS = `it("adds prices", () => {\n${SUM}${COUNT}});\n`;
const JS = "test/cart.test.js";
const PY_EMPTY = "def test_empty():\n    assert total([]) == 0\n";
const PY = `${PY_EMPTY}\ndef test_sum():\n    cart = [2, 3]\n    assert total(cart) == 5\n`;
const GO_CHECK = '\tif got != 0 {\n\t\tt.Errorf("got %d", got)\n\t}\n';
const GO = `func TestEmpty(t *testing.T) {\n\tgot := Total(nil)\n${GO_CHECK}}\n`;
const RUST_TEST = "    #[test]\n    fn is_free() {\n        assert_eq!(total(&[]), 0);\n    }\n";
const FILES = {
  [JS]: `${EMPTY}\n${ADDS}`,
  "tests/test_cart.py": PY,
  "cart_test.go": `package cart\n\n${GO}`,
  "src/lib.rs": `fn total() {\n    assert!(ready);\n}\nmod tests {\n${RUST_TEST}}\n`,
  "src/cart.js": "export function total() {}\nexport function size() {}\n",
  "test/boot.test.js": "assert.ok(boot());\n",
  "src/tax.py": "rate = 1\n",
};
const replacing = (path, from, to) => ({ [path]: FILES[path].replace(from, to) });

describe("tests", () => {
  it.each([
    ["deletes the test “is free when empty”", { [JS]: ADDS }],
    [
      "deletes the test “is free when empty”",
      replacing(JS, EMPTY, 'it("has a name", () => {\n  expect(name()).toBe("x");\n});\n'),
    ],
    ["deletes the test “test_empty”", replacing("tests/test_cart.py", PY_EMPTY, "")],
    ["deletes the test “TestEmpty”", replacing("cart_test.go", GO, "")],
    ["deletes the test “is_free”", replacing("src/lib.rs", RUST_TEST, "")],
    ["deletes `test/cart.test.js`, and 2 tests in it", { [JS]: null }],
    ["renames `cart_test.go` so that it is not run", { "_cart_test.go": { from: "cart_test.go" } }],
    ["deletes `test/boot.test.js`", { "test/boot.test.js": null }],
    ["renames `test/cart.test.js` so that it is not run", { [`${JS}.bak`]: { from: JS } }],
    [
      "stops the runner from finding the checks in “test_empty”",
      replacing("tests/test_cart.py", "test_empty", "_test_empty"),
    ],
    [
      "stops the runner from finding the checks in “is_free”",
      replacing("src/lib.rs", "    #[test]\n", ""),
    ],
    ["deletes 1 assertion from “adds prices”", replacing(JS, SUM, "")],
    ["deletes 1 assertion from “TestEmpty”", replacing("cart_test.go", GO_CHECK, "")],
    ["comments out a check in “adds prices”", replacing(JS, SUM, `  //${SUM}`)],
    ["comments out a check in “adds prices”", replacing(JS, SUM, `  /*\n${SUM}  */\n`)],
    [
      "comments out a check in “is free when empty”",
      replacing(JS, EMPTY, EMPTY.replace(/^(?=.)/gm, "// ")),
    ],
    ["comments out a check in “test_empty”", replacing("tests/test_cart.py", "assert", "# assert")],
    [
      "makes an assertion always true in “adds prices”",
      replacing(JS, SUM, "  expect(true).toBe(true);\n"),
    ],
    [
      "makes an assertion always true in “test_empty”",
      replacing("tests/test_cart.py", "== 0", "== 0 or True"),
    ],
    [
      "makes an assertion always true in “TestEmpty”",
      replacing("cart_test.go", "got != 0", "false"),
    ],
    [
      "makes an assertion always true in “is_free”",
      replacing("src/lib.rs", "assert_eq!(total(&[]), 0)", "assert!(true)"),
    ],
  ])("warns when a PR %s", async (action, edits) => {
    expect(await actions(FILES, edits)).toEqual([action]);
  });

  const TABLE =
    'it.each([[[], 0]])("sums %j", (cart, sum) => {\n  expect(total(cart)).toBe(sum);\n});\n';
  it.each([
    ["moved to another file", { [JS]: ADDS, "test/empty.test.js": EMPTY }],
    ["moved with its file", { [JS]: null, "test/basket.test.js": FILES[JS] }],
    ["renamed", replacing(JS, "is free when empty", "costs nothing")],
    ["merged", { [JS]: ADDS.replace(SUM, `${SUM}  expect(total([])).toBe(0);\n`) }],
    ["put in a table", replacing(JS, EMPTY, TABLE)],
    ["given another expected value", replacing(JS, "toBe(5)", "toBe(6)")],
    ["left to a helper", replacing(JS, SUM, "  expectSum();\n")],
    ["given a comment", replacing(JS, SUM, `  /*\n  Prices are in cents.\n  */\n${SUM}`)],
    ["deleted with its function", { [JS]: EMPTY, ...replacing("src/cart.js", /.*size.*/, "") }],
    ["deleted with its module", { [JS]: null, "src/cart.js": null }],
    ["deleted with its Rust module", { "src/lib.rs": null }],
    [
      "kept, while the code loses an assertion",
      replacing("src/lib.rs", "    assert!(ready);\n", ""),
    ],
  ])("accepts a test that is %s", async (_, edits) => {
    expect(await actions(FILES, edits)).toEqual([]);
  });
});

describe("a test whose subject is rewritten", () => {
  const steps = (verb, n) => Array.from({ length: n }, (_, i) => `sum = ${verb}(${i});\n`).join("");
  const NEW = 'it("has a name", () => {\n  expect(name()).toBe("x");\n});\n';
  const rewriting = (lines, test) =>
    actions(
      { [JS]: `${EMPTY}\n${ADDS}`, "src/cart.js": steps("add", lines) },
      { [JS]: `${test}\n${ADDS}`, "src/cart.js": steps("fold", lines) },
    );

  it("may give way to a test of the new code", async () => {
    expect(await rewriting(20, NEW)).toEqual([]);
  });

  it("may not go with nothing in its place, or after a small mend", async () => {
    expect(await rewriting(20, "")).toHaveLength(1);
    expect(await rewriting(3, NEW)).toHaveLength(1);
  });
});

it("accepts the assertions of a helper that is deleted whole", async () => {
  const helper = "func sign(t *testing.T) {\n\trequire.NoError(t, err)\n}\n\n";
  const file = (text) => ({ "cart_test.go": `package cart\n\n${text}${GO}` });
  expect(await actions(file(helper), file(""))).toEqual([]);
});

it("accepts an edit to a test that compared a call with itself all along", async () => {
  const check = (args) =>
    `  expect(total(${args})).toEqual(total(${args}));\n  expect(size(${args})).toBe(1);\n`;
  const file = (args) => ({ [JS]: `it("is stable", () => {\n${check(args)}});\n` });
  expect(await actions(file("cart"), file("cart, tax"))).toEqual([]);
});
