import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { syntaxAssets } from "../../src/syntax/assets.js";
import { loadSyntax } from "../../src/syntax/load.js";

describe("loadSyntax", () => {
  it("loads a grammar once", async () => {
    expect(await loadSyntax("go")).toBe(await loadSyntax("go"));
  });

  it("frees the tree even when its reader throws", async () => {
    const parse = await loadSyntax("go");
    let tree;
    const read = (root) => {
      tree = root.tree;
      throw new Error("a rule broke");
    };
    expect(() => parse("package a", read)).toThrow("a rule broke");
    // web-tree-sitter keeps the tree's address in slot 0, and clears it on deletion.
    expect(tree[0]).toBe(0);
  });

  it("gives up on a text that takes too long, and starts the next one afresh", async () => {
    const parse = await loadSyntax("go");
    expect(parse(`var a = []int{${"1,".repeat(600_000)}}`, () => "parsed")).toBeUndefined();
    expect(parse("package a\n", (root) => root.toString())).toBe(
      "(source_file (package_clause (package_identifier)))",
    );
  });
});

describe("syntaxAssets", () => {
  it("lists the runtime and the grammars, all installed", () => {
    expect(
      syntaxAssets().filter((path) => path.endsWith(".wasm") && existsSync(path)),
    ).toHaveLength(13);
  });
});
