import { expect, test } from "vitest";
import { source, ticked } from "./projects.js";
import { notes } from "./scenes.js";

const METHODS = ["merge", "squash", "rebase"] as const;
const RED = { steps: { "npm test": "failure" } } as const;

/** A parent that claims S1, and on its branch a child that claims S2. */
async function stack(childOptions = {}) {
  const scene = await notes();
  const parent = await scene.green({ branch: "save", body: "Phase: 1 S1", files: source("save") });
  const claim = { base: "save", body: "Phase: 1 S2", files: source("load") };
  const child = scene.repo.openPull({ ...claim, ...childOptions });
  const ticks = () => ticked(scene.repo.file("PLAN.md"));
  const steps = async (...actions: (() => unknown)[]) => {
    for (const action of actions) {
      action();
      await scene.settle();
    }
  };
  return { ...scene, parent, child, ticks, steps };
}
type Stack = Awaited<ReturnType<typeof stack>>;

test.each(METHODS.flatMap((first) => METHODS.map((second) => [first, second] as const)))(
  "a child's claim travels through its %s and its parent's %s",
  async (first, second) => {
    const { parent, child, ticks, steps, tickCommits } = await stack();
    await steps(child.ci.bind(child), () => child.merge({ method: first }), parent.ci.bind(parent));
    expect(ticks()).toEqual([]);
    await steps(() => parent.merge({ method: second }));
    expect(ticks()).toEqual(["S1", "S2"]);
    const messages = tickCommits().map(({ message }) => message);
    expect(messages.join()).toContain(`Phase-Gate-PR: ${child.number}`);
  },
);

test.each([
  ["its CI was red", {}, RED, () => {}],
  ["no writer accepted it", { by: "outsider" }, {}, () => {}],
  ["it was reverted on the way", {}, {}, ({ child }: Stack) => child.revert().merge()],
  [
    "its files were deleted on the way",
    {},
    {},
    ({ parent }: Stack) => parent.push({ files: { "src/load.js": null } }),
  ],
])("a child's claim is not ticked when %s", async (_, options, ci, onTheWay) => {
  const scene = await stack(options);
  const { parent, child, ticks, steps } = scene;
  await steps(
    () => child.ci(ci),
    () => child.merge(),
    () => onTheWay(scene),
    () => parent.ci(),
    () => parent.merge({ method: "squash" }),
  );
  expect(ticks()).toEqual(["S1"]);
});

test("a child's claim waits for its parent's red CI to pass", async () => {
  const { parent, child, ticks, steps } = await stack();
  child.ci();
  await steps(() => child.merge());
  const ci = parent.ci(RED);
  await steps(() => parent.merge());
  expect([ticks(), child.sticky()]).toEqual([[], expect.stringContaining("which carried")]);
  await steps(() => ci.rerun());
  expect(ticks()).toEqual(["S1", "S2"]);
});

test("a child that is merged after its parent has left ticks nothing", async () => {
  const { parent, child, ticks, steps, app } = await stack();
  child.ci();
  await steps(
    () => parent.merge({ method: "squash" }),
    () => child.merge(),
  );
  await app.sweep();
  expect(ticks()).toEqual(["S1"]);
});

test.each(["merge", "squash"] as const)(
  "reverting the parent's %s unticks both",
  async (method) => {
    const { parent, child, ticks, steps } = await stack();
    child.ci();
    await steps(
      () => child.merge(),
      () => parent.ci(),
      () => parent.merge({ method }),
    );
    expect(ticks()).toEqual(["S1", "S2"]);
    await steps(() => parent.revert().merge());
    expect(ticks()).toEqual([]);
  },
);

async function develop(count: number) {
  const ids = Array.from({ length: count }, (_, index) => `T${index + 1}`);
  const tasks = ids.map((id) => `- [ ] ${id} Write \`src/${id}.js\`\n`).join("");
  const scene = await notes({
    "PLAN.md": `# Notes\n\n## Phase 1: All\n\n${tasks}\n### Definition of Done\n\n- [ ] \`npm test\` passes\n`,
  });
  scene.repo.createBranch("develop", scene.repo.tip());
  for (const id of ids) {
    const pr = await scene.green({ base: "develop", body: `Phase: 1 ${id}`, files: source(id) });
    pr.merge({ method: "squash" });
    await scene.settle();
  }
  scene.github.clock.advance(10 * 24 * 60 * 60);
  return scene;
}

test.each(METHODS)("a release by %s ticks all its claims in one commit", async (method) => {
  const { repo, green, settle, tickCommits } = await develop(3);
  const release = await green({ branch: "develop", title: "Release" });
  release.merge({ method });
  await settle();
  expect(repo.file("PLAN.md")).not.toContain("[ ] T");
  expect(tickCommits().filter(({ message }) => message.includes("items=T"))).toHaveLength(1);
  expect(repo.file("PLAN.md")).toContain("[x] `npm test`");
});

test("a release to a protected target is proposed in one commit, and each comment judges only its own", async () => {
  const { github, repo, green, settle } = await develop(3);
  repo.protect("main", "ruleset");
  const release = await green({ branch: "develop", title: "Release" });
  release.merge();
  await settle();
  const [first, , last, , tickPull] = repo.pulls();
  expect(tickPull?.verdict()?.state).toBe("success");
  expect(repo.file("PLAN.md", "phase-gate/ticks")).not.toContain("[ ]");
  expect(repo.commits("phase-gate/ticks")).toHaveLength(repo.commits().length + 1);

  const { requests } = await github.measure(async () => {
    last!.comment("/phase-gate");
    await settle();
  });
  expect(requests.filter(({ path }) => path.includes(first!.head))).toEqual([]);
  expect(last!.sticky()).toContain(`#${tickPull!.number}`);
});

test("a release that is pushed with no pull request brings its claims too", async () => {
  const { repo, settle } = await develop(2);
  repo.createBranch("main", repo.tip("develop"));
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["T1", "T2"]);
});

test("a release costs a few requests for each pull request in it", async () => {
  const count = 6;
  const { github, green, settle } = await develop(count);
  const release = await green({ branch: "develop", title: "Release" });
  const { costing } = await github.measure(async () => {
    release.merge();
    await settle();
  });
  expect(costing).toBeLessThan(30 + 12 * count);
});

test("an ordinary merge reads nothing of the pull requests that wait on another branch", async () => {
  const { github, green, settle } = await develop(1);
  const pr = await green({ files: source("typo") });
  const { requests } = await github.measure(async () => {
    pr.merge({ method: "squash" });
    await settle();
  });
  const paths = requests.map(({ path }) => path);
  expect(paths.filter((path) => /\/(?:issues|pulls)\/1\b/.test(path))).toEqual([]);
  expect(paths.filter((path) => path.includes("/compare/"))).toHaveLength(1);
});
