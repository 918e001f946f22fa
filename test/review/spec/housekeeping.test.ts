import { describe, expect, it } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/defaults.js";
import { linkPull } from "../../../src/link/link.js";
import { plainText } from "../../../src/plan/markdown/inline.js";
import { createPlanReader } from "../../../src/plan/reader.js";
import { toFindings } from "../../../src/review/findings.js";
import { reviewSpec } from "../../../src/review/spec/review.js";
import { input, PLAN } from "./input.js";

/** The rules that block a PR, which is linked by its own ticks. */
async function blocks(files, edits) {
  const given = input({ files, edits: { "src/cart.js": "new\n", ...edits } });
  const plans = createPlanReader();
  const linked = await linkPull({ ...given, base: given.target, plans, signals: [] });
  expect(linked.linkedPhases).not.toEqual([]);
  const findings = toFindings(await reviewSpec({ ...given, ...linked }), DEFAULT_CONFIG);
  const blocking = findings.filter(({ severity }) => severity === "blocking");
  return [...new Set(blocking.map(({ rule }) => rule))];
}

const cart = (box, gate = "The total is right") =>
  `# Shop\n\n## Phase 1: Cart\n\n- [${box}] Show a total\n\n### Definition of done\n\n- [${box}] ${gate}\n`;

describe("a reworded gate", () => {
  const rewording = (from, to) => blocks({ [PLAN]: cart(" ", from) }, { [PLAN]: cart("x", to) });

  it.each([
    ["The cart survives a reload.", "The cart survives a reload. Verified on staging, 4 May"],
    ["The cart loads in under 300 ms", "The cart loads in under 200 ms"],
    ["Coverage is at least 80%", "Coverage is at least 90%"],
    ["The cart works in Chrome on a phone", "The cart works in Chrome and Safari on a phone"],
    ["The total should be in bold", "The total is in bold"],
    ["Errors reach the event log", "Errors reach the system log"],
    ["失敗をイベントとして正しく記録する", "失敗をシステムとして正しく記録する"],
    ["All 14 old migrations still apply", "All 10 old migrations (00–09) still apply"],
    ["The tax is step #2 of the receipt", "The tax is step #3 of the receipt"],
    ["A bad token gives 401", "A missing or bad token gives `401`, with a request id in the body"],
    ["The cart survives a reload", "The cart survives a reload (12 cases, no failures)"],
    ["Coupons work once", "A coupon is stored as a hash, bound to a user, and spent on first use"],
    ["`npx vitest run cart.test.ts` passes", "`npx vitest run basket.test.ts` passes"],
    ["`npm test` passes", "`npm test` passes (376 pass / 57 skip / 0 fail)"],
    ["The database has a named volume (/var/data)", "The database has a named volume"],
    [
      "The spec is fresh",
      "The spec is fresh (only the version field changed, as the release bumps it)",
    ],
    ["`npm test` passes", "`pnpm test` passes"],
    ["`go test ./... -timeout 30s` passes", "`go test ./... -timeout 2m` passes"],
    ["Run `npm run lint`.", "`npm run lint` — passes."],
    ["Verify that coupons expire", "Verified: coupons expire"],
    [
      "Verify shells are refused: `bash -c`, `node -e`",
      "Verify shells are refused: `bash -c`, `node -e` -- covered by `TestShells` cases `bash_-c` (plus `zsh_-c`) in `exec_test.go`.",
    ],
    ["`go vet ./...` passes", "`go vet ./...` passes (checked locally, after section 4)"],
  ])("may go from %j to %j", async (from, to) => {
    expect(await rewording(from, to)).toEqual([]);
  });

  it.each([
    ["The cart survives a reload.", "The cart survives a reload. Verified DEGRADED on 4 May"],
    ["The cart survives a reload.", "The cart survives a reload. Not run"],
    ["The cart loads in under 300 ms", "The cart loads in under 900 ms"],
    ["No more than 3 requests are made", "No more than 9 requests are made"],
    ["`npm test` passes", "`npm test` passes (12 passed, 3 skipped)"],
    ["The cart survives a reload", "The cart survives a reload (Chrome only)"],
    [
      "The cart survives a reload",
      "The cart survives a reload on my laptop, but on a phone it loses its items",
    ],
    ["Payments are live today", "Payments are mocked today"],
    ["It loads in 1000 ms on a phone", "It loads in 9999 ms on a phone"],
    ["The shop takes 5 currencies at checkout", "The shop takes 2 currencies at checkout"],
    ["The cart page loads in under 2 s on a phone", "The cart page loads quickly on a phone"],
    ["The cart works in Chrome and Safari", "The cart works in Chrome"],
    ["The cart survives a reload", "The cart page opens without errors"],
    ["The cart survives a reload", "The cart mostly survives a reload"],
    ["`npm test` passes", "`npm test -- cart` passes"],
    ["`npm test` passes", "`npm run test:unit` passes"],
    ["`go test ./... -timeout 30s` passes", "`go test ./... -short -timeout 2m` passes"],
    ["Run `npm run lint`.", "`npm run lint` — only pre-existing errors remain."],
    ["`go test ./...` passes", "`go test ./cart/...` passes"],
    ["`npm test` passes", "The new tests of the cart and of its totals pass on my machine"],
    ["All checkout flows work", "All new checkout flows work"],
    ["The cart works in Chrome on a phone", "The cart works in Chrome or Safari on a phone"],
  ])("blocks from %j to %j", async (from, to) => {
    expect(await rewording(from, to)).toEqual(["plan-weakened"]);
  });
});

