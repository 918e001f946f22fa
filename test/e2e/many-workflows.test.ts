import { expect, it } from "vitest";
import { startApp } from "../simulator/app.js";
import { simulate } from "../simulator/simulate.js";
import { manyWorkflows } from "./many-workflows.js";
import { CART } from "./projects.js";

async function evaluate(files: Record<string, string>, change = {}, queryStatus?: number) {
  const github = await simulate({ fixture: "shop", files, validate: false });
  if (queryStatus) github.fault({ on: /graphql/, status: queryStatus, times: 100 });
  const app = await startApp(github);
  const pr = github.repo.openPull({ body: "Phase: 02", files: { ...CART, ...change } });
  const { costing } = await github.measure(async () => {
    pr.ci({ workflow: "CI" });
    await app.settle();
  });
  return { costing, verdict: pr.verdict() };
}

it("costs no more requests among 75 workflows and their scripts than with one", async () => {
  const alone = await evaluate({});
  const among = await evaluate(manyWorkflows());
  expect(among.verdict).toMatchObject({ state: "success", title: alone.verdict?.title });
  expect(among.costing).toBeLessThanOrEqual(alone.costing);
});

it("still waits for one of them that is due and has not started", async () => {
  const files = { ...manyWorkflows(), "scripts/common.sh": "npm test\n" };
  const { verdict } = await evaluate(files, { "infra/main.tf": "# A server\n" });
  expect(verdict?.title).toContain("waits for CI");
});

it("comes to the same verdict where there is no GraphQL", async () => {
  expect((await evaluate(manyWorkflows(), {}, 404)).verdict?.state).toBe("success");
});
