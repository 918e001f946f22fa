import { describe, expect, it } from "vitest";
import { createDeclarationReader } from "../../src/review/quality/declarations.js";
import { loadSyntax } from "../../src/syntax/load.js";
import { back, verdict } from "./back.js";

const inClass = {
  "a.cs": (member: string) => `public class Cart : ICart\n{\n    ${member}\n}\n`,
  "a.php": (member: string) => `<?php\nclass Cart\n{\n    ${member}\n}\n`,
  "a.hpp": (member: string) => `class Cart {\npublic:\n    ${member}\n};\n`,
  "A.java": (member: string) => `class Cart implements Priced {\n    ${member}\n}\n`,
  "a.kt": (member: string) => `class Cart {\n    ${member}\n}\n`,
  "a.swift": (member: string) => `class Cart {\n    ${member}\n}\n`,
};

it.each([
  ["a.cs", "int total() => throw new NotImplementedException();", "main"],
  ["a.cs", "public void total() { }", "main"],
  ["a.cs", "private void _total<T>(T a) { }", "main"],
  ["a.cs", "public Money total() => default;", "main?"],
  ["a.cs", "public Task total() { return Task.CompletedTask; }", "main?"],
  ["a.cs", "public int total() => _total;", ""],
  ["a.cs", "public virtual void total() { }", ""],
  ["a.cs", 'public string total() => throw new NotSupportedException("Read-only");', ""],
  ["a.cs", "public int Sum(int total) { return total; }", "main"],
  ["a.php", "public function total(): ?int { return null; }", "main"],
  ["a.php", "public function total() { return $this->sum; } // TODO: round", ""],
  ["a.php", "public function sum() { $total = 0; return $total; }", "main"],
  ["a.hpp", "int* total() { return nullptr; }", "main"],
  ["a.hpp", "int total() const;", "main?"],
  ["a.hpp", "int total() const { return total_; }", ""],
  ["A.java", "public Money total() { return null; }", "main?"],
  ["a.kt", "fun total(): Int = TODO()", "main"],
  ["a.kt", "fun total(): Int = rows.sum()", ""],
  ["a.kt", "fun sum(total: Int) = total", "main"],
  ["a.swift", "func total() -> Int? { return nil }", "main"],
])("weighs `Cart.total()` in %s, written as %j, as %j", async (path, member, weight) => {
  const edits = { [path]: inClass[path](member) };
  const expected = weight ? `unbacked, ${weight} total` : "backed";
  expect(await verdict("Add `Cart.total()`", { edits })).toBe(expected);
});

it.each([
  ["a.go", "type Cart struct {\n}\nfunc (o *TYPE) total() int {\n\treturn o.n\n}\n"],
  [
    "a.rs",
    "struct Cart {\n}\nimpl TYPE {\n    fn total(&self) -> u8 {\n        self.n\n    }\n}\n",
  ],
  ["a.cs", "class Cart\n{\n}\nclass TYPE\n{\n    public int total() => n;\n}\n"],
])("tells another type's method in %s", async (path, code) => {
  const of = (type: string) => ({ edits: { [path]: code.replace("TYPE", type) } });
  expect(await verdict("Add `Cart.total()`", of("Order"))).toBe("unbacked, main? total");
  expect(await verdict("Add `Cart.total()`", of("Cart"))).toBe("backed");
});

it("takes a prototype with its definition for the function", async () => {
  const edits = { "a.hpp": "int total();\n", "a.cpp": "int total() {\n  return sum();\n}\n" };
  expect(await verdict("Add `total()`", { edits })).toBe("backed");
});

describe("a stub on the target, in a file that the change edits", () => {
  const file = (body: string, end: string) =>
    `function total() {\n${"\n".repeat(5)}  ${body}\n}\n${"\n".repeat(9)}${end}\n`;
  const files = { "a.js": file('throw new Error("TODO");', "") };

  it.each([
    ['throw new Error("TODO");', "unbacked, main total"],
    ["return sum();", "backed"],
  ])("with the body %j is %s", async (body, expected) => {
    const edits = { "a.js": file(body, "go();") };
    expect(await verdict("Implement `total()`", { files, edits })).toBe(expected);
  });
});

it("loads no grammar for a function that plainly works", async () => {
  const loaded: string[] = [];
  const readDeclarations = createDeclarationReader((grammar) => {
    loaded.push(grammar);
    return loadSyntax(grammar);
  });
  for (const body of ["return Sum();", ""]) {
    const edits = { "a.cs": inClass["a.cs"](`public int total() { ${body} }`) };
    await back("Add `total()`", { edits }, { readDeclarations });
  }
  expect(loaded).toEqual(["c-sharp"]);
});

it.each([
  ["- [x] Update `a.js` — not needed", "unchecked"],
  ["- [x] Update `a.js` so that a login is not needed", "backed"],
])("counts %j as %s", async (tickedLine, state) => {
  const backing = await back("Update `a.js`", { edits: { "a.js": "go();\n" } }, { tickedLine });
  expect(backing.state).toBe(state);
});

