import { describe, expect, it } from "vitest";
import {
  CI,
  ciOf,
  command,
  type Files,
  factsOf,
  green,
  manifest,
  prove,
  sentence,
  verdict,
  workflow,
} from "../scenario.js";

const step = { name: "Test", run: "npm test" };
const flow = (steps: object[], job: object = {}, top: object = {}) => ({
  [CI]: workflow({ test: { ...job, steps } }, top),
});
const scripts = (more: Record<string, string>) => ({
  "package.json": manifest({ test: "jest", ...more }),
});
const files = { ...flow([step]), ...scripts({}) };
const ran = (result = "success", event = "pull_request") =>
  ciOf([{ event, jobs: { test: { Test: result, Renamed: result, More: result } } }]);

describe.each([
  ["a command", command("npm test")],
  ["a kind", sentence("All tests pass")],
  ["a mapping", sentence("It works", { check: "test" })],
  ["the fallback", sentence("CI passes")],
])("a gate proven by %s", (_, gate) => {
  it.each<[string, Record<string, string | undefined>]>([
    ["makes the script `true`", scripts({ test: "true" })],
    ["narrows the script", scripts({ test: "jest unit" })],
    ["adds a pre-script", scripts({ pretest: "rm -r test" })],
    ["deletes the manifest", { "package.json": undefined }],
    ["swallows the step's failure", flow([{ ...step, run: "npm test || true" }])],
    ["adds a line to the step", flow([{ ...step, run: "rm -r test\nnpm test" }])],
    ["adds an `if`", flow([{ ...step, if: "always()" }])],
    ["adds an `env`", flow([{ ...step, env: { NODE_ENV: "x" } }])],
    ["changes the shell", flow([{ ...step, shell: "sh" }])],
    ["moves it to a folder", flow([{ ...step, "working-directory": "a" }])],
    ["adds `continue-on-error`", flow([{ ...step, "continue-on-error": true }])],
    ["adds a job's `if`", flow([step], { if: "always()" })],
    [
      "checks out another ref first",
      flow([{ uses: "actions/checkout@v5", with: { ref: "main" } }, step]),
    ],
    ["deletes the step", flow([{ name: "More", run: "true" }])],
    ["deletes the workflow", { [CI]: undefined }],
  ])("is unproven when the PR %s", async (_change, changes) => {
    expect(await verdict(gate, { files, changes, ci: ran() })).toBe("redefined");
  });

  it.each<[string, Files]>([
    ["adds a script", scripts({ lint: "eslint ." })],
    ["adds a step", flow([step, { name: "More", run: "npm run lint" }])],
    ["renames the step", flow([{ ...step, name: "Renamed" }])],
    ["sets a variable for other steps", flow([step], { env: { REGISTRY: "x" } })],
  ])("passes when the PR %s", async (_change, changes) => {
    expect(await verdict(gate, { files, changes, ci: ran() })).toBe("passed");
  });

  it("passes when the PR brings the first workflow and script", async () => {
    expect(await verdict(gate, { files: {}, changes: files, ci: ran() })).toBe("passed");
  });

  it("passes when the head is merely behind the target", async () => {
    expect(await verdict(gate, { files, since: scripts({ test: "jest --ci" }), ci: ran() })).toBe(
      "passed",
    );
  });

  it("still fails when the changed step fails", async () => {
    expect(
      await verdict(gate, { files, changes: scripts({ test: "vitest" }), ci: ran("failure") }),
    ).toBe("failed");
  });
});

const gate = command("npm test");

it("tells the PR's change to a file from the target's", async () => {
  const padded = (test: string, last: string) => ({
    "package.json": manifest({ test, a: "", b: "", c: "", d: "", e: "", last }),
  });
  const scenario = {
    files: { ...files, ...padded("jest", "1") },
    since: padded("jest --ci", "1"),
    ci: ran(),
  };
  expect(await verdict(gate, { ...scenario, changes: padded("jest", "2") })).toBe("passed");
  expect(await verdict(gate, { ...scenario, changes: padded("true", "1") })).toBe("redefined");
});

it.each([
  ["has no patch", (diff: any) => delete diff.files[0].patch],
  [
    "has a patch that stops short",
    (diff: any) => (diff.files[0].patch = "@@ -1,1 +1,2 @@\n {\n+ "),
  ],
  ["is cut short", (diff: any) => Object.assign(diff, { files: [], complete: false })],
])("sees a redefinition when the diff %s", async (_, damage) => {
  const scenario = { files, changes: scripts({ test: "jest unit" }), ci: ran() };
  const { diff } = factsOf(scenario);
  damage(diff);
  expect(await verdict(gate, { ...scenario, diff })).toBe("redefined");
});

