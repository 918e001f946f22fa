import { describe, expect, it } from "vitest";
import { backItems } from "../../src/backing/back-tasks.js";
import { readPromises } from "../../src/backing/promises/read.js";
import { input, item, phase, plan } from "../review/spec/input.js";
import { verdict } from "./back.js";

const define = (...names: string[]) =>
  names.map((name) => `function ${name}() { go(); }\n`).join("");
const KEPT = ["openTill", "countCoins", "printReceipt"];

/** Whether the task's absent promise blocks, beside other tasks that each add one function. */
async function blocks(
  text: string,
  edits: Record<string, string>,
  others = KEPT,
  files: string[] = [],
) {
  const texts = [text, ...others.map((name) => `Add \`${name}\``)];
  const items = texts.map((each, index) => item(`B${index}`, { text: each }));
  const around = { plan: plan(), phase: phase(), isNewWork: true };
  const change = input({ edits: { "src/till.js": define(...KEPT), ...edits }, files });
  const ports = { findStubs: async () => [], changedEarlier: async () => false };
  const ticked = items.map((each) => ({ item: each, wording: each, ...around }));
  const backings = await backItems({ ...change, ...ports }, ticked);
  const broken = backings.get(items[0])!.promises.find(({ outcome }) => outcome.state === "broken");
  return broken?.outcome.isCertain;
}

describe("in a change that keeps its plan's other names", () => {
  const task = "Add `resetCartTotal` to `src/cart.js`";

  it("one different word may be a renaming", async () => {
    expect(await blocks(task, { "src/cart.js": define("zeroCartTotal") })).toBe(false);
  });

  describe.each([
    ["a looser likeness", { "src/cart.js": define("showLastCartTotal") }],
    ["a likeness in another file", { "src/cart.js": "a\n", "src/b.js": define("zeroCartTotal") }],
    [
      "a family of like names",
      { "src/cart.js": define("showCartTotal", "roundCartTotal", "logCartTotal") },
    ],
  ])("%s", (_, edits) => {
    it("excuses nothing", async () => {
      expect(await blocks(task, edits)).toBe(true);
    });

    it("would, were there too few names to judge by", async () => {
      expect(await blocks(task, edits, KEPT.slice(2))).toBe(false);
    });

    it("would, did the change stray from another name too", async () => {
      expect(await blocks(task, edits, [...KEPT, "lockDrawer"])).toBe(false);
    });
  });

  it.each([
    ["test/cart-tax.test.js", false],
    ["test/shop/cart-tax.test.js", true],
  ])("with %s for a missing file, the task blocks: %s", async (path, expected) => {
    expect(await blocks("Cover it in `test/tax.test.js`", { [path]: "a\n" })).toBe(expected);
  });

  it.each([
    ["`CartTotal`", "class CartTotalHistory { n = 1; }", true],
    ["`CartTotal`", "class CartTotalModel { n = 1; }", undefined],
    ["`addItem`", define("addItemLine"), undefined],
  ])("%s, where the code has %j, blocks: %s", async (name, code, expected) => {
    expect(await blocks(`Add ${name}`, { "src/cart.js": code })).toBe(expected);
  });

  it("an old namesake in another folder is no stand-in where the planned one is worked in", async () => {
    const text = "Price it in `src/wallet/service.js`";
    const written = ["src/auth/service.js", "src/wallet/model.js", "src/wallet/routes.js"];
    const edits = Object.fromEntries(written.map((path) => [path, "a\n"]));
    expect(await blocks(text, edits, KEPT, ["src/auth/service.js"])).toBe(true);
    expect(await blocks(text, edits, [], ["src/auth/service.js"])).toBeUndefined();
    expect(await blocks(text, edits, KEPT)).toBeUndefined();
  });
});

describe("what a command runs", () => {
  const edits = { "tests/test_cart.py": "def test_total_rounds():\n    assert total()\n" };

  it.each([
    ["`pytest tests/test_cart.py::test_total_rounds` passes", "backed"],
    ["`pytest tests/test_cart.py::test_total_adds` passes", "unbacked, main test_total_adds"],
    ["Add `test_total_adds`", "unbacked, main? test_total_adds"],
    ["`pytest tests/test_cart_tax.py` passes", "unbacked, main tests/test_cart_tax.py"],
    ["Cover it in `tests/test_cart_tax.py`", "unbacked, main? tests/test_cart_tax.py"],
  ])("has no stand-in: %s is %s", async (text, expected) => {
    expect(await verdict(text, { edits })).toBe(expected);
  });
});

it.each([
  ["Extract the rounding into one shared `roundTotal`", "roundTotal", "main"],
  ["Extract the rounding into a helper like `roundTotal`", "roundTotal", "mention"],
  ["Обновить `roundTotal()`, если нужно", "roundTotal", "hint"],
  ["`src/tax.js` (or similar) adds the tax", "src/tax.js", "hint"],
  ["The legacy checkout still goes right through `roundTotal`", "roundTotal", "hint"],
  ["Round as in the legacy `roundTotal`", "roundTotal", "mention"],
  ["Install zod", "zod", "part"],
  ["Install dependencies", "dependencies", undefined],
])("in %j, %s weighs as %s", (text, name, weight) => {
  const promised = readPromises({ text, details: [] }).find(({ subject }) => subject === name);
  expect(promised?.weight).toBe(weight);
});
