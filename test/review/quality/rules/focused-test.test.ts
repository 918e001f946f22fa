import { describe, expect, it } from "vitest";
import { rulesIn } from "../changes.js";

describe("focused-test", () => {
  it.each([
    ["a.test.ts", 'it.only("a", () => expect(a).toBe(1));'],
    ["a.test.tsx", 'describe.only.each([1])("a", run);'],
    ["e2e/a.js", 'test.describe.only("a", run);'],
    ["a.spec.js", 'fit("a", run);'],
    ["a.test.js", 'test("a", { only: true }, run);'],
    ["src/a.ts", 'it.only("a", run);'],
    ["test_a.py", "@pytest.mark.only\ndef test_a():\n  assert a"],
    ["a_test.go", 'var _ = FDescribe("a", run)'],
    ["a_spec.rb", 'fit "a" do\n  expect(a).to be\nend'],
    ["a_spec.rb", 'it "a", :focus do\n  expect(a).to be\nend'],
  ])("finds in %s: %j", async (path, code) => {
    expect(await rulesIn(path, code)).toEqual(["focused-test"]);
  });

  it.each([
    ["a comment", "a.test.ts", '// it.only("a", run);\nrun();'],
    ["a string", "a.test.ts", 'lint(`it.only("a", run)`);'],
    ["a curve fit", "a.test.js", 'fit(points);\nmodel.fit("a");'],
    ["another `only`", "src/a.ts", "context.only(fields);"],
    ["a query", "test_a.py", 'users = User.objects.only("id")'],
    ["a string", "a_test.go", 'var s = `FIt("a")`'],
    ["a symbol", "a_spec.rb", "field.trigger(:focus)"],
  ])("spares %s in %s", async (_, path, code) => {
    expect(await rulesIn(path, code)).toEqual([]);
  });
});
