import { describe, expect, it } from "vitest";
import { readPromises } from "../../src/backing/promises/read.js";
import { findPaths } from "../../src/plan/items/paths.js";
import { back, verdict } from "./back.js";

const cart = (code: string) => ({ edits: { "src/cart.js": `${code}\n` } });

it.each([
  ["New `src/api.js`: `claimGift(): Gift` → `post()`", "claimGift", "main"],
  ["`claimGift()` → `takeGift()`", "claimGift", "mention"],
  ["Write tests for the help (same as --help) in test/help.test.js", "test/help.test.js", "main"],
  ["Write tests, same as in test/help.test.js", "test/help.test.js", "mention"],
  ["`node scripts/seed.js --all` fills the shop", "scripts/seed.js", "main"],
  ["`ls src/seed.js` shows it", "src/seed.js", "main"],
  ["`shop import src/seed.js` exits with 1", "src/seed.js", "hint"],
  ["#2 `src/tax.js` is updated", "src/tax.js", "main"],
  ["#2 If rates change, `src/tax.js` is updated", "src/tax.js", "hint"],
  ["Add `CartHistory` (implemented as `CartLog`)", "CartHistory", "hint"],
  ["Add `CartHistory` (implemented as `CartLog`)", "CartLog", "hint"],
  ["Verify that `CartBase` is in `node_modules/shop/index.js`", "CartBase", "hint"],
])("in %j, %s weighs as %s", (text, name, weight) => {
  const promised = readPromises({ text, details: [] }).find(({ subject }) => subject === name);
  expect(promised?.weight).toBe(weight);
});

it("looks for a name whose task names a source file beside a document", async () => {
  const given = { ...cart("go();"), files: ["docs/types.md"] };
  const { missing } = await back(
    "Update `src/types.js` per `docs/types.md`: add `CartLine`",
    given,
  );
  expect(missing).toContain("CartLine");
});

it.each([
  ["test/CartTests.php", "backed"],
  ["test/CartTests.java", "unbacked, main CartTests"],
])("the file %s, with no such class in it, leaves a test class %s", async (path, expected) => {
  expect(await verdict("Add `CartTests`", { edits: { [path]: "run();\n" } })).toBe(expected);
});

describe("a path that is told from further up", () => {
  const task = "Add tests in `packages/shop/test/cart.test.js`";

  it("is found, although another name in the task is that path too", async () => {
    const change = { edits: { "test/cart.test.js": "go();\n" } };
    expect(await verdict(`${task}, that is \`test/cart.test.js\``, change)).toBe("backed");
  });

  it("is not another file of that folder", async () => {
    const { missing } = await back(task, { edits: { "test/tax.test.js": "go();\n" } });
    expect(missing).toEqual(["packages/shop/test/cart.test.js"]);
  });
});

it.each([
  ["Add `NameParser`", "class CsvNameParser { n = 1; }", "main? NameParser"],
  ["Add `NameParser`", "class GetNameParser { n = 1; }", "main NameParser"],
  ["Add `sumCartLineTotal`", "function sumCartLine() { go(); }", "main? sumCartLineTotal"],
  ["Add `sumCartLineTotal`", "function sumCart() { go(); }", "main sumCartLineTotal"],
])("%s, beside %j, lacks %s", async (text, code, expected) => {
  expect(await verdict(text, cart(code))).toBe(`unbacked, ${expected}`);
});

it("takes a long type's name with a word in front for that type", async () => {
  const code = cart("enum ShopCartLineKind { Gift }");
  expect(await verdict("Add `CartLineKind`", code)).toBe("backed");
});

it.each([
  ["`RoundsHalfCentsUp` passes", "backed"],
  ["Add `RoundsHalfCentsUp`", "unbacked, main RoundsHalfCentsUp"],
])("with a test whose name ends so, %s is %s", async (text, expected) => {
  const edits = { "cart_test.go": "func TestTotalOfLargeCart_RoundsHalfCentsUp(t *T) { go() }\n" };
  expect(await verdict(text, { edits })).toBe(expected);
});

it.each([
  ["Test the check (a new name, deleted `CartLine` node)", "present"],
  ["Tidy the cart, deleted `CartLine`", "gone"],
  ["Tidy the cart (rename a field, delete `CartLine`)", "gone"],
])("%j expects its name to be %s", (text, expects) => {
  expect(readPromises({ text, details: [] })).toMatchObject([{ subject: "CartLine", expects }]);
});

it.each([
  ["Create `config/crd/...carts.yaml`", "config/crd/shop_carts.yaml", "backed"],
  ["Create `test/setup-web.ts`", "web/test-setup.ts", "backed"],
  ["Create `test/setup-web.ts`", "web/test-server.ts", "unbacked, main test/setup-web.ts"],
])("%s, with a new %s, is %s", async (text, path, expected) => {
  expect(await verdict(text, { edits: { [path]: "go();\n" } })).toBe(expected);
});

it("takes two files with a slash between them for no path", async () => {
  const { missing } = await back("Keep the order of engine.ts/resume.ts", {
    files: ["src/engine.ts"],
  });
  expect(missing).toEqual([]);
  expect(findPaths("`engine.ts/resume.ts`", "sentence").map(({ pattern }) => pattern)).toEqual([
    "engine.ts",
    "resume.ts",
  ]);
});
