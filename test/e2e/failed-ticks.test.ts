import { expect, test } from "vitest";
import { PLAN, source, ticked, ticking } from "./projects.js";
import { notes } from "./scenes.js";

test("a phase that was finished on a tick which is then taken back reopens", async () => {
  const { repo, green, settle } = await notes();
  const failing = repo.openPull({ files: { ...source("save"), "PLAN.md": ticking("S1")(PLAN) } });
  await settle();
  failing.merge();
  const last = await green({ body: "Phase: 1 S2", files: source("load") });
  last.merge();
  await settle();
  expect(repo.file("PLAN.md")).toContain("✅");

  failing.ci({ steps: { "npm test": "failure" } });
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S2"]);
  expect(repo.file("PLAN.md")).not.toContain("✅");
});

test("a failure leaves a tick that the target had before the merge", async () => {
  const { repo, settle } = await notes();
  const plan = ticking("S1", "H1")(PLAN).replace("[ ] `npm", "[x] `npm");
  const pr = repo.openPull({ files: { ...source("share"), "PLAN.md": plan } });
  await settle();
  repo.commit({ files: { ...source("save"), "PLAN.md": ticking("S1") } });
  pr.merge();
  pr.ci({ steps: { "npm test": "failure" } });
  await settle();
  expect(repo.file("PLAN.md")).toBe(ticking("S1")(PLAN));
});
