import fc from "fast-check";
import { expect, test } from "vitest";
import { isUnlinkedTitle } from "../../src/engine/check-title.js";
import { blankReceipt, formatReceipt, readReceipt } from "../../src/engine/receipt.js";
import {
  commitText,
  formatTrailers,
  parseTrailers,
  type Trailers,
} from "../../src/engine/trailers.js";
import { reportOf } from "../../src/engine/verdict.js";
import { renderCheck } from "../../src/report/check.js";
import { readPushState } from "../../src/report/push/check.js";

const HEAD = "4f2a9c1".padEnd(40, "0");
const hidden = (value: unknown) =>
  `<!-- phase-gate:receipt ${Buffer.from(JSON.stringify(value)).toString("base64")} -->`;

// Comments and commits in these forms are out in users' repositories. Add to them, and never change them.
const RECEIPT_V1 = {
  version: 1,
  head: HEAD,
  running: false,
  headSince: "2026-12-20T09:59:00.000Z",
  answered: 12,
  signals: [
    { source: "body", selection: { phases: ["02"], tasks: ["B1"], plan: "docs/PHASE_02.md" } },
  ],
  input: { phase: "02" },
  pins: [
    {
      signal: "s",
      plan: "docs/PHASE_02.md",
      phase: "02",
      title: "t",
      tasks: [{ id: "B1", hash: "h" }],
    },
  ],
  phases: [{ plan: "docs/PHASE_02.md", phase: "02", claims: ["B1"], completes: false }],
  view: { print: "p", scope: "c", gates: [{ id: "G1", key: "k", status: "passed" }] },
  since: "2026-12-20T10:00:00Z",
  bindings: [{ decision: "d", print: "p", scope: "c", gates: ["k"] }],
  offered: ["t"],
  accepted: { at: "maintainer 2026-12-20T10:00:00Z", claims: ["t"] },
  failures: { before: 1, now: false, labelled: false },
  settlement: {
    state: "ticked",
    phases: [{ id: "02", tasks: ["B1"], status: false }],
    unticks: false,
    commit: HEAD,
    pull: 9,
  },
};
const TRAILERS_V1 = `Phase-Gate-PR: 7
Phase-Gate-Format: 1
Phase-Gate-Head: ${HEAD}
Phase-Gate-Phase: tick my%20docs/plan.md#02 items=B1,G1 status=yes
Phase-Gate-Evidence: G1 Lint: CI / check (success)
Phase-Gate-Waived: G2 Tests: by maintainer (flaky)`;
const TRAILERS: Trailers = {
  pull: 7,
  head: HEAD,
  phases: [
    { action: "tick", plan: "my docs/plan.md", phase: "02", items: ["B1", "G1"], status: true },
  ],
  evidence: ["G1 Lint: CI / check (success)"],
  waived: ["G2 Tests: by maintainer (flaky)"],
};

test("a version 1 receipt opens whole", () => {
  expect(readReceipt(`Report\n\n${hidden(RECEIPT_V1)}`)).toEqual(RECEIPT_V1);
});

test("a version 1 receipt keeps the ids that were reused, under the view", () => {
  const stored = { ...RECEIPT_V1, view: { ...RECEIPT_V1.view, reused: ["G1", "G2"] } };
  const receipt = readReceipt(hidden(stored));
  expect(receipt).toEqual(stored);

  const [, written] = formatReceipt(receipt!).match(/receipt (\S+)/)!;
  expect(JSON.parse(Buffer.from(written, "base64").toString())).toEqual(stored);
});

test.each([
  ["damaged", "<!-- phase-gate:receipt AAAA -->"],
  ["of an unknown version", hidden({ ...RECEIPT_V1, version: 99 })],
  ["not at the end of the comment", `${hidden(RECEIPT_V1)}\nmore`],
])("a receipt that is %s reads as none", (_, body) => {
  expect(readReceipt(body)).toBeUndefined();
});

test("no text can end a receipt's HTML comment", () => {
  const receipt = blankReceipt("--> <!--");
  expect([
    formatReceipt(receipt).match(/-->/g)?.length,
    readReceipt(formatReceipt(receipt)),
  ]).toEqual([1, receipt]);
});

