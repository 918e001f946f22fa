import { expect, test } from "vitest";
import { NOTES, PLAN, source, ticked, ticking } from "./projects.js";
import { notes, scene } from "./scenes.js";

const BOTH = source("save", "load");
const GATE = "\n### Definition of Done\n\n- [ ] `npm test` passes\n";
const plan = (...tasks: string[]) =>
  `# Notes\n\n## Phase 1: Storage\n\n${tasks.map((task) => `- ${task}\n`).join("")}${GATE}`;
const replacing = (old: string, now: string) => ({
  "PLAN.md": (text: string) => text.replace(old, now),
});
/** GitHub's description rejects the brackets in a bot's own commit address. */
const notesWithBots = () => scene({ files: NOTES, validate: false });
const done = (text = "") => [...text.matchAll(/- \[x\] (.*)/g)].map(([, words]) => words);

test.each([
  ["one phase", plan("[x] Write tests", "[ ] Save a note", "[ ] Write tests")],
  ["two phases", `${plan("[x] Write tests")}\n## Phase 2: Editor\n\n- [ ] Write tests\n${GATE}`],
])("a tick on a text that is repeated in %s is judged, and taken back", async (_, text) => {
  const { repo, settle } = await notes({ "PLAN.md": text });
  const files = { ...source("save"), ...replacing("[ ] Write tests", "[x] Write tests") };
  const pr = repo.openPull({ files });
  pr.ci({ steps: { "npm test": "failure" } });
  await settle();
  expect(pr.verdict()?.state).toBe("failure");
  pr.merge();
  await settle();
  expect(repo.file("PLAN.md")).toBe(text);
});

test.each([
  ["renumbers it", "T002 Laod a note", "T003 Laod a note"],
  ["mends its typo", "T002 Laod a note", "T002 Load a note"],
  ["does both", "T002 Laod a note", "T003 Load a note"],
  ["mends the typo of a task with no id", "Laod a note", "Load a note"],
])("a claim follows its task when the target %s", async (_, old, now) => {
  const { repo, green, settle } = await notes({ "PLAN.md": plan("[ ] Save it", `[ ] ${old}`) });
  const pr = await green({ body: `Phase: 1 ${old.startsWith("T") ? "T002" : 2}`, files: BOTH });
  repo.commit({ files: replacing(old, now) });
  await settle();
  pr.merge();
  await settle();
  expect(done(repo.file("PLAN.md"))).toEqual([now]);
});

test.each([
  ["the description", { body: "Phase: 1 S2" }],
  ["a subject", { message: "feat(phase-1): S2 load" }],
])("an id that %s claims ticks nothing once it names other work", async (_, claim) => {
  const { repo, green, settle } = await notes();
  const pr = await green({ ...claim, files: BOTH });
  repo.commit({ files: replacing("Load a note in `src/load.js`", "Encrypt a note") });
  await settle();
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual([]);
  expect(pr.sticky()).toContain("given that id to other work");
});

test("an id that changes hands while the merge waits for CI stays open", async () => {
  const { repo, settle } = await notes();
  const pr = repo.openPull({ body: "Phase: 1", files: BOTH });
  const ci = pr.ci({ status: "in_progress" });
  await settle();
  pr.merge();
  repo.commit({ files: replacing("Load a note in `src/load.js`", "Encrypt a note") });
  ci.finish();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S1"]);
  expect(pr.sticky()).toContain("no longer the work that was claimed");
});

test.each([
  ["Phase: 1 S1", "feat(phase-1): S2 load", ["S1"]],
  ["", "feat(phase-1): S2 load", ["S1", "S2"]],
  ["", "feat(phase-1): S2 skip empty notes", ["S1", "S2"]],
  ["", "chore(phase-1): S2 deferred to the next PR", ["S1"]],
  ["", "chore(phase-1): postpone loading (S2)", ["S1"]],
  ["", "feat(phase-1): S2 load, drop S1", ["S2"]],
])("the description %j and a last subject %j tick %j", async (body, message, expected) => {
  const { repo, settle } = await notes();
  const first = { message: "feat(phase-1): S1 save", files: source("save") };
  const pr = repo.openPull({ title: "Storage", body, ...first });
  pr.push({ message, files: source("load") });
  pr.ci();
  await settle();
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(expected);
});

test.each([
  ["Phase: 1", "Phase: 1 S1", ["S1"]],
  ["Phase: 1 S1", "Phase: 1", ["S1"]],
  ["Phase: 1", "No claim after all", []],
])("%j, edited to %j unseen around the merge, ticks %j", async (body, edited, expected) => {
  const { github, repo, green, settle } = await notes();
  const pr = await green({ body, files: BOTH });
  github.webhooks.hold();
  pr.edit({ body: edited });
  pr.merge();
  github.webhooks.release();
  await settle();
  pr.edit({ body: "Phase: 1" });
  pr.comment("/phase-gate");
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(expected);
});

test.each([
  ["asks", source("save"), "failure", []],
  ["is the open one, given its file", source("connect"), "success", ["C1"]],
])("a phase that one plan has finished and another has open %s", async (_, files, state, ids) => {
  const path = "specs/007-chat/tasks.md";
  const { repo, green, settle } = await notes({
    "PLAN.md": ticking("S1", "S2", "npm")(PLAN).replace("⬜ Pending", "✅ Done   "),
    [path]: `# Chat\n\n## Phase 1: Rooms\n\n- [ ] C1 Join a room in \`src/connect.js\`\n${GATE}`,
  });
  const pr = await green({ body: "Phase: 1", files });
  expect(pr.verdict()?.state).toBe(state);
  pr.merge();
  await settle();
  expect(ticked(repo.file(path))).toEqual(ids);
});

