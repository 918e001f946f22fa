import { expect, test } from "vitest";
import { PLAN, source, ticked, ticking } from "./projects.js";
import { notes } from "./scenes.js";

const TICKS = "phase-gate/ticks";
const S1 = { body: "Phase: 1 S1", files: source("save") };
const S2 = { body: "Phase: 1 S2", files: source("load") };

async function guarded(kind: "classic" | "ruleset" | "queue" = "ruleset") {
  const scene = await notes();
  scene.repo.protect("main", kind);
  const tickPulls = () => scene.repo.pulls().filter(({ branch }) => branch === TICKS);
  const land = async (...pulls: { merge(): unknown }[]) => {
    for (const pr of pulls) pr.merge();
    await scene.settle();
  };
  return { ...scene, tickPulls, land };
}

test.each(["classic", "ruleset", "queue"] as const)(
  "under %s protection, merges in one moment share one passing tick PR",
  async (kind) => {
    const { repo, green, land, tickPulls } = await guarded(kind);
    const pulls = [await green(S1), await green(S2)];
    await land(...pulls);
    expect(tickPulls().map((pr) => pr.verdict()?.state)).toEqual(["success"]);
    expect([repo.file("PLAN.md"), ticked(repo.file("PLAN.md", TICKS))]).toEqual([
      PLAN,
      ["S1", "S2"],
    ]);
    await land(...tickPulls());
    expect(repo.file("PLAN.md")).toMatch(/\| Storage \| ✅/);
    expect(pulls.map((pr) => pr.sticky()?.includes("merged and ticked"))).toEqual([true, true]);
    expect([tickPulls().length, repo.branches().includes(TICKS)]).toEqual([1, false]);
  },
);

test("ticks that wait count as done for the next phase", async () => {
  const { green, land } = await guarded();
  const next = await green({ body: "Phase: 2 E1", files: source("edit") });
  expect(next.sticky()).toContain("dependency-open");
  await land(await green({ body: "Phase: 1", files: source("save", "load") }));
  expect(next.verdict()?.state).toBe("success");
});

test("the tick PR follows a plan that moves on", async () => {
  const { repo, green, land, tickPulls } = await guarded();
  await land(await green(S1));
  await land(await green({ files: { "PLAN.md": PLAN.replace("Load a note", "Read a note") } }));
  expect(tickPulls().map((pr) => pr.verdict()?.state)).toEqual(["success"]);
  await land(...tickPulls());
  expect(repo.file("PLAN.md")).toBe(ticking("S1")(PLAN).replace("Load a note", "Read a note"));
});

test("a tick PR that somebody adds to does not pass", async () => {
  const { green, land, settle, tickPulls } = await guarded();
  await land(await green(S1));
  tickPulls()[0]!.push({ files: { "PLAN.md": ticking("S2") } });
  await settle();
  expect(tickPulls()[0]!.verdict()?.state).toBe("failure");
});

test.each(["outsider", "contributor"])("a look-alike tick PR by %s does not pass", async (by) => {
  const { green } = await guarded();
  const message = `Tick S1\n\nPhase-Gate-PR: 1\nPhase-Gate-Head: ${"a".repeat(40)}`;
  const body = "<!-- phase-gate:ticks -->";
  const pr = await green({
    by,
    branch: TICKS,
    title: "Tick the plan",
    body,
    message,
    files: { "PLAN.md": ticking("S1") },
  });
  expect(["action_required", "failure"]).toContain(pr.verdict()?.state);
});

test("a tick PR that a person closes is not opened again until a writer asks", async () => {
  const { app, green, land, settle, tickPulls } = await guarded();
  const pr = await green(S1);
  await land(pr);
  tickPulls()[0]!.close();
  await app.sweep();
  expect([tickPulls().length, pr.sticky()]).toEqual([
    1,
    expect.stringContaining("A person closed"),
  ]);
  pr.comment("/phase-gate");
  await settle();
  expect(
    tickPulls()
      .map(({ state }) => state)
      .sort(),
  ).toEqual(["closed", "open"]);
});

