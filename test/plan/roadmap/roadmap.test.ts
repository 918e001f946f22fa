import { describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/defaults.js";
import { groupBySeries, unblockedBy } from "../../../src/plan/roadmap/roadmap.js";
import { roadmapOf } from "./roadmap-of.js";

const phase = (id: number, fields: string, box = " ") =>
  `## Phase ${id}: Part ${id}\n\n${fields}\n\n- [${box}] Work\n\n`;
const PLAN = [
  phase(1, "", "x"),
  phase(2, "**Depends on:** Phase 1"),
  phase(3, "**Depends on:** Phase 2"),
  phase(4, "**Depends on:** Phase 2, Phase 3"),
  phase(5, "**Status:** Skipped"),
  phase(6, "**Depends on:** Phase 5"),
  phase(7, "**Status:** Blocked\n**Depends on:** Phase 2"),
];
const ONE_A_FILE = Object.fromEntries(
  PLAN.map((text, index) => [`docs/PHASE_${index + 1}.md`, text.slice(1)]),
);

describe.each([
  ["one file", PLAN.join("")],
  ["a file for each phase", ONE_A_FILE],
])("a plan in %s", (_, files) => {
  it("is one series, in which only unfinished phases block", async () => {
    const [series, ...others] = groupBySeries((await roadmapOf(files)).roadmap);
    expect(others).toEqual([]);
    expect(
      series!.phases.map(({ state, blockers }) =>
        [state, ...blockers.map(({ phase }) => phase.id)].join(" "),
      ),
    ).toEqual(["done", "ready", "blocked 2", "blocked 2 3", "skipped", "ready", "blocked 2"]);
  });

  it("says that a phase unblocks those that wait for nothing else", async () => {
    const { reader, tree, phases } = await roadmapOf(files);
    expect(await unblockedBy(reader, tree, DEFAULT_CONFIG, phases[1]!)).toEqual(["3"]);
  });
});

it("names a plan that it cannot read, and reads the rest", async () => {
  const { roadmap } = await roadmapOf({ "PLAN.md": PLAN.join(""), "TODO.md": "# To do\n\0" });
  expect([roadmap.plans.length, roadmap.refused.map(({ path }) => path)]).toEqual([1, ["TODO.md"]]);
});

it.each([
  [50, ["2", "3", "4", "5", "6"]],
  [51, ["2", "3", "4"]],
])("in a series of %i files, says that the first unblocks %j", async (length, expected) => {
  const files = Array.from({ length }, (_, index) => {
    const fields = index >= 1 && index <= 5 ? "**Depends on:** Phase 1" : "";
    return [`docs/PHASE_${index + 1}.md`, phase(index + 1, fields).slice(1)];
  });
  const { reader, tree, phases } = await roadmapOf(Object.fromEntries(files));
  expect(await unblockedBy(reader, tree, DEFAULT_CONFIG, phases[0]!)).toEqual(expected);
});
