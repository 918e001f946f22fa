import { describe, expect, it } from "vitest";
import { verdict } from "./back.js";

const NOT_IMPLEMENTED = {
  cs: "throw new NotImplementedException();",
  php: "throw new \\RuntimeException('Not implemented');",
  cpp: 'throw std::logic_error("not implemented");',
};

describe.each([
  ["src/Cart.cs", "    public int ApplyTax(int a)\n    {\nBODY\n    }\n", NOT_IMPLEMENTED.cs],
  ["src/Cart.php", "<?php\nfunction ApplyTax(int $a): int\n{\nBODY\n}\n", NOT_IMPLEMENTED.php],
  ["src/cart.cpp", "int Cart::ApplyTax(int a) const {\nBODY\n}\n", NOT_IMPLEMENTED.cpp],
])("a function in %s", (path, template, refusal) => {
  const task = `Implement ApplyTax in ${path}`;
  const file = (body: string) => ({ [path]: template.replace("BODY", body) });

  it.each(["return a * 2;", "return 0;", "// Nothing is taxed here."])(
    "is done by %j",
    async (body) => {
      expect(await verdict(task, { edits: file(body) })).toBe("backed");
    },
  );

  it.each(["", refusal, "// TODO\nreturn 0;"])("is not done by %j", async (body) => {
    expect(await verdict(task, { edits: file(body) })).toBe("unbacked, main ApplyTax");
  });

  it("is not done by a stub that was there before", async () => {
    expect(await verdict(task, { files: file(refusal) })).toMatch(/^unbacked, main ApplyTax/);
  });

  it("is not done by a call elsewhere", async () => {
    const edits = { [path]: "a;\n", "src/main.cs": "ApplyTax(1);\n" };
    expect(await verdict(task, { edits })).toBe("unbacked, main ApplyTax");
  });

  it("is not removed by taking out a call", async () => {
    const given = {
      files: { ...file("go();"), "a.cs": "ApplyTax(1);\n" },
      edits: { "a.cs": "b\n" },
    };
    expect(await verdict("Remove `ApplyTax`", given)).toBe("unbacked, main? ApplyTax");
    expect(await verdict("Remove `ApplyTax` from the checkout", given)).toBe("backed");
  });
});

describe.each([
  ["Add GET /api/orders", "/api/orders", "a.js", 'app.get("/api/orders", list);'],
  ["Add a /health endpoint", "/health", "a.go", 'mux.HandleFunc("/health", up)'],
  ["Add `-v, --verbose` option", "--verbose", "a.js", 'cli.option("--verbose");'],
  ["Add CART_TTL environment variable", "CART_TTL", "a.js", "env.CART_TTL"],
  ["Add zod as a dependency", "zod", "package.json", '"zod": "4"'],
  ["Add `zod` to `package.json`", "zod", "package.json", '"zod": "4"'],
  ["Add the `sidekiq` gem", "sidekiq", "Gemfile", 'gem "sidekiq"'],
  ["Add `httpx>=0.27` dependency", "httpx", "pyproject.toml", '"httpx>=0.27"'],
  ["Create the Invoice class", "Invoice", "a.rb", "class Invoice; attr :no; end"],
  ["Add `App\\Tax\\Rates` class", "Rates", "a.php", "class Rates { public $all; }"],
  ["Add `int applyTax(int cents)`", "applyTax", "a.cpp", "int applyTax(int c) { return c; }"],
  [
    'Add test "rejects an empty cart"',
    "rejects an empty cart",
    "a.test.js",
    'it("rejects an empty cart")',
  ],
  ["Create the store (`src/store.go`)", "src/store.go", "src/store.go", "package store"],
  ["Создать enum `ItemKind`", "ItemKind", "a.php", "enum ItemKind {}"],
])("%s", (text, name, path, code) => {
  it("is backed by the code", async () => {
    expect(await verdict(text, { edits: { [path]: `${code}\n` } })).toBe("backed");
  });

  it("is not backed without it", async () => {
    const edits = { "package.json": "{}\n" };
    expect(await verdict(text, { edits })).toBe(`unbacked, main ${name}`);
  });
});

it.each([
  ["Add `DELETE /orders/:id`", "a.js", 'app.get("/orders/:id", show);', "/orders/:id"],
  ["Add `POST /orders/refund`", "a.js", "const refund = 1;", "/orders/refund"],
  ["Add the `zod` dependency", "a.js", 'import z from "zod";', "zod"],
  ["Add the `Rates` class", "a.js", 'import { Rates } from "./b.js";', "Rates"],
  ["Add `applyTax()`", "a.js", 'log("applyTax is to come");', "applyTax"],
  ["Add `apply_tax()`", "a.rb", "=begin\napply_tax\n=end", "apply_tax"],
  ["Add `applyTax()`", "a.php", "# applyTax comes here", "applyTax"],
  ["Add `apply_tax()`", "a.py", 'def apply_tax():\n    """Tax it."""', "apply_tax"],
  ["Add test `test_tax`", "test_a.py", "def test_tax():\n    pass", "test_tax"],
])("%s is not kept by %s with %j", async (text, path, code, name) => {
  expect(await verdict(text, { edits: { [path]: `${code}\n` } })).toBe(`unbacked, main ${name}`);
});

it.each([
  ["Add `GET /api/orders`", "app/api/orders/route.ts", "export const GET = list;"],
  ["Add `DELETE /orders/:id`", "routes/orders.js", 'router.delete("/:id", drop);'],
  ["Add the `useMemo` function", "a.js", 'import { useMemo } from "react";'],
  ["Add the `logger` dependency to the cart", "a.js", "this.logger = logger;"],
  ["Create `my_app/cli.py`", "my-app/cli.py", "run()"],
])("%s is kept by %s", async (text, path, code) => {
  expect(await verdict(text, { edits: { [path]: `${code}\n` } })).toBe("backed");
});

it.each([
  "Add the missing dependency",
  "Add circular dependency detection",
  "Create this ExecPlan.",
  "Create a commit: `feat(cart): add totals`",
])("holds nothing against %s", async (text) => {
  expect(await verdict(text, { edits: { "a.js": "a\n" } })).toBe("unchecked");
});

describe("a patch that begins inside a docstring", () => {
  const start = 'def total():\n    """Adds up.\n\n    a\n    b\n    c\n    d\n    e\n';
  const end = '    """\n    return 1\n';
  const changed = (text: string) => ({ files: { "a.py": start + end }, edits: { "a.py": text } });

  it("has no code before the closing quotes", async () => {
    const given = changed(`${start}    apply_tax is next\n${end}`);
    expect(await verdict("Add `apply_tax()`", given)).toBe("unbacked, main apply_tax");
  });

  it("has code after them", async () => {
    const given = changed(`${start}${end}def apply_tax():\n    return 2\n`);
    expect(await verdict("Add `apply_tax()`", given)).toBe("backed");
  });
});

it("does not take the file that was to be moved for the moved file", async () => {
  const given = { files: ["src/a.js"], edits: { "b.js": "b\n" } };
  expect(await verdict("Move `src/a.js` to `lib/a.js`", given)).toMatch(/unbacked.*main lib\/a.js/);
});

it("does not take another class's method for a new one", async () => {
  const given = { files: { "cache.js": "class Cache {\n  clear() {\n    go();\n  }\n}\n" } };
  expect(await verdict("Add `Cart.clear()`", given)).toBe("unbacked, main clear");
});
