import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { folder, repository } from "../git/repository.js";

const PLAN = "## Phase 1: Start\n\n- [ ] Begin\n\n## Phase 2: End\n\n- [ ] End\n";

function crowded() {
  const files = Array.from({ length: 240 }, (_, n) => [`team-${n % 2}/plans/p${n}.md`, PLAN]);
  const repo = repository(Object.fromEntries(files));
  const cache = folder({}).root;
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [resolve("dist/cli.js"), ...args], {
      cwd: repo.root,
      encoding: "utf8",
      env: { PATH: process.env.PATH, XDG_CACHE_HOME: cache },
    });
  return { repo, cache, run };
}

it("lists hundreds of plans on one screen, whole on request, and with edits that are not committed", () => {
  const { repo, cache, run } = crowded();
  const cold = run("status");
  expect(cold.stdout.split("\n").length).toBeLessThan(50);
  expect(cold.stderr).toBe("");
  expect(readdirSync(join(cache, "phase-gate/plans")).length).toBeGreaterThanOrEqual(240);

  repo.write({ "team-1/plans/p7.md": PLAN.replace("[ ]", "[x]") });
  const { stdout } = run("status", "--all");
  expect(stdout.match(/Start/g)).toHaveLength(240);
  expect(stdout).toContain("480 phases: 1 done, 479 ready");
  expect(JSON.parse(run("status", "--json").stdout).plans).toHaveLength(240);
});

it("takes files and folders", () => {
  const { run } = crowded();
  expect(run("status", "team-0/plans/p2.md").stdout).toContain("\n2 phases: 2 ready");
  expect(run("status", "--plan", "team-1/").stdout).toContain("\n240 phases: 240 ready");
  expect(run("next", "team-2")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("There is no file team-2"),
  });
});

it("does not take a folder of many plans for the phases of one", () => {
  const { repo, run } = crowded();
  repo.write({
    "team-0/plans/cart.md": "# Cart\n\n## Phase 1: Start\n\n- [ ] Begin\n",
    "team-0/plans/wrap.md": "# Wrap\n\n## Phase 2: Wrap\n\n- [ ] Wrap\n",
  });
  const { stdout, stderr } = run("new", "2", "Pay", "--plan", "team-0/plans/cart.md");
  expect(stderr).toBe("");
  expect(stdout).toContain("team-0/plans/cart.md");
});

it("says that `brief` finds no plan here, since it reads no target branch", () => {
  const { root } = repository({ "README.md": "" });
  const brief = (...args: string[]) =>
    spawnSync(process.execPath, [resolve("dist/cli.js"), "brief", ...args], { cwd: root }).stderr;
  expect(`${brief()}`).toContain("No plan was found here.");
  expect(`${brief("1", "--plan", "a.md")}`).toContain("There is no plan at `a.md` here.");
});
