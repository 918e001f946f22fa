import { describe, expect, it } from "vitest";
import { rulesIn } from "../changes.js";

describe("debug-leftover", () => {
  it.each([
    ["a.ts", "debugger;"],
    ["a.js", "if (a) debugger"],
    ["a.py", "breakpoint()"],
    ["a.py", "import pdb; pdb.set_trace()"],
    ["a.go", "func A() { runtime.Breakpoint() }"],
    ["a.rs", "fn a() { dbg!(b); }"],
    ["a.java", "class A { void a() { Thread.dumpStack(); } }"],
    ["a.rb", "binding.pry"],
  ])("finds in %s: %j", async (path, code) => {
    expect(await rulesIn(path, code)).toEqual(["debug-leftover"]);
  });

  it.each([
    ["a property", "a.ts", "session.debugger;\nconsole.log(a);"],
    ["a template", "a.js", "run(`\ndebugger;\n`);"],
    ["a method", "a.py", "gdb.breakpoint()"],
    ["a comment", "a.go", "var a = 1 // runtime.Breakpoint()"],
    ["a doc comment", "a.rs", "/// dbg!(b);\nconst B: u8 = 1;"],
    ["a string", "a.java", 'class A { String a = "Thread.dumpStack()"; }'],
    ["a comment", "a.rb", "run # binding.pry"],
  ])("spares %s in %s", async (_, path, code) => {
    expect(await rulesIn(path, code)).toEqual([]);
  });
});
