import { expect, test } from "vitest";
import { PLAN, source, ticked, WORKFLOW } from "./projects.js";
import { notes } from "./scenes.js";

const SUITE = "test/save.test.js";
const KEEPS = 'test("keeps a note", () => {\n  expect(save("a")).toBe(1);\n});\n';
const REFUSES = 'test("refuses a blank", () => {\n  expect(() => save("")).toThrow();\n});\n';
const config = (settings) => `export default { test: { ${settings} } };\n`;
const FLOOR = "coverage: { thresholds: { lines: 90 } }";
const PROJECT = {
  "package.json": '{ "scripts": { "test": "vitest run --coverage" } }\n',
  "vitest.config.js": config(FLOOR),
  "tsconfig.json": '{ "compilerOptions": { "strict": true } }\n',
  [SUITE]: KEEPS + REFUSES,
};

async function open(files, project = {}) {
  const { green, ...scene } = await notes({ ...PROJECT, ...project });
  const pr = await green({ body: "Phase: 1", files: { ...source("save", "load"), ...files } });
  return { ...scene, pr, comment: pr.botComments()[0]?.body };
}

test.each([
  ["deletes a test", { [SUITE]: KEEPS }],
  ["deletes a test file", { [SUITE]: null }],
  ["comments out an assertion", { [SUITE]: KEEPS + REFUSES.replace("expect", "// expect") }],
  ["loosens a checker that proves no gate", { "tsconfig.json": '{ "compilerOptions": {} }\n' }],
])("a PR that %s is warned, and not held", async (_, files) => {
  const { pr, comment } = await open(files);
  expect(comment).toContain("tests-weakened");
  expect(pr.verdict()?.state).toBe("success");
});

test.each([
  ["excludes tests", config(`${FLOOR}, exclude: ["${SUITE}"]`)],
  ["lowers a threshold", config(FLOOR.replace("90", "10"))],
])("a PR that %s redefines the gate, and its merge ticks nothing", async (_, loosened) => {
  const { pr, comment, repo, settle } = await open({ "vitest.config.js": loosened });
  expect(comment).toContain("tests-weakened");
  expect(comment).toContain("which this gate rests on");
  expect(pr.verdict()?.state).toBe("action_required");
  pr.merge();
  await settle();
  expect(ticked(repo.file("PLAN.md"))).toEqual([]);
});

test("a deleted test redefines a gate that names its file", async () => {
  const { pr, comment } = await open(
    { [SUITE]: KEEPS },
    {
      "PLAN.md": PLAN.replace("npm test", `npx vitest run ${SUITE}`),
      ".github/workflows/ci.yml": WORKFLOW.replace("npm test", `npx vitest run ${SUITE}`),
    },
  );
  expect(comment).toContain("which this gate rests on");
  expect(pr.verdict()?.state).toBe("action_required");
});

test("a PR that moves a test and raises a threshold is not warned", async () => {
  const { pr, comment } = await open({
    [SUITE]: KEEPS,
    "test/blank.test.js": REFUSES,
    "vitest.config.js": config(FLOOR.replace("90", "95")),
  });
  expect(comment).not.toContain("tests-weakened");
  expect(pr.verdict()?.state).toBe("success");
});
