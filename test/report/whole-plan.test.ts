import { describe, expect, it } from "vitest";
import { readBoxes } from "../../src/report/comment/checklist.js";
import { fitsScreen } from "../../src/report/comment/height.js";
import { renderComment } from "../../src/report/comment.js";
import { mergeForecast } from "../../src/report/forecast.js";
import { headline } from "../../src/report/headline.js";
import { renderTerminal } from "../../src/report/terminal.js";
import {
  FAILED,
  finding,
  gate,
  HEAD,
  LINKS,
  MANUAL,
  phase,
  report,
  stages,
  task,
} from "./reports.js";

const PLAN = "specs/014-wishes/tasks.md";
const many = (length, make) => Array.from({ length }, (_, index) => make(index + 1));
const render = (given) => renderComment(given, LINKS, 60_000);
const inTheOpen = (markdown) => markdown.replace(/<\/summary>.*?<\/details>/gs, "");
const tasks = (ticked) => many(4, (number) => ({ ...task(`T${number}`, "Build it"), ticked }));

/** A phase of a plan of fifteen, which the pull request has ticked itself. */
function part(id, over = {}) {
  const plan = { plan: PLAN, planName: "Wish lists", planPhases: 15 };
  return phase({
    ...plan,
    id: String(id),
    claims: tasks(true),
    selfTicked: true,
    unblocks: [],
    ...over,
  });
}

const WHOLE = many(15, (id) =>
  part(id, { newPlan: true, finishesPlan: true, unblocks: id < 15 ? [`${id + 1}`] : [] }),
);
const ROADMAP = part(1, {
  plan: "ROADMAP.md",
  planName: "Shop",
  claims: [],
  completes: false,
  remaining: ["7", "8"],
});
const UNTICKED = { claims: tasks(false), selfTicked: false };

describe("the first line", () => {
  const only = { planPhases: 1, finishesPlan: true };
  it.each([
    [WHOLE, "Wish lists"],
    [[part(2), part(3), part(4)], "Wish lists · Phases 2–4"],
    [[part(2), part(5)], "Wish lists · Phases 2, 5"],
    [[1, 3, 5, 7, 9].map((id) => part(id)), "Wish lists · 5 phases"],
    [[ROADMAP, ...WHOLE], "Wish lists and 1 more plan"],
    [[part(2)], "Phase 2 · Cart"],
    [[part(1, { ...only, title: "Tasks: Wish lists" })], "Wish lists"],
    [[part(7, { ...only, title: "Description" })], "Wish lists"],
    [[part(15, { newPlan: true, finishesPlan: true })], "Wish lists"],
    [[phase(), phase({ id: "03", plan: "docs/PHASE_03.md" })], "Phases 02, 03"],
  ])("of report %# names what is delivered", (phases, subject) => {
    expect(headline(report({ phases }))).toBe(`${subject}: 2 gates passed`);
  });

  it.each([
    ["nothing", {}, "merged, and its own ticks stand"],
    ["nothing", { noTicks: "`dry_run` is on" }, "merged, with nothing to tick"],
    ["waiting", { verdict: "pending" }, "merged, and its own ticks wait for CI"],
    [
      "withheld",
      { verdict: "fail", gates: [FAILED] },
      "merged, with its own ticks unproven (1 gate failed)",
    ],
  ])(
    "does not call a plan that arrived ticked unticked, when the settlement is %s",
    (state, over, words) => {
      const merged = report({ phases: WHOLE, settlement: { state, phases: [] }, ...over });
      expect(headline(merged)).toBe(`Wish lists: ${words}`);
      expect(render(merged)).not.toMatch(/Nothing (is|was) ticked/);
    },
  );
});