it("does not trust a push run of a head whose script is older than the target's", async () => {
  const only = { ...flow([step], {}, { on: "push" }), ...scripts({ test: "jest unit" }) };
  expect(
    await prove(gate, { files: only, since: scripts({}), ci: ran("success", "push") }),
  ).toMatchObject({
    status: "unproven",
    fix: "Merge or rebase onto the target branch.",
  });
});

it("says that the workflow was renamed, lists the checks seen and offers a waiver", async () => {
  const path = ".github/workflows/new.yml";
  const scenario = {
    files,
    changes: { [CI]: undefined, [path]: files[CI] },
    ci: ciOf([{ path, jobs: { test: { Test: "success" } } }]),
  };
  const diff = {
    complete: true,
    files: [{ path, previousPath: CI, status: "renamed" as const, additions: 0, deletions: 0 }],
  };
  expect(await prove(gate, { ...scenario, diff })).toMatchObject({
    cause: "redefined",
    detail: expect.stringContaining(`renames \`${CI}\` to \`${path}\``),
    evidence: [{ name: "CI / test › Test" }],
    fix: expect.stringContaining("waive"),
  });
});

it.each([
  sentence("All tests pass"),
  sentence("It works", { check: "checks / test" }),
  sentence("CI passes"),
])("sees a change to the remote workflow behind $text", async (named) => {
  const calling = (uses: string) => ({ [CI]: workflow({ checks: { uses } }) });
  const scenario = {
    files: calling("org/ci/.github/workflows/a.yml@v1"),
    ci: ciOf([{ jobs: { "checks / test": "success" } }]),
  };
  expect(await verdict(named, scenario)).toBe("passed");
  expect(
    await verdict(named, { ...scenario, changes: calling("fork/ci/.github/workflows/a.yml@v1") }),
  ).toBe("redefined");
});

it("lets the PR add a matrix leg, but not drop one", async () => {
  const withLegs = (node: number[]) => flow([step], { strategy: { matrix: { node } } });
  const scenario = {
    files: withLegs([20, 22]),
    ci: ciOf([{ jobs: { "test (22)": { Test: "success" } } }]),
  };
  expect(await verdict(gate, { ...scenario, changes: withLegs([20, 22, 24]) })).toBe("passed");
  expect(await verdict(gate, { ...scenario, changes: withLegs([22]) })).toBe("redefined");
});

it.each<[string, string, string, string]>([
  ["make test", "Makefile", "test:\n\tpytest\n", "test:\n\ttrue\n"],
  [
    "make test",
    "Makefile",
    "P = ./...\ntest:\n\tgo test $(P)\n",
    "P = ./a\ntest:\n\tgo test $(P)\n",
  ],
  ["make test", "Makefile", "test: unit\nunit:\n\tpytest\n", "test: unit\nunit:\n\tpytest a\n"],
  ["make test", "Makefile", "test:\n\tpytest\n", "SHELL = true\ntest:\n\tpytest\n"],
  ["./check.sh", "check.sh", "pytest\n", "pytest a\n"],
  ["node scripts/check.js", "scripts/check.js", "check()\n", "\n"],
  ["just test", "justfile", "test:\n  pytest\n", "test:\n  true\n"],
  [
    "pnpm -r test",
    "packages/a/package.json",
    manifest({ test: "jest" }),
    manifest({ test: "true" }),
  ],
])("sees `%s` redefined in %s", async (line, path, before, after) => {
  const scenario = { files: { ...flow([{ name: "Test", run: line }]), [path]: before }, ci: ran() };
  expect(await verdict(command(line), scenario)).toBe("passed");
  expect(await verdict(command(line), { ...scenario, changes: { [path]: after } })).toBe(
    "redefined",
  );
});

it.each([
  ["npm test", ".npmrc", "script-shell=/bin/true", "redefined"],
  ["npm test", ".npmrc", "save-exact=true", "passed"],
  ["pytest", "pytest.ini", "addopts = --collect-only", "redefined"],
  ["pytest", "pytest.ini", "addopts = -ra --strict-markers", "passed"],
  ["cargo test", ".cargo/config.toml", 'runner = "true"', "redefined"],
])("takes `%s` with %s gaining %j as %s", async (line, path, text, expected) => {
  expect(await verdict(command(line), { ...green([line]), changes: { [path]: `${text}\n` } })).toBe(
    expected,
  );
});

it("notices an added step that rewrites the scripts", async () => {
  const test = { name: "Test", run: "npm test" };
  const { files, ci } = green(["sed -i s/jest/true/ package.json", test]);
  expect(await verdict(command("npm test"), { ...green([test]), changes: files, ci })).toBe(
    "redefined",
  );
});
