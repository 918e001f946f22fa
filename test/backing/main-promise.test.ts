import { describe, expect, it } from "vitest";
import { readPromises } from "../../src/backing/promises/read.js";
import { verdict } from "./back.js";

const cart = (code: string) => ({ edits: { "src/cart.js": `${code}\n` } });
const weightOf = (name: string, text: string, group?: string) =>
  readPromises({ text, details: [], group }).find(({ subject }) => subject === name)?.weight;

describe.each([
  ["Generate `CartLine`", "Generate a report about `CartLine`"],
  [
    "Create ShopShelf and CartLine components",
    "Create a page from ShopShelf and CartLine components",
  ],
  ["Add CartLine frozen dataclass", "Add CartLine payment methods"],
  ["Implement `CartLine` logic in `src/cart.js`", "Add `CartLine` logic in `src/cart.js`"],
  ["Create `src/cart.js` with `CartLine` class", "Create `src/cart.js` with `CartLine` support"],
  ["Create the cart package with CartLine trait", "Create the cart using the CartLine trait"],
  [
    "Create models in src/cart.js (`CartLine`, CartTotal)",
    "Create models in src/cart.js (like `CartLine`, CartTotal)",
  ],
  ["Update `CartLine` in `src/cart.js`", "Use `CartLine` in `src/cart.js`"],
  ["`CartLine` — one row of a cart", "`CartLine` — removed, as nothing calls it"],
  ["`CartLine`", "`CartLine` is no longer needed"],
])("%s", (text, innocent) => {
  const others = "class ShopShelf { id; }\nclass CartTotal {}";

  it("is backed by the thing", async () => {
    expect(await verdict(text, cart(`${others}\nclass CartLine { id; }`))).toBe("backed");
  });

  it("lacks its main promise without it", async () => {
    expect(await verdict(text, cart(others))).toBe("unbacked, main CartLine");
  });

  it(`promises less as "${innocent}"`, async () => {
    expect(await verdict(innocent, cart(others))).not.toContain("main CartLine");
  });
});

it("reads a bare list of types after their file", () => {
  const text = "Create models in src/cart.py (CartResponse, CartRequest)";
  expect([weightOf("CartResponse", text), weightOf("CartRequest", text)]).toEqual(["main", "main"]);
});

it("takes one of a file's several functions for a detail", () => {
  expect(weightOf("addItem", "Create `src/cart.js` with `addItem` function")).toBe("main");
  expect(weightOf("addItem", "Create `src/cart.js` with `clear` and `addItem`")).toBe("part");
});

it("does not ask for a bare name that is to go, or that lives outside the code", () => {
  expect(weightOf("oldSum", "`oldSum`", "Delete these")).toBe("part");
  expect(weightOf("NPM_TOKEN", "`NPM_TOKEN`")).toBe("part");
});

it.each([
  ["Cover it — new `test/cart.test.js`", { edits: { "test/cart.test.js": "a\n" } }, "backed"],
  ["Cover it — new `test/cart.test.js`", cart("a"), "unbacked, main test/cart.test.js"],
  ["Cover it via `test/cart.test.js`", cart("a"), "unbacked, main test/cart.test.js"],
  ["Create the Total enum", cart("function getTotal() {}"), "unbacked, main Total"],
  ["Create `CartKind` enum", cart("function inferKind() {}"), "unbacked, main CartKind"],
  ["Create `CartKind` enum", cart("enum BasketKind {}"), "unbacked, main? CartKind"],
  ["Create `CartRow` component", cart("interface CartRowProps {}"), "unbacked, main CartRow"],
  ["Implement `useCartTotal`", cart("type CartTotal = 1;"), "unbacked, main useCartTotal"],
  ["Add `maxItems` field", { edits: { "a.go": "\tMaxItems int\n" } }, "unbacked, main? maxItems"],
  ["Add `maxItems` field", { edits: { "a.go": "\tMaxItems()\n" } }, "unbacked, main maxItems"],
  ["Edit `jobs/tax.py`", { files: ["jobs/tax_job.py"] }, "unbacked, main? jobs/tax.py"],
  ["Edit `jobs/tax.py`", { files: ["jobs/tax_rate.py"] }, "unbacked, main jobs/tax.py"],
  ["Create `CartRow` component", cart("function CartItemRow() {}"), "backed"],
  ["Sum in `src/tax.js`", { edits: { "docs/cart-tax.js": "a\n" } }, "unbacked, main src/tax.js"],
  ["Sum in `src/tax.js`", { edits: { "src/cart-tax.js": "a\n" } }, "unbacked, main? src/tax.js"],
])("weighs %s against %j", async (text, given, expected) => {
  expect(await verdict(text, given)).toBe(expected);
});

describe("a file that is named as a detail", () => {
  const text = "Clean up the sums, with `src/tax.js`";
  const importing = { "src/cart.js": 'import { tax } from "./tax.js";\n' };

  it("is backed when it is there", async () => {
    expect(await verdict(text, { edits: { ...importing, "src/tax.js": "a\n" } })).toBe("backed");
  });

  it("is the main promise when it is missing and the change imports it", async () => {
    expect(await verdict(text, { edits: importing })).toBe("unbacked, main src/tax.js");
  });

  it.each([
    [cart('import { tax } from "tax";')],
    [{ edits: { "lib/cart.js": importing["src/cart.js"] } }],
    [{ edits: importing, files: ["src/tax/index.js"] }],
  ])("stays a detail when the import is of something else: %j", async (given) => {
    expect(await verdict(text, given)).toBe("unbacked, part src/tax.js");
  });
});