describe("what a merge does", () => {
  it.each([
    [WHOLE, "this pull request's ticks stand, and the whole plan is done."],
    [
      [part(2, { unblocks: ["3"] })],
      "this pull request's ticks stand, and Phase 2 is done, which unblocks Phase 3.",
    ],
    [
      [part(2, { completes: false, remaining: ["T5"] })],
      "this pull request's ticks stand. Phase 2 stays open, with 1 task left: T5.",
    ],
    [[part(2), part(3, UNTICKED)], "ticks 4 more tasks and marks Phases 2, 3 done."],
    [
      WHOLE.map((each) => ({ ...each, ...UNTICKED })),
      "ticks 60 tasks and marks the whole plan done.",
    ],
    [
      [ROADMAP, ...WHOLE],
      "this pull request's ticks stand, and Wish lists is done. Phase 1 of Shop stays open, with 2 tasks left: 7, 8.",
    ],
  ])("is short and true of report %#", (phases, effect) => {
    expect(mergeForecast(report({ phases }))?.effect).toBe(effect);
  });

  it("admits that the pull request's own ticks arrive even when phase-gate ticks nothing", () => {
    const forecast = mergeForecast(report({ phases: WHOLE, noTicks: "`dry_run` is on" }));
    expect(forecast?.effect).toBe(
      "this pull request's ticks come with it, and nothing more is ticked, because `dry_run` is on.",
    );
  });

  it("is told in totals once many phases are ticked", () => {
    const phases = many(15, (id) => ({ id: String(id), tasks: ["T1", "T2"], status: true }));
    const merged = report({ phases: WHOLE, settlement: { state: "ticked", phases } });
    expect(render(merged)).toContain("Ticked 30 tasks and marked Phases 1–15 done.");
  });
});

describe("with 15 phases, 60 tasks, 40 gates and 20 warnings", () => {
  const gates = [
    ...many(20, (number) => ({ ...MANUAL, id: `G${number}`, text: `Behaviour ${number} holds` })),
    ...many(10, (number) => gate({ id: `G${number + 20}`, text: `Suite ${number}` })),
    ...many(10, (number) => ({ ...FAILED, id: `G${number + 30}` })),
  ];
  const findings = [
    ...many(19, (number) => finding({ path: `${number}.css` })),
    finding({ rule: "overlap" }),
  ];
  const large = report({ verdict: "fail", phases: WHOLE, gates, stages: stages({ findings }) });
  const open = inTheOpen(render(large));

  it("the comment fits one screen, with the failure first and the warnings folded", () => {
    expect(open.split(/\n+|<br>/).length).toBeLessThanOrEqual(22);
    expect(open.indexOf("Type check")).toBeLessThan(open.indexOf("Behaviour 1 holds"));
    expect(open).toContain("<summary>20 warnings");
    expect(open).toContain(
      `All 15 phases of [\`${PLAN}\`](${LINKS.repository}/blob/${HEAD}/${PLAN})`,
    );
  });

  it("once the gates have passed, three warnings stand in the open, and no rule hides another", () => {
    const passing = inTheOpen(render({ ...large, verdict: "pass", gates: [gate()] }));
    expect(passing.match(/\*\([\w-]+\)\*/g)).toEqual([
      "*(out-of-scope)*",
      "*(out-of-scope)*",
      "*(overlap)*",
    ]);
  });

  it("a gate that ten phases repeat is told once", () => {
    expect(open.match(/Type check/g)).toHaveLength(1);
    expect(open).toContain("…and 6 more: Type check");
  });

  it("the command in the open confirms only the gates in the open, and the fold holds the others", () => {
    expect(open).toContain(
      "Behaviour 5 holds<br>…and 15 more, listed below | Try each, then comment `/phase-gate confirm G1 G2 G3 G4 G5`",
    );
    expect(open).not.toContain("confirm all");
    expect(render(large)).toContain(
      "Behaviour 20 holds | Try it, then comment `/phase-gate confirm G20`",
    );
  });

  it("with checkboxes too, it folds them all away while it fails, and loses none", () => {
    const boxes = gates.slice(0, 20);
    const withBoxes = (over) => renderComment({ ...large, ...over }, LINKS, 60_000, boxes);
    const long = many(4, (n) => finding({ severity: "blocking", message: "word ".repeat(50 + n) }));
    const failing = withBoxes({ stages: stages({ verdict: "fail", findings: long }) });
    expect(inTheOpen(failing)).toContain("20 gates for a person");
    expect(inTheOpen(failing)).not.toContain("- [ ]");
    expect(readBoxes(failing).size).toBe(20);

    const waiting = withBoxes({ verdict: "pending", gates: boxes });
    expect(inTheOpen(waiting)).toContain("- [ ] G1 ");
    expect([fitsScreen(waiting), readBoxes(waiting).size]).toEqual([true, 20]);
  });

  it("the terminal gives each cause once, and counts the tasks", () => {
    const output = renderTerminal(large, false);
    expect(output.match(/Typecheck failed/g)).toHaveLength(1);
    expect(output.match(/Type check/g)).toHaveLength(1);
    expect(output).toContain("passed    G21, G22");
    expect(output).toContain(`${PLAN}: 60 tasks in Phases 1–15`);
    expect(output).not.toContain("Build it");
  });
});