test("version 1 trailers are written and read whole, also twice in a squashed message", () => {
  expect(formatTrailers(TRAILERS)).toBe(TRAILERS_V1);
  expect(
    parseTrailers(`Tick (#9)\r\n\r\n* one\n\n${TRAILERS_V1}\n\n* two\n\n${TRAILERS_V1}\n`),
  ).toEqual([TRAILERS, TRAILERS]);
});

test("deferred gates follow the other trailers, and change none of them", () => {
  const trailers = { ...TRAILERS, deferred: ["G3 It feels quick", "G4 `npm test` passes"] };
  const message = formatTrailers(trailers);
  expect(message.startsWith(`${TRAILERS_V1}\nPhase-Gate-Deferred: G3 `)).toBe(true);
  expect(parseTrailers(message)).toEqual([trailers]);
});

test("any path and ids survive the trailers, and no text adds a trailer", () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme", minLength: 1 }),
    fc.constant(`x\n${TRAILERS_V1}`),
  );
  fc.assert(
    fc.property(text, text, (plan, id) => {
      const phases = [{ action: "untick" as const, plan, phase: id, items: [id], status: false }];
      expect(parseTrailers(formatTrailers({ ...TRAILERS, phases, evidence: [id] }))).toMatchObject([
        { phases },
      ]);
    }),
    { seed: 1 },
  );
});

test.each([
  ["fixes #1, closes GH-2", "fixes # 1, closes GH 2"],
  ["closes https://github.com/a/b/issues/3", "closes https://github.com/a/b/issues/ 3"],
  ["@maintainer [skip ci]", "@ maintainer (skip ci)"],
])("%j does nothing in a commit message", (text, inert) => {
  expect(commitText(text)).toBe(inert);
});

test("the hashes that receipts hold keep their values", async () => {
  const [{ refOf }, { gateKey }, { diffFingerprint: diffPrint }] = await Promise.all([
    import("../../src/plan/identity.js"),
    import("../../src/commands/decisions.js"),
    import("../../src/link/diff-fingerprint.js"),
  ]);
  const file = {
    path: "a.js",
    status: "added" as const,
    patch: "@@ -0,0 +1 @@\n+a",
    additions: 1,
    deletions: 0,
  };
  expect([
    refOf({ id: "B1", role: "task", text: "Add a cart" } as any).hash,
    gateKey({ id: "G1", text: "CI passes" }, "scope"),
    diffPrint({ files: [file], complete: true }, new Set()),
  ]).toMatchInlineSnapshot(`
    [
      "74Kkk27uzP",
      "2Pvm-bpvZe",
      "9SpGqZGuPOHa7ihiALDM1a",
    ]
  `);
});

test.each([
  ["Nothing to prove: no phase linked", true],
  ["Nothing to prove: no phase linked, 1 warning", true],
  ["Phase 02 · Cart: 1 gate passed", false],
  ["Could not be checked", false],
])("whether the check title %j records an unlinked pull request is %s", (title, isUnlinked) => {
  expect(isUnlinkedTitle(title)).toBe(isUnlinked);
});

test("the title that an unlinked pull request is given reads back as unlinked", () => {
  const links = { repository: "https://github.com/a/b", target: "main" };
  expect(isUnlinkedTitle(renderCheck(reportOf(HEAD, {}), links).title)).toBe(true);
});

test.each([
  ["Ticks proven. Phase 02: 1 gate passed", "proven"],
  ["Ticks failed. Phase 02: 1 gate failed", "failed"],
  ["Ticks unproven. Phase 02: 1 gate is unproven", "unproven"],
  ["Ticks wait for CI. Phase 02: 1 gate waits for CI", "waiting"],
])("a push's check title %j reads back as %s", (title, state) => {
  expect(readPushState(title)).toBe(state);
});

test("a receipt with clicks opens whole", () => {
  const click = { gate: "g", print: "p", on: "r", at: "2026-01-05T10:00:00Z", ticked: true };
  const stored = {
    ...blankReceipt(HEAD),
    clicks: [click, { ...click, by: "maintainer", bot: true, edited: true }],
    boxes: { seal: "s", ticked: ["G2"] },
  };
  const encoded = Buffer.from(JSON.stringify(stored)).toString("base64");
  expect(readReceipt(`<!-- phase-gate:receipt ${encoded} -->`)).toEqual(stored);
});
