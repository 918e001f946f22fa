import { describe, expect, it } from "vitest";
import { rulesIn } from "../changes.js";

describe("suppression", () => {
  it.each([
    ["a.ts", "// @ts-ignore\nrun();"],
    ["a.js", "// eslint-disable-next-line no-console\nrun();"],
    ["a.js", "/* eslint-disable */\nrun();"],
    ["a.py", "run()  # type: ignore"],
    ["a.py", "run()  # noqa"],
    ["a.go", "var a = 1 //nolint"],
    ["a.rb", "run # rubocop:disable all"],
    ["a.sh", "# shellcheck disable=all\nrun"],
    ["a.vue", "// @ts-nocheck"],
  ])("finds in %s: %j", async (path, code) => {
    expect(await rulesIn(path, code)).toEqual(["suppression"]);
  });

  it.each([
    ["a checked expectation", "a.ts", "// @ts-expect-error\nrun();"],
    ["a reason", "a.js", "// eslint-disable-next-line no-console -- this is the output\nrun();"],
    ["a string", "a.js", 'run("// @ts-ignore");'],
    ["prose", "a.ts", "run(); // Needs no @ts-ignore"],
    ["a reason", "a.py", "run()  # type: ignore  # the stubs are wrong"],
    ["one error code", "a.py", "run(None)  # type: ignore[arg-type]"],
    ["a named rule in a test", "a.test.js", "run(); // eslint-disable-line no-new"],
    ["one linter", "a.go", "var a = 1 //nolint:mnd"],
    ["one cop", "a.rb", "run # rubocop:disable Lint/Void"],
    ["one check", "a.sh", "# shellcheck disable=SC2086\nrun"],
  ])("spares %s in %s", async (_, path, code) => {
    expect(await rulesIn(path, code)).toEqual([]);
  });
});