test.each([
  ["maintainer", ["S1"]],
  ["merger[bot]", []],
])("a bot's pull request that %s merges ticks %j", async (by, expected) => {
  const { repo, green, settle } = await notesWithBots();
  const pr = await green({ by: "agent[bot]", body: "Phase: 1 S1", files: BOTH });
  pr.merge({ by });
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(expected);
});

test("a merge does not accept what a bot claims after the comment was written", async () => {
  const { github, repo, green, settle } = await notesWithBots();
  const by = "agent[bot]";
  const pr = await green({ by, message: "feat(phase-1): S1 save", files: source("save") });
  github.webhooks.hold();
  pr.push({ by, message: "feat(phase-1): S2 load", files: source("load") });
  pr.ci();
  pr.merge();
  github.webhooks.release();
  await settle();
  pr.comment("/phase-gate");
  await settle();
  expect(ticked(repo.file("PLAN.md"))).not.toContain("S2");
});

test.each([
  ["before", ["S1", "S2"]],
  ["after", []],
])("a writer's label that is added unseen %s the merge ticks %j", async (when, expected) => {
  const { github, repo, green, settle } = await notes();
  const pr = await green({ by: "outsider", files: BOTH });
  github.webhooks.hold();
  if (when === "before") pr.label("phase:1");
  pr.merge();
  if (when === "after") pr.label("phase:1");
  github.webhooks.release();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(expected);
});

test("a tracking issue that is closed under the repository's former name keeps its claim", async () => {
  const { repo, green, settle } = await notes();
  const issue = repo.openIssue({ title: "Storage", labels: ["phase:1"] });
  await settle();
  const pr = await green({ body: `Closes ${repo.name}#${issue.number}`, files: BOTH });
  // This is how the description reads once the repository has another name.
  pr.edit({ body: `Closes former/name#${issue.number}` });
  await settle();
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S1", "S2"]);
});

test("commands after a comment's twentieth are said to be unread", async () => {
  const { green, settle } = await notes();
  const pr = await green({ files: BOTH });
  pr.comment("/phase-gate 1 S1\n".repeat(22));
  await settle();
  expect(pr.sticky()).toMatch(/Only the first 20 of that comment.s 22 commands/);
});

test("a claim stays with its twin when lines are added above both", async () => {
  const tasks = ["[ ] Write tests", "[ ] Save a note", "[ ] Write tests"];
  const { repo, green, settle } = await notes({ "PLAN.md": plan(...tasks) });
  const pr = await green({ body: "Phase: 1 3", files: source("save") });
  const added = ["[ ] Pick a store", "[ ] Pick a format"];
  repo.commit({ files: { "PLAN.md": plan(...added, ...tasks) } });
  await settle();
  pr.merge();
  await settle();
  expect(repo.file("PLAN.md")).toBe(plan(...added, ...tasks.slice(0, 2), "[x] Write tests"));
});

test("a twin that a pull request adds below two others is a task of its own", async () => {
  const tasks = ["[ ] Write tests", "[ ] Write tests"];
  const { repo, green, settle } = await notes({ "PLAN.md": plan(...tasks) });
  const files = { ...source("save"), "PLAN.md": plan(...tasks, "[ ] Write tests") };
  const pr = await green({ body: "Phase: 1", files });
  pr.merge();
  await settle();
  expect(repo.file("PLAN.md")?.match(/\[x\] Write tests/g)).toHaveLength(3);
});

test("an edit to `Phase: all` at the merge keeps a claim in a phase that is marked done", async () => {
  const { repo, green, settle } = await notes({ "PLAN.md": PLAN.replace("⬜ Pending", "✅ Done") });
  const pr = await green({ body: "Phase: 1 S1", files: source("save") });
  pr.merge();
  pr.edit({ body: "Phase: all" });
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S1"]);
});

test.each(["before", "after"])(
  "a claim stays with a twin that is reworded %s the merge, as another twin comes",
  async (when) => {
    const start = ["[ ] S1 Write tests", "[ ] S2 Save a note"];
    const { repo, settle } = await notes({ "PLAN.md": plan(...start, "[ ] S3 Write tests") });
    const pr = repo.openPull({ body: "Phase: 1 S3", files: source("save") });
    await settle();
    if (when === "after") pr.merge();
    const edited = plan(...start, "[ ] S3 Write more tests", "[ ] S4 Write tests");
    repo.commit({ files: { "PLAN.md": edited } });
    await settle();
    if (when === "before") pr.merge();
    pr.ci();
    await settle();
    expect(ticked(repo.file("PLAN.md"))).toEqual(["S3"]);
  },
);

test("a claim does not pass to the task whose words its pull request took", async () => {
  const tasks = (second: string) => plan("[ ] S1 Write more tests", `[ ] S2 ${second}`);
  const { repo, settle } = await notes({ "PLAN.md": tasks("Write tests") });
  const files = { ...source("save"), "PLAN.md": tasks("Write more tests") };
  const pr = repo.openPull({ body: "Phase: 1 S2", files });
  pr.merge();
  repo.commit({ files: { "PLAN.md": tasks("Write more unit tests") } });
  pr.ci();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["S2"]);
});
