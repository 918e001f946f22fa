import { describe, expect, it } from "vitest";
import { rulesIn } from "../changes.js";

describe("todo", () => {
  it.each([
    ["a.ts", "run(); // TODO: retry"],
    ["a.tsx", "const a = <p>{/* FIXME */}</p>;"],
    ["a.js", "/**\n * @todo: retry\n */\nrun();"],
    ["a.py", "run()  # TODO(maintainer): retry"],
    ["a.go", "var a = 1 // TODO retry"],
    ["a.rs", "/// TODO: retry\nconst A: u8 = 1;"],
    ["a.java", "class A {} // FIXME"],
    ["a.rb", "run # TODO"],
    ["a.sh", "run # TODO"],
    ["a.kt", "run() // TODO: retry"],
  ])("finds in %s: %j", async (path, code) => {
    expect(await rulesIn(path, code)).toEqual(["todo"]);
  });

  it.each([
    ["an issue number", "a.ts", "run(); // TODO(#12): retry"],
    ["a link on the next line", "a.ts", "// TODO: retry\n// https://example.com/12\nrun();"],
    ["text on a page", "a.tsx", "const a = <p>// TODO: milk</p>;"],
    ["a noun", "a.js", "run(); // Renders the TODO list."],
    ["a quotation", "a.js", 'run(); // "Parser - TODO" is a title.'],
    ["a docstring", "a.py", '"""\n# TODO: an example\n"""\nrun()'],
    ["context.TODO", "a.go", "var a = context.TODO() // not context.TODO()"],
    ["a string", "a.rs", 'const A: &str = "// TODO: a";'],
    ["a ticket", "a.java", "class A {} // TODO SHOP-12"],
    ["a heredoc", "a.rb", "a = <<~A\n  # TODO: a\nA"],
    ["a string", "a.sh", 'grep "# TODO" a'],
    ["a string", "a.kt", 'run("// TODO: a")'],
    ["a plan", "PLAN.md", "# TODO: retry"],
  ])("spares %s in %s", async (_, path, code) => {
    expect(await rulesIn(path, code)).toEqual([]);
  });

  it("spares an old TODO whose line was edited", async () => {
    expect(await rulesIn("a.ts", "run(2); // TODO: retry", "run(1); // TODO: retry")).toEqual([]);
  });
});
