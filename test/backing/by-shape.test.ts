import { describe, expect, it } from "vitest";
import { readPromises } from "../../src/backing/promises/read.js";
import { back, verdict } from "./back.js";

const cart = (code: string, more = {}) => ({ edits: { "src/cart.js": `${code}\n`, ...more } });
const weightOf = (name: string, text: string) =>
  readPromises({ text, details: [] }).find(({ subject }) => subject === name)?.weight;

describe.each([
  ["Totals: `sumLines` over the whole cart", "Totals via `sumLines` over the whole cart"],
  ["`sumLines` を実装する", "`sumLines` is gone"],
  ["Подсчёт: `sumLines` для корзины", "Подсчёт через `sumLines` для корзины"],
  ["Unit test for Cart.sumLines()", "Unit test for sumLines states"],
  ["Harden `sumLines`", "Harden `readCart`, and then its `sumLines`"],
  ["The sumLines function rounds half up", "The sumLines function is removed"],
])("the first name of %s", (text, innocent) => {
  it("is backed by the code", async () => {
    expect(await verdict(text, cart("function sumLines() { go(); }"))).toBe("backed");
  });

  it("is the main promise, whatever the verb", async () => {
    expect(await verdict(text, cart("a"))).toBe("unbacked, main sumLines");
  });

  it(`weighs less in "${innocent}"`, () => {
    expect(weightOf("sumLines", innocent)).not.toBe("main");
  });
});

describe.each([
  ["Totals are right: `pytest tests/test_sum.py -v`", "`init` creates `tests/test_sum.py`"],
  ["Runs without errors: `pytest tests/test_sum.py`", "Runs without `tests/test_sum.py`"],
  ["Cover totals. Files: `tests/test_sum.py`", "Confirm that `tests/test_sum.py` is deleted"],
  ["合計を追加(tests/test_sum.py)を新設", "Ensure the glob matches `tests/test_sum.py`"],
  ["Passes: `cd tests && pytest test_sum.py`", "Passes, e.g. `pytest tests/test_sum.py`"],
])("the source path in %s", (text, innocent) => {
  it("is backed by the file", async () => {
    expect(await verdict(text, { edits: { "tests/test_sum.py": "a\n" } })).toBe("backed");
  });

  it("is a main promise", async () => {
    expect(await verdict(text, cart("a"))).toBe("unbacked, main tests/test_sum.py");
  });

  it(`weighs less in "${innocent}"`, () => {
    expect(weightOf("tests/test_sum.py", innocent)).not.toBe("main");
  });
});

it("misses the one test that a command selects", async () => {
  const text = "Passes: `pytest tests/test_sum.py::test_rounds_up`";
  const having = (name: string) => ({ edits: { "tests/test_sum.py": `def ${name}():\n  go()\n` } });
  expect(await verdict(text, having("test_rounds_up"))).toBe("backed");
  expect(await verdict(text, having("test_empty"))).toBe("unbacked, main test_rounds_up");
});

describe("a name in passing", () => {
  const text = "Cart wiring (PriceTable, retries)";

  it("is only noted when nothing else speaks of it", async () => {
    const { state, promises } = await back(text, cart("a"));
    expect(state).toBe("unchecked");
    expect(promises).toMatchObject([{ weight: "hint", outcome: { state: "broken" } }]);
  });

  it.each([
    ["a new file is named for it", { "src/PriceTable.js": "a\n" }],
    ["a design sketches it", { "design.md": "```js\nclass PriceTable {\n}\n```\n" }],
  ])("is a main promise when %s", async (_, more) => {
    expect(await verdict(text, cart("a", more))).toBe("unbacked, main PriceTable");
  });

  it("is a main promise when the change defines the names beside it", async () => {
    const listed = "Cart wiring: StockShelf, PriceTable";
    expect(await verdict(listed, cart("class StockShelf {}"))).toBe("unbacked, main PriceTable");
    expect(await verdict(listed, cart("use(StockShelf);"))).toBe("backed");
  });

  it("is not missed when it is a product that the code names in small letters", async () => {
    const { promises } = await back("Report to PostHog", cart('import "posthog";'));
    expect(promises).toMatchObject([{ outcome: { state: "kept" } }]);
  });
});

it("does not take another planned function for the missing one", async () => {
  const given = (plan: string) => cart("function newColors() {}", { "plan.md": plan });
  const both = "- [x] Add `setColors()`\n- [ ] Add `newColors()`\n";
  const renamed = "- [x] Add `setColors()`, built as `newColors()`\n";
  expect(await verdict("Add `setColors()`", given(both))).toBe("unbacked, main setColors");
  expect(await verdict("Add `setColors()`", given(renamed))).toBe("unbacked, main? setColors");
});

it.each([
  ["Add an `id` field", "id", "src/cart.js", "  id: 0,"],
  ["Implement `up()`", "up", "src/cart.js", "function up() { go(); }"],
])("holds %s against the code", async (text, name, path, code) => {
  expect(await verdict(text, { edits: { [path]: `${code}\n` } })).toBe("backed");
  expect(await verdict(text, { edits: { [path]: "{}\n" } })).toBe(`unbacked, main ${name}`);
});

it("warns of a package that was to be installed", async () => {
  const having = (text: string) => ({ edits: { "package.json": text } });
  expect(await verdict("Install `zod`", having('"zod": "4"\n'))).toBe("backed");
  expect(await verdict("Install `zod`", having("{}\n"))).toBe("unbacked, part zod");
});

it("asks no trace of a tool that is installed elsewhere", async () => {
  expect(await verdict("Install `jq` on the runner", cart("a"))).toBe("unchecked");
});

it.each([
  ["#if 0\nFUNCTION\n#endif", "unbacked, main apply_tax"],
  ["#if 0\n#ifdef A\n#else\n#endif\nFUNCTION\n#endif", "unbacked, main apply_tax"],
  ["#if 0\n#else\nFUNCTION\n#endif", "backed"],
  ["#if 0\n#endif\nFUNCTION", "backed"],
  ["#if TAX\nFUNCTION\n#endif", "backed"],
])("reads %j as %s", async (template, expected) => {
  const code = template.replace("FUNCTION", "int apply_tax(int a) { return a; }");
  expect(await verdict("Add `apply_tax()`", { edits: { "a.c": `${code}\n` } })).toBe(expected);
});
