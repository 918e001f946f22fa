import { cpSync, existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { runNode, startsRunner } from "../../action/runner.js";
import { workflowErrors } from "../../action/validate.js";
import { type Files, folder, repository } from "../../git/repository.js";

const PATH = ".github/workflows/phase-gate.yml";
const SWEEP_PATH = ".github/workflows/phase-gate-sweep.yml";
const USES = ["--uses", "acme/phase-gate@v0"];
const JOBS = "jobs: { a: { runs-on: x, steps: [run: make] } }\n";

function shop(files: Files = {}) {
  const made = repository();
  cpSync("test/fixtures/shop", made.root, { recursive: true });
  made.commit("Start", files);
  return made.root;
}

const init = (cwd: string, ...args: string[]) =>
  runNode([resolve("dist/cli.js"), "init", ...args], { cwd, env: { PATH: process.env.PATH } });
const written = (root: string) => readFileSync(join(root, PATH), "utf8");

it("writes a valid workflow that follows CI and the target branch, from any folder", async () => {
  const root = shop({
    ".github/phase-gate.yml": "branch: develop\n",
    ".github/workflows/native.yml": `name: 'C++ [x]: "all"'\non: pull_request\n${JOBS}`,
    ".github/workflows/nightly.yml": `name: Nightly\non: workflow_dispatch\n${JOBS}`,
    ".github/workflows/unnamed.yaml": `on: [push]\n${JOBS}`,
  });
  expect(await init(join(root, "docs"), ...USES)).toMatchObject({ code: 0, stderr: "" });

  expect(await workflowErrors(written(root))).toEqual([]);
  const { on, jobs } = parse(written(root));
  expect(on.workflow_run.workflows).toEqual([
    "CI",
    'C\\+\\+ \\[x\\]: "all"',
    ".github/workflows/unnamed.yaml",
  ]);
  expect(on.push.branches).toEqual(["develop"]);
  expect(jobs.evaluate.steps.map((step: any) => step.uses)).toEqual(["acme/phase-gate@v0"]);
});

it("says of each open gate whether CI will prove it, and what to add", async () => {
  const root = shop({
    ".github/workflows/ci.yml":
      "name: CI\non: pull_request\njobs: { check: { runs-on: x, steps: [run: npm test] } }\n",
  });
  const { gates } = JSON.parse((await init(root, "--json")).stdout);
  expect(gates.map(({ phase, id, provable }: any) => `${phase} ${id} ${provable}`)).toEqual([
    "02 G1 true",
    "02 G2 false",
    "03 G1 true",
    "03 G2 false",
  ]);
  const { stdout } = await init(root);
  expect(stdout).toMatch(/unproven +G2 Lint.*run: npm run lint.*2 of 4 open gates/s);
});

it.each([PATH, ".github/workflows/plan.yaml"])(
  "leaves %s alone, and writes no second workflow",
  async (path) => {
    const own = `name: phase-gate\non: pull_request\n${JOBS}`;
    const root = shop({ [path]: own });
    expect(await init(root, ...USES)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Left ${path}`),
    });
    expect(readFileSync(join(root, path), "utf8")).toBe(own);
    expect(existsSync(join(root, PATH))).toBe(path === PATH);
  },
);

it("writes a valid workflow in an empty repository, and says what is missing", async () => {
  const { root } = repository();
  expect((await init(root, ...USES)).stdout).toMatch(/Found no plan.*Found no CI workflow/s);
  expect(await workflowErrors(written(root))).toEqual([]);
});

it("refuses outside a repository, and writes nothing", async () => {
  const { root } = folder();
  expect(await init(root)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("git work tree"),
  });
  expect(existsSync(join(root, ".github"))).toBe(false);
});

it("gives the schedule a file of its own, and names each setting that the first tick needs", async () => {
  const root = shop();
  const { stdout } = await init(root);
  expect(parse(written(root)).on).not.toHaveProperty("schedule");
  expect(parse(readFileSync(join(root, SWEEP_PATH), "utf8")).on).toHaveProperty("schedule");
  expect(stdout).toMatch(
    /Access.*Allow GitHub Actions to create and approve.*Commit both.*Require/s,
  );
});

it("shows on a dry run the very files that it then writes, and writes none", async () => {
  const root = shop();
  expect((await init(root, "--dry-run")).stdout).toContain(`Would write ${SWEEP_PATH}`);
  const { workflow, files } = JSON.parse((await init(root, "--dry-run", "--json")).stdout);
  expect([workflow.written, ...files.map(({ path }: any) => existsSync(join(root, path)))]).toEqual(
    [false, false, false],
  );

  await init(root);
  for (const { path, text } of files) expect(readFileSync(join(root, path), "utf8")).toBe(text);
});

it.each([
  [false, "pull_request"],
  [true, "{ pull_request: { paths: [src/**] } }"],
  [true, "{ pull_request: { branches: [next] } }"],
  [true, "push"],
])("starts a job for each push to a pull request: %s, when CI is on %s", async (starts, on) => {
  const root = shop({ ".github/workflows/ci.yml": `name: CI\non: ${on}\n${JOBS}` });
  await init(root, ...USES);
  const push = { action: "synchronize", pull_request: { base: { ref: "main" } } };
  expect(startsRunner("pull_request", push, written(root))).toBe(starts);
});

it("tells the owner of a released workflow about its schedule", async () => {
  const root = shop({ [PATH]: readFileSync("test/fixtures/released-workflow.yml") });
  expect((await init(root)).stdout).toContain("60 idle days");
  expect(existsSync(join(root, SWEEP_PATH))).toBe(false);
});

it("fits one screen for 104 phases, and counts only the plan's own gates", async () => {
  const phase = (id: number) => {
    const task = `## Phase ${id}: Part\n\n- [${id < 70 ? "x" : " "}] Build part ${id}\n`;
    const gates = `\n### Definition of Done\n\n- [ ] \`make part${id}\` passes\n- [ ] \`npm test\` passes\n`;
    return id > 94 ? task + gates : task;
  };
  const { root } = repository({
    "PLAN.md": Array.from({ length: 104 }, (_, index) => phase(index + 1)).join("\n"),
    ".github/workflows/ci.yml":
      "on: pull_request\njobs: { a: { runs-on: x, steps: [run: npm test] } }",
  });
  const { stdout } = await init(root, ...USES);
  expect(stdout.split("\n").length).toBeLessThan(30);
  expect(stdout).toMatch(/7 more unproven gates.*10 of 20 open gates.*In 25 open phases/s);
  expect((await init(root, "--all")).stdout).toContain("make part104");
});

it("counts on test results for a command that picks tests, if CI runs that runner", async () => {
  const gates = [
    "`pytest tests/test_cart.py` passes",
    "`go test ./cart -run TestTotal` passes",
    "`vitest run src/cart` passes",
    "`pytest tests/test_cart.py` shows coverage above 80%",
  ];
  const boxes = gates.map((gate) => `- [ ] ${gate}\n`).join("");
  const steps = "[run: pytest, run: go test ./...]";
  const { root, commit } = repository();
  commit("Start", {
    "PLAN.md": `## Phase 1: Cart\n\n- [ ] Begin\n\n### Definition of Done\n\n${boxes}`,
    ".github/workflows/ci.yml": `on: pull_request\njobs: { a: { runs-on: x, steps: ${steps} } }\n`,
  });
  const setup = JSON.parse((await init(root, "--dry-run", "--json")).stdout);
  expect(setup.gates.map(({ provable }: any) => provable)).toEqual([true, true, false, false]);
  expect(setup.gates[0].by).toMatch(/^the tests that it picks.*Run pytest/);
  expect(setup.runGates.commands).toEqual(["vitest run src/cart"]);
});
