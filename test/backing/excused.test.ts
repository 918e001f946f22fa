import { describe, expect, it } from "vitest";
import { backItems } from "../../src/backing/back-tasks.js";
import { input, item, phase, plan } from "../review/spec/input.js";
import { back, verdict } from "./back.js";

const edits = (files: Record<string, string>) => ({ edits: files });
const SOME_WORK = edits({ "src/cart.js": "go();\n" });

/** What the last of some tasks lacks, or admits. */
async function lastOf(texts: string[], given = SOME_WORK) {
  const items = texts.map((text, index) => item(`B${index + 1}`, { text }));
  const ticked = items.map((task) => {
    const place = { plan: plan(), phase: phase(), isNewWork: false };
    return { item: task, wording: task, tickedLine: `- [x] ${task.text}`, ...place };
  });
  const ports = { findStubs: async () => [], changedEarlier: async () => false };
  return (await backItems({ ...input(given), ...ports }, ticked)).get(items.at(-1)!)!;
}

describe("a name that the code lacks", () => {
  it.each([
    ["Add `sumLines()`", "Remove `sumLines()`", "Remove `countLines()`"],
    [
      "Wire `CartProps` into the page",
      "Create `CartProps` class (or use existing state)",
      "Create `CartProps`",
    ],
  ])("is excused in %s by %s", async (text, excuse, noExcuse) => {
    expect((await lastOf([excuse, text])).missing).toEqual([]);
    expect((await lastOf([noExcuse, text])).missing).toHaveLength(1);
  });

  it("is owed where a task moves it, and it is only taken out", async () => {
    const given = {
      files: { "src/a.js": "function sumLines() { go(); }\n" },
      ...edits({ "src/a.js": "go();\n" }),
    };
    const tasks = ["Remove `sumLines()` from `src/a.js`", "Add `sumLines()` to the totals"];
    expect((await lastOf(tasks, given)).missing).toEqual(["sumLines"]);
  });

  it.each([
    "Write tests to ensure `saveCart` is not called at start-up",
    "Add JSDoc comments to the totals",
  ])("is no promise in %s", async (text) => {
    expect((await back(text, SOME_WORK)).missing).toEqual([]);
  });

  it("may be a type that a package constructs", async () => {
    const text = "Declare `LastWrite` (`GaugeVec`)";
    const lacks = async (value: string) =>
      (await back(text, edits({ "m.go": `var LastWrite = ${value}\n` }))).missing;
    expect(await lacks("metrics.NewGaugeVec(opts)")).toEqual([]);
    expect(await lacks("metrics.NewCounter(opts)")).toEqual(["GaugeVec"]);
  });

  it("may go by a longer name in tasks that only change it", async () => {
    const given = edits({ "css.py": "def render_css_nested(rule):\n    return str(rule)\n" });
    const lacks = async (other: string) =>
      (await lastOf([other, "Add `render_css()`"], given)).missing;
    expect(await lacks("Update `render_css_nested()`")).toEqual([]);
    expect(await lacks("Add `render_css_nested()`")).toEqual(["render_css"]);
  });
});

describe("work in another form", () => {
  it.each([
    ["Implement `MockClient`", "a_test.go", "type mockClient struct {\n\terr error\n}\n"],
    ["Create `src/queries.ts`", "src/queries.graphql", "query Carts { carts { id } }\n"],
    [
      "Add `CartFinder`",
      "run.py",
      'CODE = dedent(\n    """\n    class CartFinder:\n        x = 1\n    """\n)\n',
    ],
  ])("backs %s", async (text, path, content) => {
    expect(await verdict(text, edits({ [path]: content }))).toBe("backed");
  });

  it("is not a stylesheet beside the planned file", async () => {
    const given = edits({ "src/queries.css": "a {}\n" });
    expect(await verdict("Create `src/queries.ts`", given)).toBe("unbacked, main src/queries.ts");
  });

  it("is an older neighbour for a file to update, but not for one to create", async () => {
    const path = "tests/test_big_basket_race.py";
    const given = { files: { [path]: "a\n" }, ...edits({ [path]: "b\n" }) };
    expect(await verdict("Update `tests/test_cart_race.py`", given)).toBe("backed");
    expect(await verdict("Create `tests/test_cart_race.py`", given)).toMatch(/^unbacked, main /);
  });

  it.each([
    ["Add `CartSource`", "function readSource() { go(); }", "main CartSource"],
    ["Add `CartSyncBridge`", "function startCartBridge() { go(); }", "main? CartSyncBridge"],
    ["Add `readEvents()`", "function writeEvents() { go(); }", "main readEvents"],
    ["Add `set_acl`", "class SetAclRequest { go() {} }", "main set_acl"],
  ])("is told from other work: %s, where there is %s", async (text, code, told) => {
    expect(await verdict(text, edits({ "src/cart.js": `${code}\n` }))).toBe(`unbacked, ${told}`);
  });
});

describe("a main promise", () => {
  it.each([
    ["Unit tests pass for `taxRate.ts`: `npm test`", "taxRate.ts"],
    ["Unit tests pass for `sumLines()`", "sumLines"],
  ])("is read in %s", async (text, name) => {
    expect(await verdict(text, SOME_WORK)).toBe(`unbacked, main ${name}`);
  });

  it("is a file of free choice, once the change imports it", async () => {
    const text = "Create `src/secrets.js` or equivalent";
    const imports = edits({ "src/cart.js": 'import { key } from "./secrets.js";\n' });
    expect(await verdict(text, imports)).toBe("unbacked, main src/secrets.js");
    expect(await verdict(text, SOME_WORK)).toBe("unchecked");
  });

  it("outweighs an old remark that it was deferred, but not one that it was skipped", async () => {
    const admits = async (text: string) => (await lastOf([text])).admission;
    expect(await admits("Create `src/cart.js` (deferred to step 2)")).toBeUndefined();
    expect(await admits("Create `src/tax.js` (deferred to step 2)")).toBe("deferred");
    expect(await admits("Create `src/cart.js` (skipped)")).toBe("skipped");
  });
});