test("a revert before the tick PR is merged closes it", async () => {
  const { repo, green, land, tickPulls } = await guarded();
  const pr = await green(S1);
  await land(pr);
  await land(pr.revert());
  expect([tickPulls().map(({ state }) => state), repo.file("PLAN.md")]).toEqual([["closed"], PLAN]);
});

test("when GitHub refuses the tick PR too, the comment names the setting", async () => {
  const { github, green, land } = await guarded();
  const pr = await green(S1);
  github.fault({ on: /^POST .*\/pulls$/, status: 403, times: Infinity });
  await land(pr);
  expect(pr.sticky()).toContain("Allow GitHub Actions to create and approve pull requests");
});

test("a tick that the tick PR dropped while CI ran again is not taken for one that a person unticked", async () => {
  const { repo, green, land, settle, tickPulls } = await guarded();
  const first = repo.openPull(S1);
  const ci = first.ci();
  await land(first, await green(S2));
  ci.rerun({ status: "in_progress" });
  await settle();
  await land(...tickPulls());
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S2"]);
  ci.finish();
  await settle();
  expect(ticked(repo.file("PLAN.md", TICKS))).toEqual(["S1", "S2"]);
});

test("a task that two merges earned is still ticked when the first of them drops out", async () => {
  const { repo, app, green, land } = await guarded();
  const first = repo.openPull(S1);
  const ci = first.ci();
  const second = await green({ ...S1, files: { ...S1.files, ...source("more") } });
  await land(first);
  await land(second);
  ci.rerun({ steps: { "npm test": "failure" } });
  await app.settle();
  await app.sweep();
  expect(repo.pulls().some(({ branch, state }) => branch === TICKS && state === "open")).toBe(true);
  expect([ticked(repo.file("PLAN.md", TICKS)), first.sticky()]).toEqual([
    ["S1"],
    expect.stringContaining("not ticked"),
  ]);
});

test("a revert and a late tick in one tick PR leave the phase open", async () => {
  const { repo, green, land, settle, tickPulls } = await guarded();
  const slow = repo.openPull(S1);
  const ci = slow.ci({ status: "in_progress" });
  const quick = await green(S2);
  await land(slow, quick);
  await land(...tickPulls());
  await land(quick.revert());
  ci.finish();
  await settle();
  expect(ticked(repo.file("PLAN.md", TICKS))).toEqual(["S1"]);
  expect(repo.file("PLAN.md", TICKS)).toMatch(/\| Storage \| ⬜/);
});

test("the tick PR leaves a phase open once a person has unticked a task of it", async () => {
  const { repo, green, land } = await guarded();
  const files = { ...source("save", "load"), "PLAN.md": ticking("S1", "S2")(PLAN) };
  await land(await green({ files }));
  expect(repo.file("PLAN.md", TICKS)).toMatch(/\| Storage \| ✅/);
  await land(await green({ files: { "PLAN.md": ticking("S1")(PLAN) } }));
  expect(repo.file("PLAN.md", TICKS)).toMatch(/\| Storage \| ⬜/);
});

test("an untick that is merged just as it is withdrawn is made good", async () => {
  const { github, repo, land, settle, tickPulls } = await guarded();
  const pr = repo.openPull({ files: { ...S1.files, "PLAN.md": ticking("S1")(PLAN) } });
  const ci = pr.ci({ steps: { "npm test": "failure" } });
  await land(pr);
  const [untick] = tickPulls();
  github.fault({ on: /^PATCH .*\/pulls\/\d+$/, before: () => untick.merge() });
  ci.rerun({ steps: { "npm test": "success" } });
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual([]);
  expect(ticked(repo.file("PLAN.md", TICKS))).toEqual(["S1"]);
});
