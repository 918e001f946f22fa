import { describe, expect, it } from "vitest";
import { readPromises } from "../../src/backing/promises/read.js";
import { back, verdict } from "./back.js";

const cart = (code: string) => ({ edits: { "src/cart.js": `${code}\n` } });
const weightOf = (name: string, text: string) =>
  readPromises({ text, details: [] }).find(({ subject }) => subject === name)?.weight;

describe("a function's schema", () => {
  const schema = "const addItemSchema = object();";

  it("leaves the function backed", async () => {
    const code = cart(`${schema}\nfunction addItem() { go(); }`);
    expect(await verdict("Implement `addItem`", code)).toBe("backed");
  });

  it("does not stand in for the function", async () => {
    expect(await verdict("Implement `addItem`", cart(schema))).toBe("unbacked, main addItem");
  });

  it("bears out a later name as the project's own", async () => {
    const code = cart(`${schema}\nclass Cart { total = 1; }`);
    expect(await verdict("Add `Cart` with `addItem`", code)).toBe("unbacked, main addItem");
  });

  it("may be a planned type", async () => {
    const code = cart("const CartItemSchema = object();");
    expect(await verdict("Add `CartItem`", code)).toBe("backed");
  });
});

describe("a component's file", () => {
  it.each([
    ["src/views/Basket.vue", "backed"],
    ["src/pages/Basket.vue", "backed"],
    ["src/utils/basket.ts", "unbacked, main src/views/Basket.vue"],
  ])("with only %s is %s", async (path, expected) => {
    const change = { edits: { [path]: "show();\n" } };
    expect(await verdict("Create `src/views/Basket.vue`", change)).toBe(expected);
  });
});

describe.each([
  ["Add `@dataclass(frozen=True) class CartLine`", "Use `@wraps(inner) CartLine`"],
  ["Add a caching `Store` wrapper (`CartLine`)", "Add a `Store` for the wrapper (`CartLine`)"],
])("the name in %s", (text, lookAlike) => {
  it("is backed by the code", async () => {
    expect(await verdict(text, cart("class CartLine extends Store { size = 1; }"))).toBe("backed");
  });

  it("is the main promise", async () => {
    expect(await verdict(text, cart("class Store { size = 1; }"))).toBe("unbacked, main CartLine");
  });

  it(`weighs less in "${lookAlike}"`, () => {
    expect(weightOf("CartLine", lookAlike)).not.toBe("main");
  });
});

it.each([
  ["sumLines", "Rounds in `src/cart.js::sumLines`", "Rounds in `std::sumLines + 1`"],
  ["OpenAccount", "It goes through Ledger.OpenAccount today", "It goes through OpenAccount today"],
  ["src/sum.js", "It rounds (and is not cut). — `src/sum.js`", "It is not in `src/sum.js`"],
])("looks for %s in %s, and not in %s", (name, text, lookAlike) => {
  expect(weightOf(name, text) ?? "mention").not.toBe("mention");
  expect(weightOf(name, lookAlike) ?? "mention").toBe("mention");
});

it("takes two products with a slash between them for no path", async () => {
  expect(await verdict("Create new React/Next.js UI", cart("a"))).toBe("unchecked");
  expect((await back("Create src/tree/Node.js", cart("a"))).missing).toEqual(["src/tree/Node.js"]);
});

it("holds nothing against a route that has no fixed part", async () => {
  expect(await verdict("Add `GET /{hash}.info`", cart("a"))).toBe("unchecked");
  expect((await back("Add `GET /orders/{id}.info`", cart("a"))).state).toBe("unbacked");
});

it.each([
  ["src/cart/limits.go", true, "backed"],
  ["src/sum.go", true, "unbacked, main src/cart/limits.go"],
  ["src/sum.go", false, "backed"],
])("beside an untouched namesake, %s (new plan: %s) is %s", async (path, isNewWork, expected) => {
  const change = { files: { "src/tax/limits.go": "a\n" }, edits: { [path]: "b\n" } };
  const text = "Create the size limits in src/cart/limits.go";
  expect(await verdict(text, change, { isNewWork })).toBe(expected);
});
