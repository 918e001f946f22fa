import { describe, expect, it } from "vitest";
import { findAdmission } from "../../src/plan/items/admission.js";
import { input } from "../review/spec/input.js";
import { back, verdict } from "./back.js";

const CART = "src/cart.js";
const cart = (code: string) => ({ edits: { [CART]: `${code}\n` } });
const CROWD = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`lib/m${n}.js`, "old\n"]));

describe.each([
  ["Add `addItem(id)`", "addItem", "function addItem(id) { go(); }"],
  ["Implement add_item in the cart", "add_item", "const add_item = 1;"],
  ["Create the CartService class", "CartService", "class CartService { rows = []; }"],
  ["Add `Cart.total()`", "total", "  total() {"],
  ["Add a `discount` field", "discount", "  discount: 0,"],
  ["Add the `MAX_ITEMS` setting", "MAX_ITEMS", "process.env.MAX_ITEMS"],
  ["Add a `--dry-run` flag", "--dry-run", "if (options.dryRun) return;"],
  ["Add `POST /carts/{id}/checkout`", "/carts/{id}/checkout", 'post("/:id/checkout");'],
  ["Add the `left-pad` dependency", "left-pad", '"left-pad": "1",'],
  ["Write test `test_empty_cart`", "test_empty_cart", 'it("test_empty_cart");'],
  ["Rename `sum` to `totalOf`", "totalOf", "const totalOf = 1;"],
])("%s", (text, name, code) => {
  it("is backed at its line", async () => {
    const { state, found } = await back(text, cart(`start();\n${code}`));
    expect([state, found]).toEqual(["backed", [{ name, path: CART, line: 2 }]]);
  });

  it("is not backed by a comment or a document", async () => {
    const edits = { [CART]: `start(); // ${code}\n/*\n${code}\n*/\n`, "README.md": code };
    expect(await verdict(text, { edits })).toBe(`unbacked, main ${name}`);
  });
});

it.each([
  ["Create `src/total.js`", cart("a"), "unbacked, main src/total.js"],
  ["Total a cart in src/total.js", cart("a"), "unbacked, main src/total.js"],
  ["Update `src/a.js`", { files: ["src/a.js"] }, "unbacked, main? src/a.js"],
  ["Delete `src/a.js`", { files: ["src/a.js"] }, "unbacked, main src/a.js"],
  ["Remove `oldSum`", { files: { "a.js": "function oldSum() {}" } }, "unbacked, main oldSum"],
  ["Add `Cart` class with `addItem`", cart("class Cart {}"), "unbacked, part addItem"],
  ["Add `removeItem()`", cart("function addItem() { go(); }"), "unbacked, main removeItem"],
  ["Add `addItem()`", { edits: { "test/a.test.js": "addItem();\n" } }, "unbacked, main addItem"],
  ["Add `add_item()`", { edits: { "a.py": '"""\nadd_item\n"""\n' } }, "unbacked, main add_item"],
  ["Add `setColors()`", cart("function newColors() {}"), "unbacked, main? setColors"],
])("does not back %s", async (text, given, expected) => {
  expect(await verdict(text, given)).toBe(expected);
});

it.each([
  ["Create `src/cart.js`", cart("a")],
  ["Create `lib/cart.js`", cart("a")],
  ["Create `src/shop_cart.js`", cart("a")],
  ["Add `addItem()` in `src/items.js`", cart("function addItem() { go(); }")],
  ["Add `addItem()`", cart("function add_cart_item() {}")],
  ["Add `add_item()`", { edits: { "a.py": "def _add_item():\n    go()\n" } }],
  ["Add `addItem()`", { files: { "src/old.js": "function addItem() { go(); }" } }],
  ["Delete `src/a.js`", { files: ["src/a.js"], edits: { "src/a.js": null } }],
  ["Remove `oldSum`", { files: { "a.js": "function oldSum() {}\n" }, edits: { "a.js": "b\n" } }],
  ["Add `getUrl()`", cart('const site = "https://a.example"; const getUrl = () => site;')],
])("backs %s", async (text, given) => {
  expect(await verdict(text, given)).toBe("backed");
});

it.each([
  "Make the cart feel quick",
  "Add TypeScript types and a GitHub service",
  "Add a helper like `oldHelper()`",
  "Add `addItem()` or `putItem()`",
  "Add `retryLater()` if needed",
  "Use the store instead of `localCache`",
  "Verify that `legacyTotal` is gone",
  "Remove the `logTotal` calls",
  "Inventory the callers in `a.js`",
  "Add or preserve tests in `a.js`",
  "Add tests proving that is_off states win",
  "Write the report to `out/report.json`",
  "Create `.env.local`",
  "Draw the totals with Chart.js",
])("holds nothing against %s", async (text) => {
  const files = { ".gitignore": ".env*\n", "a.js": "function logTotal() {}" };
  expect(await verdict(text, { files, ...cart("a") })).toBe("unchecked");
});

it("weighs a sub-item as a lesser part", async () => {
  const details = ["Add `emptyCart()`"];
  expect(await verdict("Build the cart", cart("a"), { details })).toBe("unbacked, part emptyCart");
});

it("accepts a file that an earlier change has worked on", async () => {
  const over = { changedEarlier: async () => true };
  expect(await verdict("Update `src/a.js`", { files: ["src/a.js"] }, over)).toBe("unchecked");
});

it("does not find a name in a line that the change removes", async () => {
  const given = { files: { [CART]: "function addItem() { go(); }\n" }, ...cart("a") };
  expect(await verdict("Add `addItem()`", given)).toBe("unbacked, main addItem");
});

describe("in a repository too large to read", () => {
  it("only warns of a new name that could be anywhere", async () => {
    const given = { files: CROWD, ...cart("a") };
    expect(await verdict("Add `addItem()`", given)).toBe("unbacked, main? addItem");
    expect(await verdict("Update `addItem()`", given)).toBe("unchecked");
  });

  it("misses a name in the file that the task names", async () => {
    const text = "Add `addItem()` to `src/cart.js`";
    expect(await verdict(text, { files: CROWD, ...cart("a") })).toBe("unbacked, main addItem");
  });

  it("reads no file for a name that the patches hold", async () => {
    const given = { files: CROWD, ...cart("function addItem() { go(); }") };
    const target = { ...input(given).target, read: () => Promise.reject(new Error("read")) };
    expect(await verdict("Add `addItem()`", given, { target })).toBe("backed");
  });
});

it.each([
  ["- [x] Try it by hand (skipped)", "skipped"],
  ["- [x] Try it by hand (skipped - not automatable)", "skipped"],
  ["- [x] Load test — **deferred** to phase 3", "deferred"],
  ["- [x] SKIPPED: try it by hand", "SKIPPED"],
  ["- [x] Try it by hand (could not test)", "could not test"],
  ["- [x] Show skipped tests in grey", undefined],
  ["- [x] Count the states (skipped, failed, passed)", undefined],
  ["- [x] Try it on a phone (pending)", "pending"],
  ["- [x] Ship the cart — pending approval", "pending approval"],
  ["- [x] Give new orders a status (pending)", undefined],
  ["- [x] Print `(skipped)` after the name", undefined],
])("reads %j as admitting %j", (line, words) => {
  expect(findAdmission(line)).toBe(words);
});
