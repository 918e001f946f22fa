import { expect, it } from "vitest";
import { backItems } from "../../src/backing/back-tasks.js";
import { input, item, phase, plan } from "../review/spec/input.js";
import { verdict } from "./back.js";

const edit = (path: string, code = "a") => ({ edits: { [path]: `${code}\n` } });
const CART = edit("src/cart.js");

it.each([
  ["Spec phase: Define `max_items`", "Define `max_items`", "max_items"],
  ["In `../shop-data`, `bin/seed.sh` passes", "Then `bin/seed.sh` passes", "bin/seed.sh"],
  ["Open `src/main.js`", "Harden `src/main.js`", "src/main.js"],
  ["Walk through it via `bin/walk.sh`", "Walk: `bin/walk.sh`", "bin/walk.sh"],
  ["Totals in `plot.js`, drawn", "`tax-plot.js`, drawn", "tax-plot.js"],
  ["删除 `sumLines`", "在购物车中新增 `sumLines`", "sumLines"],
  ["sumLines の確認", "sumLines メソッドの実装", "sumLines"],
])("%s does not block as %s does", async (innocent, text, name) => {
  expect(await verdict(text, CART)).toBe(`unbacked, main ${name}`);
  expect(await verdict(innocent, CART)).not.toContain(`main ${name}`);
});

it("asks no trace of a branch's new name", async () => {
  expect(await verdict("Rename the branch to `cart-totals`", CART)).toBe("unchecked");
});

it.each([
  ["`smoke_run` passes", edit("tests/smoke_run.rs"), "backed"],
  ["Add `smoke_run()`", edit("tests/smoke_run.rs"), "unbacked, main smoke_run"],
  ["`CartRow` shows the price", edit("src/CartRow.vue"), "backed"],
  ["Implement SumLines()", edit("a.cs", "public int SumLinesAsync() { go(); }"), "backed"],
  ["Starts with `node src/main.js`", { files: ["web/src/main.js"], ...CART }, "unchecked"],
])("%s is judged by what a file or a language calls it", async (text, given, expected) => {
  expect(await verdict(text, given)).toBe(expected);
});

it.each([
  ["Add `findItem()`", edit("a.ts", "interface FindItems {}"), "main findItem"],
  ["Add `CartStore`", edit("a.ts", "class CartStoreFactory {}"), "main CartStore"],
  ["Create `src/Login.cs`", edit("src/LoginValidator.cs"), "main src/Login.cs"],
  ["Add `useZoom()`", edit("useZoom.ts", "function setZoom() {}"), "main useZoom"],
  ["Add `useZoom()`", edit("view.ts", "function setZoom() {}"), "main? useZoom"],
])("%s is not kept by its companion in %j", async (text, given, expected) => {
  expect(await verdict(text, given)).toBe(`unbacked, ${expected}`);
});

it("misses one of a list of files when the change adds the others", async () => {
  const text = "模块（store.ts、search.ts、types.ts）";
  const edits = { "src/store.ts": "a\n", "src/types.ts": "a\n" };
  expect(await verdict(text, { edits })).toBe("unbacked, main search.ts");
  expect(await verdict(text, edit("src/store.ts"))).toBe("backed");
});

it.each([
  [false, "backed"],
  [true, "unbacked"],
])(
  "takes an old file of the same name for the work, unless the plan is new (%s)",
  async (isNewWork, state) => {
    const task = item("B1", { text: "Create `cart/store.js`" });
    const ports = { findStubs: async () => [], changedEarlier: async () => false };
    const ticked = { item: task, wording: task, plan: plan(), phase: phase(), isNewWork };
    const change = { ...input({ files: ["users/store.js"], ...CART }), ...ports };
    expect((await backItems(change, [ticked])).get(task)?.state).toBe(state);
  },
);

it("holds nothing against a file that is only opened", async () => {
  expect(await verdict("Open `src/main.js`", CART)).toBe("unchecked");
});
