import { expect, test } from "vitest";
import { CART, CONFIG, EDITOR, source, ticked, ticking } from "./projects.js";
import { notesInPhase2, shop } from "./scenes.js";

const CONFIRM = "/phase-gate confirm G2 tried it";

test("a writer's confirmation counts, survives a rebase, a merge and a tick, and lapses on a real push", async () => {
  const { repo, green, settle } = await notesInPhase2();
  const pr = await green(EDITOR);
  expect(pr.verdict()?.state).toBe("action_required");
  pr.comment(CONFIRM);
  const after = async (change: () => unknown) => {
    await settle();
    repo.commit({ files: { "NOTES.txt": repo.tip() } });
    change();
    pr.ci();
    await settle();
    return pr.verdict()?.state;
  };
  expect(await after(() => pr.rebase())).toBe("success");
  expect(await after(() => pr.updateFromBase())).toBe("success");
  expect(await after(() => pr.push({ files: { "PLAN.md": ticking("E1") } }))).toBe("success");
  expect(await after(() => pr.push({ files: { "src/edit.js": "export const edit = 2;\n" } }))).toBe(
    "action_required",
  );
  expect(pr.sticky()).toContain("has lapsed");
});

test.each([
  ["an outsider's", "", (pr: any) => pr.comment(CONFIRM, { by: "outsider" }), "write permission"],
  ["a bot's", "", (pr: any) => pr.comment(CONFIRM, { by: "agent[bot]" }), "only a person"],
  ["an edited", "", (pr: any) => pr.comment("Looks fine").edit(CONFIRM), "was edited"],
  ["a quoted", "", (pr: any) => pr.comment(`> ${CONFIRM}`), "needs a person"],
  [
    "the author's, under `independent_review`,",
    "independent_review: true",
    (pr: any) => pr.comment(CONFIRM),
    "did not write",
  ],
  [
    "a writer's outside `confirmers`",
    "confirmers: [contributor]",
    (pr: any) => pr.comment(CONFIRM),
    "only contributor",
  ],
])("%s confirmation counts for nothing", async (_, config, say, reason) => {
  const { repo, green, settle } = await notesInPhase2({ [CONFIG]: config });
  repo.grant("agent[bot]", "write");
  const pr = await green(EDITOR);
  say(pr);
  await settle();
  expect(pr.verdict()?.state).toBe("action_required");
  expect(pr.sticky()).toContain(reason);
});

test("a deleted confirmation no longer counts", async () => {
  const { green, settle } = await notesInPhase2();
  const pr = await green(EDITOR);
  const comment = pr.comment(CONFIRM);
  await settle();
  expect(pr.verdict()?.state).toBe("success");
  comment.delete();
  await settle();
  expect(pr.verdict()?.state).toBe("action_required");
});

test("a confirmation does not cover a push that was not reported before it", async () => {
  const { github, green, settle } = await notesInPhase2();
  const pr = await green(EDITOR);
  github.webhooks.hold();
  pr.push({ files: { "src/edit.js": "export const edit = 2;\n" } });
  pr.ci();
  pr.comment(CONFIRM);
  github.webhooks.release();
  await settle();
  expect(pr.verdict()?.state).toBe("action_required");
});

test("a receipt in somebody else's comment is not ours", async () => {
  const { green, settle } = await notesInPhase2();
  const first = await green(EDITOR);
  const second = await green({ files: source("other") });
  second.comment(first.sticky()!, { by: "outsider" });
  second.merge();
  await settle();
  expect(second.botComments()).toEqual([]);
});

test("a failed gate takes a waiver, stays unticked, and is named in the commit", async () => {
  const { repo, settle, tickCommits } = await notesInPhase2();
  const pr = repo.openPull(EDITOR);
  pr.ci({ steps: { "npm test": "failure" } });
  await settle();
  pr.comment("/phase-gate confirm G1 G2");
  await settle();
  expect(pr.verdict()?.state).toBe("failure");
  expect(pr.sticky()).toContain("`/phase-gate waive G1`");
  pr.comment("/phase-gate waive G1 flaky, fixes #1 @maintainer");
  await settle();
  pr.merge();
  await settle();
  expect(repo.file("PLAN.md")).toContain("- [ ] `npm test` passes\n- [x] The editor feels quick");
  expect(tickCommits()[0]?.message).toMatch(
    /^Phase-Gate-Waived: G1 .*by maintainer \(flaky, fixes # 1 @ maintainer\)$/m,
  );
});

test("a confirmation after the merge releases the ticks", async () => {
  const { repo, green, settle } = await notesInPhase2();
  const pr = await green(EDITOR);
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S1", "S2"]);
  pr.comment(CONFIRM);
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S1", "S2", "E1", "E2"]);
});

test("stage 2 waits while stage 1 fails, and a waiver of the finding lets it run", async () => {
  const { green, settle } = await shop();
  const files = {
    ...CART,
    "src/catalogue.js": "export const priceOf = () => 1;\n",
    "test/cart.test.js": 'test.only("adds", () => assert.ok(1));\n',
  };
  const pr = await green({ body: "Phase: 02", files });
  expect(pr.sticky()).toContain("boundary-crossed");
  expect(pr.sticky()).not.toContain("focused-test");
  pr.comment("/phase-gate waive boundary-crossed agreed with the owner");
  await settle();
  expect(pr.sticky()).toContain("focused-test");
});

test("an approval counts for the changes that it saw, and not when it is the author's own", async () => {
  const { repo, green, settle } = await shop({ [CONFIG]: "approvals: 1\n" });
  const pr = await green({ body: "Phase: 02", files: CART, by: "contributor" });
  const after = async (change: () => unknown) => {
    change();
    pr.ci();
    await settle();
    return pr.verdict()?.state;
  };
  expect(pr.verdict()?.state).toBe("failure");
  expect(await after(() => pr.review("APPROVED"))).toBe("success");
  repo.commit({ files: { "NOTES.txt": "moved on\n" } });
  expect(await after(() => pr.rebase({ by: "contributor" }))).toBe("success");
  expect(
    await after(() =>
      pr.push({ files: { "src/cart.js": "export const add = 2;\n" }, by: "contributor" }),
    ),
  ).toBe("failure");
});

test("a waiver in the second in which its id passes to another gate does not cover that gate", async () => {
  const { github, repo, green, settle } = await notesInPhase2();
  const pr = await green(EDITOR);
  github.clock.advance(60);
  github.clock.frozen = true;
  github.fault({
    on: /^PATCH .*issues\/comments/,
    before: () => pr.comment("/phase-gate waive G2 no phone at hand"),
  });
  const replaceGate = (text: string) => text.replace(/The editor feels.*/, "Legal has signed off");
  repo.commit({ files: { "PLAN.md": replaceGate } });
  await settle();
  expect(pr.verdict()?.state).toBe("action_required");
  expect(pr.sticky()).toContain("came before the report that it answers");
});
