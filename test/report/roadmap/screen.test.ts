import { expect, it } from "vitest";
import { memoryTree } from "../../../src/files/tree.js";
import { createPlanReader } from "../../../src/plan/reader.js";
import { nextSteps } from "../../../src/plan/roadmap/next.js";
import { readRoadmap } from "../../../src/plan/roadmap/roadmap.js";
import { type AuditedTick, renderAudit } from "../../../src/report/roadmap/audit.js";
import { renderLint } from "../../../src/report/roadmap/lint.js";
import { renderNext } from "../../../src/report/roadmap/next.js";
import { renderStatus } from "../../../src/report/roadmap/status.js";

const FOLDED = { color: false };
const ALL = { color: false, all: true };
const SCREEN = 44;

const times = <T>(length: number, make: (n: number) => T) =>
  Array.from({ length }, (_, index) => make(index + 1));
const plan = (phases: number, done: number) =>
  times(phases, (n) => `## Phase ${n}: Step ${n}\n\n- [${n <= done ? "x" : " "}] Do ${n}\n`).join(
    "\n",
  );
const roadmapOf = (files: Record<string, string>) =>
  readRoadmap(createPlanReader(), memoryTree(files), Object.keys(files));
const lengthOf = (text: string) => text.split("\n").length;

it("names the file of each one-phase plan that is ready in a folder", async () => {
  const text = "# Cart\n- [ ] Add it";
  const roadmap = await roadmapOf({ "docs/plans/a.md": text, "docs/plans/b.md": text });
  const lines = renderNext(nextSteps(roadmap), roadmap, ALL).split("\n");
  const ready = lines.filter((line) => line.includes("○"));
  expect(ready).toEqual(["  ○ 1  Cart  a.md", "  ○ 1  Cart  b.md"]);
});

it("folds the finished phases of a long plan, and --all shows them", async () => {
  const roadmap = await roadmapOf({ "PLAN.md": plan(104, 69) });
  const status = renderStatus(roadmap, FOLDED);
  expect(lengthOf(status)).toBeLessThanOrEqual(SCREEN);
  expect(status).toMatch(/^PLAN.md {2}69 done, 35 ready\n {2}○ 70 /);
  expect(status).not.toContain("Step 69");
  expect(renderStatus(roadmap, ALL).match(/Step \d+/g)).toHaveLength(104);

  expect(renderNext(nextSteps(roadmap), roadmap, FOLDED)).toContain("… 29 later phases");
  expect(renderNext(nextSteps(roadmap), roadmap, ALL).match(/Step \d+/g)).toHaveLength(35);
});

it("shows the latest open plans first, and counts the others", async () => {
  const files = times(60, (n) => [`plans/${2000 + n}-01-01.md`, plan(6, n % 2 ? 1 : 6)]);
  const roadmap = await roadmapOf(Object.fromEntries(files));
  const status = renderStatus(roadmap, FOLDED);
  const next = renderNext(nextSteps(roadmap), roadmap, FOLDED);
  for (const text of [status, next]) {
    expect(lengthOf(text)).toBeLessThanOrEqual(SCREEN);
    expect(text).toMatch(/^plans\/2059-01-01.md/);
  }
  expect(status).toContain("Not shown: 22 open plans and 30 finished plans.");
});

it("keeps only the contradicted ticks of a long audit", async () => {
  const roadmap = await roadmapOf({ "PLAN.md": plan(104, 69) });
  const ticks = times(69, (n): AuditedTick => {
    const missing = n === 50 ? ["src/gone.js"] : [];
    const phase = { id: String(n), title: "Step" };
    return {
      plan: "PLAN.md",
      phase,
      line: n,
      status: "uncommitted",
      neverExisted: missing,
      missing,
    };
  });
  const folded = renderAudit({ shallow: false, ticks }, roadmap, FOLDED);
  expect(folded).toContain("  50  ✗ the phase: src/gone.js never existed (line 50)");
  expect(lengthOf(folded)).toBeLessThan(10);
  const inManyPlans = ticks.map((tick) => ({ ...tick, plan: `plans/${tick.line}.md` }));
  const foldedPlans = renderAudit({ shallow: false, ticks: inManyPlans }, roadmap, FOLDED);
  expect(foldedPlans.match(/plans\/\d+/g)).toEqual(["plans/50"]);
  expect(renderAudit({ shallow: false, ticks }, roadmap, ALL).match(/not committed/g)).toHaveLength(
    69,
  );
});

it("puts lint's problems before its advice, and folds repeats", () => {
  const entry = (message: string, fix: string) => (line: number) => ({
    path: "P.md",
    line,
    message,
    fix,
  });
  const problems = [...times(50, entry("Twice.", "Rename it.")), entry("Cycle.", "Break it.")(99)];
  const result = { plans: 1, problems, advice: times(19, entry("No gate.", "Add one.")) };
  expect(renderLint(result).split("\n")).toEqual([
    ...times(3, (n) => `P.md:${n}: Twice.`),
    "  Rename it.",
    "  … and 47 more like these",
    "P.md:99: Cycle.",
    "  Break it.",
    ...times(3, (n) => `P.md:${n}: Advice: No gate.`),
    "  Add one.",
    "  … and 16 more like these",
    "51 problems in 1 plan.",
    "63 not shown. `--all` shows everything.",
  ]);
  expect(lengthOf(renderLint(result, true))).toBe(141);
});
