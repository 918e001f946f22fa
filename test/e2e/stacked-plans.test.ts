import { expect, test } from "vitest";
import { PLAN, source, ticked } from "./projects.js";
import { notes } from "./scenes.js";

const TASK = "- [ ] S3 List the notes in `src/list.js`\n";
const GATE = "- [ ] The notes look right on paper\n";
const withTask = (text: string) => text.replace(/- \[ \] S2 .*\n/, (line) => line + TASK);
const withGate = (text: string) => text.replace(/- \[ \] `npm.*\n/, (line) => line + GATE);
const withPhase = (text: string) => `${text}\n## Phase 4: Lists\n\n${TASK}`;

/** The parent edits the plan and claims nothing. */
async function stack(edit) {
  const scene = await notes();
  const files = { ...source("shelf"), "PLAN.md": edit(PLAN) };
  const parent = await scene.green({ branch: "shelf", files });
  async function land(child) {
    child.merge({ method: "squash" });
    parent.ci();
    await scene.settle();
    parent.merge({ method: "squash" });
    await scene.settle();
    return ticked(scene.repo.file("PLAN.md"));
  }
  return { ...scene, land };
}

test.each([
  ["a task", withTask, "Phase: 1 S3", ["S3"]],
  ["a task", withTask, "Phase: 1", ["S1", "S2", "S3"]],
  ["a phase", withPhase, "Phase: 4", ["S3"]],
])("a child claims %s that its parent adds", async (_, edit, body, expected) => {
  const { green, land } = await stack(edit);
  const child = await green({ base: "shelf", body, files: source("save", "load", "list") });
  expect(await land(child)).toEqual(expected);
});

test("a child is held to a gate that its parent adds", async () => {
  const { green, land } = await stack(withGate);
  const child = await green({ base: "shelf", body: "Phase: 1", files: source("save", "load") });
  expect(child.sticky()).toMatch(/- \[ \] .*look right on paper/);
  expect(await land(child)).toEqual([]);
});

test("a child is not held to a gate that the target has dropped since its parent left", async () => {
  const { repo, green } = await notes({ "PLAN.md": withGate(PLAN) });
  await green({ branch: "shelf", files: source("shelf") });
  repo.commit({ files: { "PLAN.md": PLAN } });
  const child = await green({ base: "shelf", body: "Phase: 1", files: source("save", "load") });
  expect(child.verdict()?.state).toBe("success");
});

test("a parent's addition to one plan does not decide which plan a child means", async () => {
  const { green } = await notes({ "docs/plans/other.md": PLAN });
  await green({ branch: "shelf", files: { ...source("shelf"), "PLAN.md": withTask(PLAN) } });
  const child = await green({ base: "shelf", body: "Phase: 1", files: source("save", "load") });
  expect(child.sticky()).toContain("is ambiguous");
});

test("a parent's claim does not move to the plan that its child brings", async () => {
  const { repo, green, settle } = await notes();
  const parent = await green({ branch: "shelf", body: "Phase: 1", files: source("save", "load") });
  const plan = "# Search\n\n## Phase 1: Index\n\n- [x] I1 Index titles\n- [ ] I2 Rank hits\n";
  const files = { ...source("index"), "docs/plans/search.md": plan };
  const child = await green({ base: "shelf", files });
  child.merge();
  parent.ci();
  await settle();
  expect(parent.sticky()).toContain("plan=PLAN.md");
  parent.edit({ body: "Phase: 1 plan=PLAN.md" });
  await settle();
  parent.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S1", "S2"]);
  expect(ticked(repo.file("docs/plans/search.md"))).toEqual(["I1"]);
});

test("a writer's claim of a whole phase leaves out what the parent has ticked", async () => {
  const { green, settle } = await stack((text) => text.replace("[ ] S1", "[x] S1"));
  const child = await green({ base: "shelf", files: source("load") });
  child.comment("/phase-gate 1");
  await settle();
  expect(child.sticky()).toContain("**S2**");
  expect(child.sticky()).not.toContain("**S1**");
});

test("a parent's claim of a whole phase leaves out a task that its child adds", async () => {
  const { repo, green, settle } = await notes();
  const parent = await green({ branch: "shelf", body: "Phase: 1", files: source("save", "load") });
  const plan = PLAN.replace(/- \[ \] S2 .*\n/, (line) => `${line}- [ ] S3 Sort the notes\n`);
  const child = await green({ base: "shelf", files: { ...source("tidy"), "PLAN.md": plan } });
  child.merge();
  parent.ci();
  await settle();
  parent.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S1", "S2"]);
});
