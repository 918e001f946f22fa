import { describe, expect, it } from "vitest";
import { rulesIn } from "../changes.js";

describe("empty-file", () => {
  it.each([
    ["a.ts", "export {};"],
    ["a.js", "// The cart."],
    ["a.py", '"""The cart."""'],
    ["a.go", "package cart"],
    ["a.rs", ""],
    ["a.java", "package cart;"],
    ["a.rb", "# The cart."],
    ["a.sh", "#!/bin/sh"],
  ])("finds in %s: %j", async (path, code) => {
    expect(await rulesIn(path, code)).toEqual(["empty-function"]);
  });

  it.each([
    ["a re-export", "a.ts", 'export * from "./b.js";'],
    ["declarations", "a.d.ts", "export {};"],
    ["a package marker", "cart/__init__.py", ""],
    ["package docs", "a.go", "// Package cart adds up.\npackage cart"],
    ["module docs", "a.rs", "//! The cart."],
    ["package docs", "package-info.java", "package cart;"],
    ["a require", "a.rb", 'require "cart"'],
    ["a command", "a.sh", "#!/bin/sh\nmake"],
  ])("spares %s in %s", async (_, path, code) => {
    expect(await rulesIn(path, code)).toEqual([]);
  });
});