it("counts a comment's open lines toward its height, and not those in a fold", () => {
  const lines = many(40, (number) => `Line ${number}`).join("\n\n");
  expect(fitsScreen(lines)).toBe(false);
  expect(fitsScreen(`<details><summary>More</summary>\n\n${lines}\n\n</details>`)).toBe(true);
});

it("folds many mentioned phases away", () => {
  const mentioned = many(9, (id) => part(id, { advisory: true, claims: [] }));
  const open = inTheOpen(render(report({ phases: [phase(), ...mentioned] })));
  expect(open.match(/is mentioned/g)).toHaveLength(1);
  expect(open).toContain("8 more mentioned phases");
});

it("links to the target's commit when the plan moves, so that the link outlives the merge", () => {
  expect(render(report({ movedFrom: "abc123" }))).toContain(
    "/blob/abc123/docs/STACK.md?plain=1#L9",
  );
});

it("keeps apart two gates that differ only past where their text is cut", () => {
  const gates = ["red", "blue"].map((end, place) => ({
    ...MANUAL,
    id: `G${place + 1}`,
    text: "word ".repeat(60) + end,
  }));
  expect(render(report({ gates }))).not.toContain("confirm G1 G2");
});

it("puts a blocking finding before gates that only wait", () => {
  const blocked = stages({ verdict: "fail", findings: [finding({ severity: "blocking" })] });
  expect(render(report({ verdict: "fail", gates: [MANUAL], stages: blocked }))).toMatch(
    /theme\.css.*survives a reload/s,
  );
});

it("cuts a grouped finding short, and links each of its places in the fold", () => {
  const places = many(40, (line) => ({
    message: `\`src/part${line}.ts\` is missing.`,
    path: PLAN,
    line,
  }));
  const message = `40 files are missing: ${many(40, (line) => `\`src/part${line}.ts\``).join(", ")}.`;
  const comment = render(
    report({ stages: stages({ findings: [finding({ message, places, path: PLAN, line: 1 })] }) }),
  );
  expect(inTheOpen(comment)).toMatch(/`src\/part\d+\.ts`… Move it/);
  expect(inTheOpen(comment)).not.toContain("part40");
  expect(comment).toContain("?plain=1#L40): `src/part40.ts` is missing.");
});

it("cuts a long explanation in the digest, and gives it whole in the fold", () => {
  const detail = `${"A step runs something else. ".repeat(10)}Its arguments differ.`;
  const gates = many(6, (number) => ({
    ...MANUAL,
    id: `G${number}`,
    text: `Suite ${number}`,
    cause: "no-evidence",
    detail,
  }));
  const comment = render(report({ verdict: "pending", gates }));
  expect(inTheOpen(comment)).toContain(
    "| A step runs something else.<br>Have CI prove each, or comment `/phase-gate confirm G1 G2 G3 G4 G5 G6`",
  );
  expect(comment).toContain(detail);
});

it("says which gates were ticked when nothing else was", () => {
  const phases = [{ id: "3", tasks: [], status: false, gates: ["G2", "G4"] }];
  const comment = render(report({ settlement: { state: "ticked", phases } }));
  expect(comment).toContain("Ticked gates G2, G4 of Phase 3.");
});

it("names the phase when a receipt does not say which boxes were unticked", () => {
  const settlement = { state: "unticked", phases: [{ id: "3", tasks: [], status: false }] };
  expect(render(report({ settlement }))).toContain("Unticked boxes of Phase 3.");
});