describe("a task that is gone", () => {
  const tasks = (...lines) => ({ [PLAN]: `# Shop\n\n## Phase 1: Cart\n\n${lines.join("\n")}\n` });
  const BEFORE = tasks("- [ ] T001 Show a total", "- [ ] T002 Keep a basket");
  const TOTAL = "- [x] T001 Show a total";
  const STEPS = ["- [x] T010 Open a store", "- [x] T011 Write to it", "- [x] T012 Read from it"];

  it("may give way to a new breakdown of the work, and not to one other task", async () => {
    expect(await blocks(BEFORE, tasks(TOTAL, ...STEPS))).toEqual([]);
    expect(await blocks(BEFORE, tasks(TOTAL, STEPS[0]))).toEqual(["plan-weakened"]);
  });

  it("may be put off only with a reason", async () => {
    const deferred = tasks(TOTAL, "- [ ] T002 Keep a basket (deferred)", ...STEPS);
    expect(await blocks(BEFORE, deferred)).toEqual(["plan-weakened"]);
    const reason = "deferred: the session store that it needs is not released";
    expect(await blocks(BEFORE, tasks(TOTAL, `- [ ] T002 Keep a basket — ${reason}`))).toEqual([]);
  });
});

it("lets a PR call off a phase that it does not deliver", async () => {
  const pay = (status) => `\n## Phase 2: Pay\n\n${status}- [ ] Take a card\n`;
  const skipped = cart("x") + pay("**Status:** Cancelled\n\n");
  expect(await blocks({ [PLAN]: cart(" ") + pay("") }, { [PLAN]: skipped })).toEqual([]);
});

it("lets a finished phase shrink to its ticked line in a roadmap", async () => {
  const roadmap = (box, details) =>
    `# Roadmap\n\n- [x] Phase 1: Base\n- [${box}] Phase 2: Cart\n- [ ] Phase 3: Pay\n${details}`;
  const details = "\n### Phase 2: Cart\n\n**Success Criteria:**\n\n1. The total is right\n";
  const files = { [PLAN]: roadmap(" ", details) };
  expect(await blocks(files, { [PLAN]: roadmap("x", "") })).toEqual([]);
});

