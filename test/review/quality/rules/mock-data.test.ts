import { describe, expect, it } from "vitest";
import { rulesIn } from "../changes.js";

describe("mock-data", () => {
  it.each([
    ["a.ts", "const mockUsers: User[] = [{ id: 1, at: new Date() }];"],
    ["a.js", "const FAKE_ORDER = {\n  id: 1,\n};"],
    ["a.py", 'dummy_users = ["a"]'],
    ["a.go", "var mockUsers = []User{{ID: 1}}"],
    ["a.rs", 'fn a() { let mock_users = vec!["a"]; show(mock_users) }'],
    ["a.java", 'class A { List<String> mockUsers = List.of("a"); }'],
    ["a.rb", 'MOCK_USERS = ["a"]'],
  ])("finds in %s: %j", async (path, code) => {
    expect(await rulesIn(path, code)).toEqual(["mock-data"]);
  });

  it.each([
    ["a test", "a.test.ts", "const mockUsers = [1];"],
    ["a story", "a.stories.tsx", "const mockUsers = [1];"],
    ["an adapter", "a.js", "const fakeEvent = { target };"],
    ["another word", "a.py", 'mockups = ["a"]'],
    ["a test", "a_test.go", "var mockUsers = []User{{ID: 1}}"],
    ["a test module", "a.rs", "#[cfg(test)]\nmod t {\n  const MOCK_IDS: X = [1];\n}"],
    ["a flag", "a.java", "class A { boolean mockMode = true; }"],
    ["a comment", "a.rb", '# MOCK_USERS = ["a"]\nrun'],
  ])("spares %s in %s", async (_, path, code) => {
    expect(await rulesIn(path, code)).toEqual([]);
  });
});
