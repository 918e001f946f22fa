import { structuredPatch } from "diff";
import { describe, expect, test } from "vitest";
import { memoryTree, readText } from "../../src/files/tree.js";
import { logPaths, mayBeCompanion } from "../../src/plan/companion-paths.js";
import { applyProgress } from "../../src/plan/progress/apply.js";
import { applied, finishing, fixtureFiles, reader } from "./plans.js";

const FORMATS = [
  ["sdd-workflow", "docs/PHASE_02.md", "02"],
  ["superplan", "docs/cart-plan.md", "2A"],
  ["phase-spec", "docs/phases/PHASEB.md", "B"],
  ["ai-factory", ".ai-factory/plans/feature-export.md", "2"],
  ["todo", "docs/todo.md", "1"],
  ["task-board", "docs/task/004-export-invoices.md", "004"],
  ["milestone", "docs/plans/search/milestone-2.md", "2"],
  ["phase-folders", "plans/alerts/implementation-state.md", "1"],
  ["phase-files", "plans/search/phase-02-ranking.md", "02"],
  ["intent", ".claude/session-intent.md", "1"],
  ["cmon", "docs/plans/2026-01-05-ingest-plan.md", "2"],
  ["apex", ".apex/tasks/rate-limit.md", "rate-limit"],
  ["spec-kit", "specs/007-bookmarks/tasks.md", "2"],
  ["kiro", ".kiro/specs/albums/tasks.md", "2"],
  ["openspec", "openspec/changes/add-chart/tasks.md", "2"],
  ["gsd", ".planning/ROADMAP.md", "2"],
  ["superpowers", "docs/superpowers/plans/2026-01-05-retention.md", "1"],
  ["humanlayer", "thoughts/shared/plans/2026-01-05-markers.md", "1"],
  ["conductor", "conductor/tracks/health/plan.md", "2"],
  ["bmad", "docs/stories/1.2.story.md", "1.2"],
  ["backlog-md", "backlog/tasks/shop-12 - Save-carts.md", "SHOP-12"],
  ["ccpm", ".claude/epics/checkout/14.md", "14"],
  ["exec-plan", "docs/execplans/2-1-gift-cards.md", "1"],
  ["cursor", ".cursor/plans/wish_lists_4f2a9c1d.plan.md", "1"],
  ["task-master", ".taskmaster/tasks/tasks.json", "2"],
  ["gsd-workstream", ".planning/workstreams/pay/ROADMAP.md", "1"],
];

const facts = (label, values) => values.map((value) => `    ${label} ${value}`);
const fileFacts = (files) =>
  facts(
    "file",
    files.map(({ pattern, action, origin }) => `${pattern} (${action}, ${origin})`),
  );

function readingLines({ phases, approval, problems }) {
  return [
    ...(approval ? [`approved by ${approval.by}`] : []),
    ...phases.flatMap(({ id, title, status, dependsOn, files, boundaries, items }) => [
      `phase ${id} (${status}) ${title}`,
      ...facts("after", dependsOn),
      ...fileFacts(files),
      ...facts(
        "boundary",
        boundaries.map(({ pattern, text }) => pattern ?? `in prose: ${text}`),
      ),
      ...items.flatMap((item) => [
        `  ${item.done ? "done" : "open"} ${item.shared ? "shared " : ""}${item.role} ${item.id}: ${item.text}`,
        ...facts("runs", item.command ? [item.command] : []),
        ...facts("after", item.dependsOn),
        ...fileFacts(item.files),
      ]),
    ]),
    ...problems.map(({ line, message }) => `problem at ${line}: ${message}`),
  ];
}

function diffLines(path, before, after) {
  return [
    path,
    ...structuredPatch(path, path, before, after, "", "", { context: 0 }).hunks.flatMap(
      ({ lines }) => lines,
    ),
  ];
}

describe.each(FORMATS)("%s", (format, path, id) => {
  const files = fixtureFiles(format === "sdd-workflow" ? "shop" : `plans/${format}`);
  const tree = memoryTree(files);

  test("is discovered, and its companions are not", async () => {
    const { sources } = await reader.read(tree, path);
    const companions = sources.filter(
      (source) => source !== path && !source.endsWith("ROADMAP.md"),
    );
    expect(reader.discover(tree)).toContain(path);
    expect(reader.discover(tree).filter((found) => companions.includes(found))).toEqual([]);
    for (const source of sources)
      expect(reader.affectedBy([path, "other/PLAN.md"], [source])).toEqual([path]);
  });

  test("has companions and logs that are known by their paths alone", async () => {
    const { sources } = await reader.read(tree, path);
    const others = [...sources, ...logPaths(path)].filter((source) => source !== path);
    expect(others.filter((source) => !mayBeCompanion(source))).toEqual([]);
  });

  test("gives the expected roles, commands, files and dependencies, and the expected diff when finished", async () => {
    const { edits, notes } = await applyProgress(reader, tree, await finishing(tree, path, id));
    const diff = [...edits].flatMap(([file, bytes]) =>
      diffLines(file, files[file], Buffer.from(bytes).toString()),
    );
    const lines = [
      ...readingLines(await reader.read(tree, path)),
      "",
      `finishing phase ${id}`,
      ...diff,
      ...notes,
      "",
    ];
    await expect(lines.join("\n")).toMatchFileSnapshot(`../fixtures/plans/${format}.txt`);
  });

  test("is found by its phase id", async () => {
    expect((await reader.withPhase(tree, [path], id)).map((plan) => plan.path)).toEqual([path]);
  });

  test("is done once finished, stays as it is when finished again, and is restored by an untick", async () => {
    const progress = await finishing(tree, path, id);
    const ticked = await applied(tree, progress);
    const { phases } = await reader.read(ticked, path);
    expect(phases.find((phase) => phase.id === id).status).toBe(
      format === "intent" ? "open" : "done",
    );
    expect((await applyProgress(reader, ticked, progress)).edits.size).toBe(0);

    const restored = await applied(ticked, { ...progress, done: false }, tree);
    for (const [file, text] of Object.entries(files))
      expect(await readText(restored, file)).toBe(text);
  });
});