const manifest = (entry: string) => ({ "package.json": `{\n  ${entry}\n}\n` });

it.each([
  ["Add `applyTax()`", { "a.js": 'throw new Error("call applyTax() first");' }, "main applyTax"],
  ["Add `applyTax()`", { "a.js": "go(applyTax(1));" }, "main? applyTax"],
  ["Add `flushAll()` before the exit", { "a.js": "flushAll();" }, ""],
  ["Create `Blob(parts)`", { "a.js": "save(new Blob(parts));" }, ""],
  ["Add `Cart.total()`", { "a.py": "x = self.total()" }, "main? total"],
  ["Create a `CartBadge` component", { "a.tsx": "show(<CartBadge />);" }, "main? CartBadge"],
  ["Add a `--dry-run` flag", { "a.js": 'console.log("--dry-run is to come");' }, "main --dry-run"],
  ["Add a `--dry-run` flag", { "a.test.js": 'run("--dry-run");' }, "main --dry-run"],
  ["Add `POST /pay`", { "A.java": '@GetMapping("/pay")' }, "main /pay"],
  ["Add `POST /pay`", { "A.java": '@PostMapping("/pay")' }, ""],
  ["Add `POST /pay`", { "a.js": 'fetch("/pay");' }, "main /pay"],
  ["Add `POST /pay` to the client", { "a.js": 'fetch("/pay");' }, ""],
  ["Add the `max_items` setting", { "app.ini": "; max_items" }, "main max_items"],
  ["Add the `MAX_ITEMS` setting", { ".env.example": "# MAX_ITEMS" }, "main MAX_ITEMS"],
  ["Add the `left-pad` dependency", manifest('"left-pad-cli": "1"'), "main left-pad"],
  ["Add the `zod` dependency", { "a.js": "const a = zod.string();" }, "main zod"],
  ["Add test `TestPay`", { "a_test.go": "func TestPay(t *T) {\n\tt.Skip()\n}\n" }, "main? TestPay"],
  ["Add test `pays_all`", { "a.rs": "#[test]\nfn pays_all() {}\n" }, "main pays_all"],
  [
    "Add a `note` field to `Cart`",
    { "a.ts": "interface Cart {\n  id: ID;\n}\ninterface Order {\n  note: Text;\n}\n" },
    "main? note",
  ],
])("holds %j against %j, and misses %j", async (text, edits, missed) => {
  expect(await verdict(text, { edits })).toBe(missed ? `unbacked, ${missed}` : "backed");
});

it.each([
  ["Remove `oldSum`", "oldSum", "function oldSum(a) {}\n", "function oldSum() {}\n"],
  [
    "Remove `oldSum` from `a.js`",
    "oldSum",
    "function oldSum() {}\noldSum();\n",
    "function oldSum() {}\n",
  ],
  [
    "Remove the `--legacy` flag",
    "--legacy",
    'on("--legacy");\nif (legacy) go();\n',
    'on("--legacy");\n',
  ],
])("%s is not kept while the file declares %s", async (text, name, before, after) => {
  const files = { "a.js": before };
  expect(await verdict(text, { files, edits: { "a.js": after } })).toBe(`unbacked, main? ${name}`);
  expect(await verdict(text, { files, edits: { "a.js": "go();\n" } })).toBe("backed");
});

const MOCK = "class CouponService {\n  rate = 1;\n}\n";
const scripts = (name: string) => ({ "package.json": `{"scripts": {\n  "${name}": "x"\n}}\n` });

it.each([
  ["Implement the CouponService class", { "a.ts": "export class CouponService {}\n" }, "main?"],
  ["Implement the CouponService class", { "a.cs": "public class CouponService\n{\n}\n" }, "main?"],
  ["Implement the CouponService class", { "a.rb": "class CouponService\nend\n" }, "main?"],
  ["Implement the CouponService class", { "a.kt": "class CouponService(val rate: Int)\n" }, ""],
  ["Create a CouponService class", { "a.ts": "export class CouponService {}\n" }, ""],
  ["Create a CouponService class", { "a.test.ts": MOCK }, "main?"],
  ["Create a CouponService class for the tests", { "a.test.ts": MOCK }, ""],
  ["Add a `lint` script", scripts("test"), "main"],
  ["Add a `lint` script", { ...scripts("test"), "a.js": "lint();\n" }, "main"],
  ["Add a `lint` script", scripts("lint:js"), "main?"],
  ["Add a `lint` script", scripts("lint"), ""],
  ["Add a `lint` script", { "scripts/lint.sh": "eslint .\n" }, ""],
])("weighs %j with %j as %j", async (text, edits, weight) => {
  const name = text.includes("lint") ? "lint" : "CouponService";
  expect(await verdict(text, { edits })).toBe(weight ? `unbacked, ${weight} ${name}` : "backed");
});