it.each([
  ["xxxxxxxx ", []],
  ["x    ", ["plan-weakened"]],
])("judges a plan with the boxes %j whose file is used for the next plan", async (boxes, rules) => {
  const tasks = [...boxes].map((box, n) => `- [${box}] Index field ${n}\n`).join("");
  const old = `# Search\n\n## Phase 1: Index\n\n${tasks}\n### Definition of done\n\n- [ ] \`npm test\` passes\n`;
  expect(await blocks({ [PLAN]: old }, { [PLAN]: cart("x") })).toEqual(rules);
});

it("takes a named gate that is rewritten as a ticked task for a rewritten task", async () => {
  const plan = (box, last) =>
    `# Shop\n\n## Phase 1: Cart\n\n- [${box}] T001 Show a total\n- [${box}] T002 ${last}\n`;
  const files = { [PLAN]: plan(" ", "Ensure all tests pass") };
  expect(await blocks(files, { [PLAN]: plan("x", "Add cases for the totals") })).toEqual([]);
});

it("lets the words above a gate's bullet change, and not the bullet go", async () => {
  const plan = (box, label, bullet) =>
    `# Shop\n\n## Phase 1: Cart\n\n- [${box}] Show a total\n\n### ${label}\n\n${bullet}`;
  const files = { [PLAN]: plan(" ", "Success criteria", "- The total is right\n") };
  const noting = (bullet) => blocks(files, { [PLAN]: plan("x", "Notes", bullet) });
  expect(await noting("- The total is right ✅\n")).toEqual([]);
  expect(await noting("- It went well\n")).toEqual(["plan-weakened"]);
});

it("lets a phase that is finished here lose its dependency, and not one that stays open", async () => {
  const plan = (needs, boxes) =>
    `# Shop\n\n## Phase 1: Base ✅\n\n- [x] Add a table\n\n## Phase 2: Cart\n\n${needs}- [${boxes[0]}] Show a total\n- [${boxes[1]}] Keep a basket\n`;
  const files = { [PLAN]: plan("**Depends on:** Phase 1\n\n", "  ") };
  expect(await blocks(files, { [PLAN]: plan("", "xx") })).toEqual([]);
  expect(await blocks(files, { [PLAN]: plan("", "x ") })).toEqual(["plan-weakened"]);
});

describe("a deleted plan", () => {
  const OLD = "docs/plans/search.md";
  const search = (boxes) =>
    `# Search plan\n\n## Tasks\n\n${[...boxes].map((box, n) => `- [${box}] Index field ${n}\n`).join("")}`;
  const deleting = (files) =>
    blocks({ [PLAN]: cart(" "), ...files }, { [PLAN]: cart("x"), [OLD]: null });

  it("only warns when it is nearly all ticked, or has a copy in an archive", async () => {
    expect(await deleting({ [OLD]: search("xxx ") })).toEqual([]);
    const open = search("    ");
    expect(await deleting({ [OLD]: open, "docs/plans/archive/search.md": open })).toEqual([]);
  });

  it("blocks while most of its work is open", async () => {
    expect(await deleting({ [OLD]: search("x   ") })).toEqual(["plan-weakened"]);
  });
});

describe("a roadmap whose phases are written up in other files", () => {
  const ROADMAP = ".planning/ROADMAP.md";
  const SUMMARY = { ".planning/phases/01-cart/01-01-SUMMARY.md": "Built.\n" };
  const first = (status) =>
    `### Phase 1: Cart${status}\n\n- [ ] 01-01-PLAN.md — Store the cart\n\n`;
  const second = (box) =>
    `### Phase 2: Pay\n\n**Depends on:** Phase 1\n\n- [${box}] 02-01-PLAN.md — Take a card\n\n`;
  const THIRD = "### Phase 3: Ship\n\n- [ ] 03-01-PLAN.md — Print a label\n";
  const roadmap = (...phases) => ({ [ROADMAP]: `# Roadmap\n\n${phases.join("")}${THIRD}` });
  const OPEN = roadmap(first(""), second(" "));

  it("may mark a phase done with the box of a summarised task open", async () => {
    const done = roadmap(first(" ✅"), second("x"));
    expect(await blocks(OPEN, { ...done, ...SUMMARY })).toEqual([]);
    expect(await blocks(OPEN, done)).toEqual(["dependency-open", "premature-tick"]);
  });

  it("may fold away a phase only once it has a write-up", async () => {
    const folded = roadmap(second("x"));
    expect(await blocks({ ...OPEN, ...SUMMARY }, folded)).toEqual([]);
    expect(await blocks(OPEN, folded)).toContain("plan-weakened");
  });
});

