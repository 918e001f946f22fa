import { expect, test } from "vitest";
import { CONFIG, NOTES, source, ticked, ticking } from "./projects.js";
import { notes, scene } from "./scenes.js";

const planWith = (...tasks: string[]) => `# Shop

## Phase 1: Cart

${tasks.map((task) => `- [ ] ${task}\n`).join("")}
### Definition of Done

- [ ] \`npm test\` passes

## Phase 2: Receipts

- [ ] R1 Print a receipt
`;
const ADD = "C1 Add to the cart in `src/add.js`";
const TOTAL = "C2 Total the cart";
const VAGUE = planWith("C1 Add to the cart", TOTAL);
const CLAIM = { body: "Phase: 1", files: source("add") };

test.each([
  ["an empty diff", { body: "Phase: 1", files: {} }],
  ["a README typo", { body: "Phase: 1", files: { "README.md": "# The shop\n" } }],
  ["a changelog line", { files: { "PLAN.md": ticking("C1", "C2"), "CHANGELOG.md": "- Cart\n" } }],
  ["a spec line", { files: { "PLAN.md": ticking("C1", "C2"), "specs/cart/spec.md": "A cart.\n" } }],
])("%s earns ticks only on a writer's word", async (_, pull) => {
  const { repo, green, settle } = await notes({ "PLAN.md": VAGUE });
  const pr = await green(pull);
  expect(pr.verdict()?.state).toBe("action_required");
  pr.comment("/phase-gate confirm G2");
  await settle();
  pr.merge();
  await settle();
  expect(pr.verdict()?.state).toBe("success");
  expect(ticked(repo.file("PLAN.md"))).toEqual(["C1", "C2"]);
});

test("a documentation task whose file changed needs nobody", async () => {
  const { green } = await notes({ "PLAN.md": planWith("C1 Describe the cart in `docs/cart.md`") });
  const pr = await green({ body: "Phase: 1", files: { "docs/cart.md": "# The cart\n" } });
  expect(pr.verdict()?.state).toBe("success");
});

test("with no CI at all, a partial tick waits for a writer", async () => {
  const { repo, settle } = await scene({ files: { "PLAN.md": planWith(ADD, TOTAL) } });
  const pr = repo.openPull({ files: { ...source("add"), "PLAN.md": ticking("C1") } });
  await settle();
  expect(pr.verdict()?.state).toBe("action_required");
  pr.comment("/phase-gate confirm G2");
  await settle();
  expect(pr.verdict()?.state).toBe("success");
});

test.each([
  ["", []],
  ["/phase-gate confirm G2", ["C1", "C2"]],
  ["/phase-gate waive G2 legal is away", ["C1"]],
])("a task for a person, answered with %j, leaves %j ticked", async (answer, expected) => {
  const plan = planWith(ADD, "C2 Get sign-off from legal");
  const { repo, green, settle } = await notes({ "PLAN.md": plan });
  const pr = await green(CLAIM);
  expect(pr.verdict()?.state).toBe("action_required");
  if (answer) pr.comment(answer);
  await settle();
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(expected);
});

test("a task for a person that the pull request ticks itself is not deferred", async () => {
  const plan = planWith(ADD, "C2 Manually test the cart on a phone", "C3 Empty the cart");
  const { green } = await notes({ "PLAN.md": plan });
  const pr = await green({ files: { ...source("add"), "PLAN.md": ticking("C1", "C2") } });
  expect(pr.verdict()?.state).toBe("action_required");
});

test("a claim of the phase leaves out a task that the pull request calls blocked", async () => {
  const { repo, green, settle } = await notes({ "PLAN.md": planWith(ADD, TOTAL) });
  const remark = (text: string) => text.replace(TOTAL, `${TOTAL} — BLOCKED: no prices yet`);
  const pr = await green({ ...CLAIM, files: { ...CLAIM.files, "PLAN.md": remark } });
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["C1"]);
});

test.each([
  ["the task that holds it", planWith(ADD, "C2 After merge:\n  - [ ] C3 Run the backfill"), "1"],
  ["its phase", planWith(ADD).replace("Receipts", "Post-merge"), "1-2"],
])("work is known to follow the merge by %s", async (_, plan, phases) => {
  const { repo, green, settle } = await notes({ "PLAN.md": plan });
  const pr = await green({ ...CLAIM, body: `Phase: ${phases}` });
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["C1"]);
});

test.each([
  ["an optional task", planWith(ADD, "X1 Add coupons (optional)"), "failure"],
  ["a box beside the phases", `${VAGUE}\n## Future work\n\n- [ ] X1 Add coupons\n`, "failure"],
  ["a question", `${VAGUE}\n## Open questions\n\n- [ ] X1 Are there coupons?\n`, "success"],
])("ticking only %s on red CI", async (_, plan, state) => {
  const { repo, settle } = await notes({ "PLAN.md": plan });
  const pr = repo.openPull({ files: { ...source("coupon"), "PLAN.md": ticking("X1") } });
  pr.ci({ steps: { "npm test": "failure" } });
  await settle();
  expect(pr.verdict()?.state).toBe(state);
});

test("rewording a task for a person does not spare it the confirmation", async () => {
  const { green } = await notes({
    "PLAN.md": planWith(ADD, "C2 Manually test the cart on a phone"),
  });
  const reword = (text: string) => ticking("C1", "C2")(text).replace("Manually test", "Test");
  const pr = await green({ files: { ...source("add"), "PLAN.md": reword } });
  expect(pr.verdict()?.title).toContain("1 gate needs a person");
});

test("work for after the merge neither blocks it nor is ticked, until a follow-up is confirmed", async () => {
  const plan = planWith(ADD, "C2 After merge: announce the cart");
  const { repo, green, settle } = await notes({ "PLAN.md": plan });
  const pr = await green(CLAIM);
  expect(pr.verdict()?.state).toBe("success");
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["C1"]);

  const followUp = await green({ body: "Phase: 1", files: source("banner") });
  expect(followUp.verdict()?.state).toBe("action_required");
  followUp.comment("/phase-gate confirm G2");
  await settle();
  followUp.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["C1", "C2"]);
});

test.each([
  ["at the end", ""],
  ["before another listing", "\n```sh\nnpm start\n```\n"],
])("a fence left open %s keeps its phase from finishing, until it is closed", async (_, rest) => {
  const plan = `# Shop\n\n## Phase 1: Cart\n\n- [ ] ${ADD}\n\n\`\`\`js\nadd();\n\n- [ ] ${TOTAL}\n${rest}`;
  const { repo, green, settle } = await notes({ "PLAN.md": plan });
  const pr = await green(CLAIM);
  expect(pr.verdict()?.state).toBe("action_required");
  expect(pr.sticky()).toContain("on line 7 of `PLAN.md` is never closed");
  pr.edit({ body: "Phase: 1 C1" });
  pr.push({ files: { "PLAN.md": plan.replace("add();\n", "add();\n```\n") } });
  pr.ci();
  await settle();
  expect(pr.verdict()?.state).toBe("success");
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual(["C1"]);
});

test.each([
  ["", "dependabot[bot]", "success"],
  ["", "renovate[bot]", "success"],
  ["", "contributor", "failure"],
  ["exempt_authors: [Contributor]", "contributor", "success"],
  ["exempt_authors: []", "dependabot[bot]", "failure"],
])("under `require_link` and %j, an unlinked PR by %s gives %s", async (setting, by, state) => {
  const { green } = await scene({
    files: { ...NOTES, [CONFIG]: `require_link: true\n${setting}` },
  });
  const pr = await green({ by, files: source("bump") });
  expect(pr.verdict()?.state).toBe(state);
});
