import { expect, test } from "vitest";
import { source, ticked, ticking } from "./projects.js";
import { notes, scene } from "./scenes.js";

const ADD = "C1 Add to the cart";
const planWith = (task = ADD, gates = "- [ ] `npm test` passes") =>
  `# Shop\n\n## Phase 1: Cart\n\n**Status:** Pending\n\n- [ ] ${task}\n\n### Definition of Done\n\n${gates}\n`;
const CLAIM = { body: "Phase: 1", files: source("add") };

test.each([
  ["<pre>\nadd();", "action_required"],
  ["<script>\nadd();", "action_required"],
  ["<pre>\n- [ ] An example\n</pre>", "success"],
])("a phase with %j above its gates gives %s", async (html, state) => {
  const { green } = await notes({ "PLAN.md": planWith(`${ADD}\n\n${html}`) });
  expect((await green(CLAIM)).verdict()?.state).toBe(state);
});

test.each([
  [`[ ] ${ADD}`, `✅ ${ADD}`, "failure", "failure"],
  [`[ ] ${ADD}`, `✅ ${ADD}`, "success", "success"],
  [`[ ] ${ADD}`, `[ ] ${ADD}\n  - ✅ Prices are agreed`, "failure", "success"],
  [`[x] ${ADD}`, "[x] C1 Encrypt payments", "failure", "failure"],
  [`[x] ${ADD}`, "[x] C1 Encrypt payments", "success", "success"],
  [`[x] ${ADD}`, "[x] C1 Put things in the cart", "failure", "success"],
])("rewriting %j as %j, where CI ends in %s, gives %s", async (old, now, result, state) => {
  const planOf = (line) => planWith("C2 Total the cart").replace("- [ ]", `- ${line}\n- [ ]`);
  const { repo, settle } = await notes({ "PLAN.md": planOf(old) });
  const pr = repo.openPull({ files: { ...source("add"), "PLAN.md": planOf(now) } });
  pr.ci({ steps: { "npm test": result } });
  await settle();
  expect(pr.verdict()?.state).toBe(state);
});

test.each([
  [ADD, "action_required"],
  ["C1 Make the start script executable", "success"],
])("for the task %j, a change of a file's mode alone gives %s", async (task, state) => {
  const content = "npm start\n";
  const { green } = await notes({ "PLAN.md": planWith(task), "start.sh": content });
  const pr = await green({ ...CLAIM, files: { "start.sh": { content, mode: "100755" } } });
  expect(pr.verdict()?.state).toBe(state);
});

test.each([
  ["web", "success"],
  ["api", "action_required"],
])("the plan of web, where only the tests of %s run, gives %s", async (changed, state) => {
  const filesOf = (name) => ({
    [`${name}/pyproject.toml`]: "[project]\n",
    [`${name}/main.py`]: "n = 1\n",
    [`.github/workflows/${name}.yml`]: `name: ${name}
on: { pull_request: { paths: ["${name}/**"] } }
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - { run: pytest, working-directory: ${name} }
`,
  });
  const plan = planWith(ADD, "- [ ] All tests pass");
  const files = { ...filesOf("web"), ...filesOf("api"), "web/PLAN.md": plan };
  const { green } = await scene({ files });
  const pr = await green({ ...CLAIM, files: { [`${changed}/cart.py`]: "n = 2\n" } });
  expect(pr.verdict()?.state).toBe(state);
});

const WATCHED = planWith(ADD, "- [ ] `npm test` passes\n- [ ] After merge: no new errors");

test("a gate for after the merge keeps its phase open, until a follow-up confirms it", async () => {
  const { repo, green, settle } = await notes({ "PLAN.md": WATCHED });
  const pr = await green(CLAIM);
  expect(pr.verdict()?.state).toBe("success");
  expect(pr.sticky()).toContain("only be met after the merge");
  expect(pr.sticky()).not.toContain("marks Phase 1 done");
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["C1"]);
  expect(repo.file("PLAN.md")).toContain("Pending");

  const followUp = await green({ ...CLAIM, files: source("banner") });
  expect(followUp.verdict()?.state).toBe("action_required");
  followUp.comment("/phase-gate confirm G2");
  await settle();
  followUp.merge();
  await settle();
  expect(repo.file("PLAN.md")).toContain("[x] After merge");
  expect(repo.file("PLAN.md")).not.toContain("Pending");
});

test.each([
  ["ticks it", "[ ] After", "[x] After"],
  ["marks the phase done", "Pending", "Done"],
  ["only now puts it off", "Looks right", "After merge: looks right"],
])("a gate for after the merge is due in a pull request that %s", async (_, old, now) => {
  const plan = old === "Looks right" ? `${WATCHED}- [ ] ${old}\n` : WATCHED;
  const { green } = await notes({ "PLAN.md": plan });
  const edit = (text) => ticking("C1")(text).replace(old, now);
  const pr = await green({ files: { ...source("add"), "PLAN.md": edit } });
  expect(pr.verdict()?.state).toMatch(/action_required|failure/);
});