it("lets a later phase be planned afresh under a new number, with as many gates", async () => {
  const later = (id, ...gates) =>
    `\n## Phase ${id}: Release\n\n- [ ] Publish\n\n### Definition of done\n\n${gates.map((gate) => `- [ ] ${gate}\n`).join("")}`;
  const files = { [PLAN]: cart(" ") + later(2, "Version 1.1 installs", "Docs are online") };
  const replanning = (phase) => blocks(files, { [PLAN]: cart("x") + phase });
  expect(await replanning(later(5, "Version 1.0 installs", "Docs are online"))).toEqual([]);
  expect(await replanning(later(5, "Version 1.0 installs"))).toEqual(["plan-weakened"]);
});

it("lets a phase's bullets give way to boxes, as long as their lines stay", async () => {
  const bullets = "- Keep a basket\n- Sum prices\n- Print receipts\n";
  const plan = (boxes, scope) =>
    `# Shop\n\n## Phase 1: Cart\n\n${boxes}**Scope:**\n\n${scope}\n## Phase 2: Pay\n\n- [ ] Take a card\n`;
  const files = { [PLAN]: plan("", bullets) };
  const box = "- [x] Build the module\n\n";
  expect(await blocks(files, { [PLAN]: plan(box, bullets) })).toEqual([]);
  expect(await blocks(files, { [PLAN]: plan(box, "") })).toEqual(["plan-weakened"]);
});

it.each([
  ["_site/index.html (modified)", "_site/index.html (modified)"],
  ["Edit _app.tsx", "Edit _app.tsx"],
  ["_src/app.ts is new_", "src/app.ts is new"],
  ["_soon_", "soon"],
])("tells a path's underscore from emphasis in %j", (markdown, text) => {
  expect(plainText(markdown)).toBe(text);
});

it("reads the phases under an open milestone, beside shipped ones that have no boxes", async () => {
  const shipped = [1, 2, 3].map((n) => `### Phase ${n}: Part ${n}\n\nShipped.\n\n`).join("");
  const open = (box) =>
    `### Phases\n\n- [ ] Phase 4: Cart\n- [ ] Phase 5: Pay\n\n### Phase 4: Cart\n\n- [${box}] Sum\n\n### Phase 5: Pay\n\nLater.\n\n`;
  const plan = (version, box) =>
    `# Roadmap\n\n## Earlier\n\n${shipped}## ${version} — Checkout\n\n${open(box)}## v3.0 — Returns\n\nLater.\n`;
  const given = input({
    files: { [PLAN]: plan("v1.1", " ") },
    edits: { [PLAN]: plan("v2.0", "x") },
  });
  const plans = createPlanReader();
  const { linkedPhases } = await linkPull({ ...given, base: given.target, plans, signals: [] });
  expect(linkedPhases.map(({ phase }) => phase.id)).toEqual(["4"]);
});

it("lets a milestone turn into its phases when the first of them gains boxes", async () => {
  const shipped = [1, 2, 3].map((n) => `### Phase ${n}: Part ${n}\n\nShipped.\n\n`).join("");
  const list = "### Phases\n\n- [ ] Phase 4: Cart\n- [ ] Phase 5: Pay\n\n";
  const plan = (boxes) =>
    `# Roadmap\n\n## Earlier\n\n${shipped}## v1.1 — Checkout\n\n${list}### Phase 4: Cart\n\n${boxes}### Phase 5: Pay\n\n## v3.0 — Returns\n\nLater.\n`;
  expect(await blocks({ [PLAN]: plan("") }, { [PLAN]: plan("- [x] Sum\n\n") })).toEqual([]);
});
