import { expect, it } from "vitest";
import { installedAt } from "../../src/action/installed-at.js";
import { hostForToken } from "../../src/github/client.js";
import type { Simulator } from "../simulator/github.js";
import { simulate } from "../simulator/simulate.js";
import { runAction, WORKFLOW } from "./runner.js";
import { CART, PLAN } from "./shop.js";

const CI = ".github/workflows/ci.yml";
const HOUR = 3600;
const append = (line: string) => ({ files: { [CI]: (text: string) => `${text}${line}\n` } });

async function installation({ repo, apiUrl }: Simulator, path: string) {
  const host = await hostForToken({
    token: repo.token("workflow"),
    apiUrl,
    repository: repo.name,
    verdicts: "status",
  });
  return installedAt(host, path, { branch: "main", sha: repo.tip() });
}

it("dates from the commit that added the step, not from the file's first or last", async () => {
  const github = await simulate({ fixture: "shop" });
  github.clock.advance(HOUR);
  github.repo.commit(append("      - uses: acme/phase-gate@v0"));
  const added = new Date(github.clock.now()).getTime();
  github.clock.advance(HOUR);
  github.repo.commit(append("# Edited."));

  expect(Math.abs(Date.parse((await installation(github, CI))!) - added)).toBeLessThan(60_000);
  expect(await installation(github, ".github/workflows/other.yml")).toBeUndefined();
});

it("never ticks a merge from before the set-up was merged, and ticks one from after", async () => {
  const github = await simulate({ fixture: "shop" });
  const deliver = (task: string, path: keyof typeof CART) => {
    const pr = github.repo.openPull({
      body: `Phase: 02 ${task}`,
      files: { [path]: `${CART[path]}export const base = "${github.repo.tip()}";\n` },
    });
    pr.ci({ workflow: "CI" });
    pr.merge();
    return pr;
  };
  const sweep = () => runAction(github, { name: "schedule", payload: {} });
  const setUp = github.repo.openPull({ files: WORKFLOW });
  const early = deliver("B1", "src/cart.js");
  setUp.merge({ method: "merge" });

  await sweep();
  expect(github.repo.file(PLAN)).toContain("- [ ] `B1`");
  expect(early.comments()).toEqual([]);

  deliver("B1", "src/cart.js");
  expect((await sweep()).outputs.ticked).toBe("02/B1");
});
