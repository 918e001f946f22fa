import { expect, test } from "vitest";
import { PLAN, source, ticked, ticking } from "./projects.js";
import { notes, notesInPhase2 } from "./scenes.js";

const markDone = (text: string) => text.replace("⬜ Pending", "✅ Done   ");
const addTask = (before: string) => (text: string) =>
  text.replace(`- [x] ${before}`, `- [ ] X1 Choose a folder\n- [x] ${before}`);

test("a task that is added after the merge does not cost a pull request its own ticks", async () => {
  const { repo, settle, tickCommits } = await notes();
  const plan = markDone(ticking("S1", "S2")(PLAN));
  const pr = repo.openPull({ files: { ...source("save", "load"), "PLAN.md": plan } });
  await settle();
  pr.merge();
  repo.commit({ files: { "PLAN.md": addTask("S1") } });
  pr.ci();
  await settle();
  expect([ticked(repo.file("PLAN.md")), tickCommits()]).toEqual([["S1", "S2"], []]);
  expect(pr.sticky()).not.toContain("premature-tick");
});

test("a task that is reopened after the merge does not cost a pull request its own ticks", async () => {
  const { repo, settle } = await notes({ "PLAN.md": ticking("S1")(PLAN) });
  const plan = markDone(ticking("S1", "S2")(PLAN));
  const pr = repo.openPull({ files: { ...source("load"), "PLAN.md": plan } });
  await settle();
  pr.merge();
  repo.commit({ files: { "PLAN.md": (text) => text.replace("[x] S1", "[ ] S1") } });
  pr.ci();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S2"]);
});

test("a task that is added after the merge defers no gate of a phase that was marked done", async () => {
  const { repo, settle } = await notesInPhase2();
  const plan = markDone(ticking("E1", "E2")(repo.file("PLAN.md")!));
  const pr = repo.openPull({ files: { ...source("edit", "undo"), "PLAN.md": plan } });
  await settle();
  pr.merge();
  repo.commit({ files: { "PLAN.md": addTask("E1") } });
  pr.ci();
  await settle();
  expect(pr.sticky()).toMatch(/- \[ \] .*feels quick/);
  expect(pr.sticky()).not.toContain("Deferred");
});

test("ticks that come back after a failure do not finish a phase that has gained a task", async () => {
  const { repo, settle } = await notes();
  const plan = markDone(ticking("S1", "S2")(PLAN));
  const pr = repo.openPull({ files: { ...source("save", "load"), "PLAN.md": plan } });
  await settle();
  pr.merge();
  repo.commit({ files: { "PLAN.md": addTask("S1") } });
  const ci = pr.ci({ steps: { "npm test": "failure" } });
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual([]);
  ci.rerun();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S1", "S2"]);
  expect(repo.file("PLAN.md")).not.toContain("✅");
});

test("a revert takes its ticks back from a plan that has since been archived", async () => {
  const { repo, green, settle } = await notes();
  const pr = await green({ body: "Phase: 1 S1", files: source("save") });
  pr.merge();
  await settle();
  const plan = repo.file("PLAN.md")!;
  expect(ticked(plan)).toEqual(["S1"]);
  repo.commit({ files: { "PLAN.md": null, "docs/archive/PLAN.md": plan } });
  pr.revert().merge();
  await settle();
  expect(repo.file("docs/archive/PLAN.md")).toBe(PLAN);
});

test("a passed gate that is dropped after the merge does not keep its phase open", async () => {
  const { repo, settle } = await notes();
  const pr = repo.openPull({ body: "Phase: 1", files: source("save", "load") });
  await settle();
  pr.merge();
  repo.commit({ files: { "PLAN.md": (text) => text.replace("- [ ] `npm test` passes\n", "") } });
  pr.ci();
  await settle();
  expect(repo.file("PLAN.md")).toContain("✅");
});

test("a claim of a whole phase leaves out a task that was reopened after its branch began", async () => {
  const { github, repo, settle } = await notes({ "PLAN.md": ticking("S1")(PLAN) });
  github.webhooks.hold();
  const pr = repo.openPull({ body: "Phase: 1", files: source("save", "load") });
  repo.commit({ files: { "PLAN.md": PLAN } });
  pr.ci();
  github.webhooks.release();
  await settle();
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S2"]);
});
