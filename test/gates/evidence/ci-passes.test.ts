import { describe, expect, it } from "vitest";
import {
  CI,
  check,
  ciOf,
  command,
  green,
  type RunSketch,
  sentence,
  verdict,
  workflow,
  workspace,
} from "../scenario.js";

const gate = sentence("CI passes");
const test = { steps: [{ name: "Test", run: "npm test" }] };
const files = { [CI]: workflow({ test }) };
const passed: RunSketch = { jobs: { test: { Test: "success" } } };

it.each([
  ["success", "passed"],
  ["skipped", "passed"],
  ["failure", "failed"],
  ["timed_out", "failed"],
  ["queued", "pending"],
  ["cancelled", "skipped"],
])("beside passing tests, reads another check's %s", async (result, expected) => {
  const ci = ciOf([passed], { checks: [check(1, "preview", result)] });
  expect(await verdict(gate, { files, ci })).toBe(expected);
  expect(await verdict(gate, { files, ci, config: { ignoreChecks: ["pre*"] } })).toBe("passed");
});

it.each([
  ["license/cla", "no-evidence"],
  ["labeler", "no-evidence"],
  ["Lint PR title", "no-evidence"],
  ["build", "passed"],
  ["continuous-integration/jenkins/pr-merge", "passed"],
])("with only a green %j", async (name, expected) => {
  expect(
    await verdict(gate, { files: {}, ci: ciOf([], { checks: [check(1, name, "success")] }) }),
  ).toBe(expected);
});

it.each([
  ["a labeller", { uses: "actions/labeler@v5" }, "no-evidence"],
  ["an echo", "echo tests", "no-evidence"],
  ["swallowed tests", "npm test || true", "no-evidence"],
  ["a part of the tests", "pytest tests/unit", "passed"],
  ["Maven", "mvn -B package", "passed"],
  ["a script in a step named for its tests", { name: "Test the API", run: "./api.sh" }, "passed"],
  ["a title check", { name: "Lint PR title", run: "./title.sh" }, "no-evidence"],
  ["a build", "go build ./...", "passed"],
])("with a job that runs only %s", async (_, step, expected) => {
  expect(await verdict(gate, green([step]))).toBe(expected);
});

it("says skipped when the only test job was", async () => {
  expect(await verdict(gate, { files, ci: ciOf([{ jobs: { test: "skipped" } }]) })).toBe("skipped");
});

it("waits for CI that is set up, and not for CI that is not", async () => {
  expect(await verdict(gate, { files, ci: ciOf([]) })).toBe("pending");
  expect(await verdict(gate, { files: { ".circleci/config.yml": "" }, ci: ciOf([]) })).toBe(
    "pending",
  );
  expect(await verdict(gate, { files: {}, ci: ciOf([]) })).toBe("no-evidence");
});

it("waits for a job that is not listed yet", async () => {
  const later = { [CI]: workflow({ test, deploy: { needs: "test", steps: [] } }) };
  expect(
    await verdict(gate, { files: later, ci: ciOf([{ ...passed, result: "in_progress" }]) }),
  ).toBe("pending");
});

it("fails when a run failed with every listed job green", async () => {
  expect(await verdict(gate, { files, ci: ciOf([{ ...passed, result: "failure" }]) })).toBe(
    "failed",
  );
});

it("forgets a superseded run, and never sees a scheduled one", async () => {
  const failed = { jobs: { test: { Test: "failure" } } };
  expect(
    await verdict(gate, { files, ci: ciOf([failed, passed, { ...failed, event: "schedule" }]) }),
  ).toBe("passed");
});

it.each([
  ["web/cart.go", "passed"],
  ["api/cart.go", "no-evidence"],
])("with tests for the module `web` alone, a change to %s is %s", async (path, expected) => {
  const modules = { "web/go.mod": "module web\n", "api/go.mod": "module api\n" };
  const scenario = green(["cd web && go test ./..."], modules);
  expect(await verdict(gate, { ...scenario, changes: { [path]: "package a\n" } })).toBe(expected);
});

it("takes no proof for one workspace package from another's tests", async () => {
  const scenario = green(["pnpm --filter b test"], workspace("vitest run", "vitest run"));
  const changing = (name) => ({ ...scenario, changes: { [`packages/${name}/a.js`]: "a();\n" } });
  expect(await verdict(gate, changing("b"))).toBe("passed");
  expect(await verdict(gate, changing("a"))).toBe("no-evidence");
});

describe("phase-gate's own jobs", () => {
  const action = { uses: "owner/phase-gate@v1" };

  it("does not wait for itself under a `name:`, nor for a job that needs it", async () => {
    const own = { name: "Plan check", steps: [{ run: "echo first" }, action] };
    const together = { [CI]: workflow({ test, own, deploy: { needs: ["own"], steps: [] } }) };
    const ci = ciOf([{ jobs: { ...passed.jobs, "Plan check": "in_progress" } }], {
      self: { runId: 1, job: "own" },
    });
    expect(await verdict(gate, { files: together, ci })).toBe("passed");
    expect(await verdict(command("npm test"), { files: together, ci })).toBe("passed");
  });

  it.each(["failure", "cancelled", "in_progress", undefined])(
    "ignores an earlier run of its workflow: %s",
    async (result) => {
      const path = ".github/workflows/phase-gate.yml";
      const earlier = result ? [{ path, jobs: { evaluate: result } }] : [];
      const both = { ...files, [path]: workflow({ evaluate: { steps: [action] } }) };
      expect(await verdict(gate, { files: both, ci: ciOf([passed, ...earlier]) })).toBe("passed");
    },
  );

  it("takes no evidence from the job that is asking, and does not wait for it", async () => {
    const shared = { [CI]: workflow({ test: { steps: [...test.steps, action] } }) };
    const ci = ciOf([{ jobs: { test: { Test: "success", Gate: "in_progress" } } }], {
      self: { runId: 1, job: "test" },
    });
    expect(await verdict(command("npm test"), { files: shared, ci })).toBe("no-evidence");
  });
});
