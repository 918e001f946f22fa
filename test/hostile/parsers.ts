import { readPromises } from "../../src/backing/promises/read.js";
import { parseCommands } from "../../src/commands/parse.js";
import { parseConfigFile, withDefaults } from "../../src/config-file/parse.js";
import { revertedCommits, revertedPulls } from "../../src/engine/history/reverts.js";
import { readReceipt } from "../../src/engine/receipt.js";
import { parseTrailers } from "../../src/engine/trailers.js";
import { patchLines } from "../../src/files/diff.js";
import { matchesGlob } from "../../src/files/glob/match.js";
import { memoryTree } from "../../src/files/tree.js";
import { readDocument } from "../../src/files/yaml.js";
import { expandCommand } from "../../src/gates/commands/expand.js";
import { beyondCommand } from "../../src/gates/sentence/beyond-command.js";
import { testsNamedIn } from "../../src/gates/sentence/named-tests.js";
import { readRequiredChecks } from "../../src/gates/sentence/required-checks.js";
import { resolve } from "../../src/gates/workflows/expressions.js";
import { mentionIn } from "../../src/link/mentions.js";
import { bodySelections, closedIssues } from "../../src/link/signals.js";
import { OWN_MARKER } from "../../src/own-name.js";
import { createPlanReader } from "../../src/plan/reader.js";
import { readLog } from "../../src/test-results/log.js";

export interface Parser {
  name: string;
  /** The most characters that can reach it, or a size that is plainly too much. */
  longest: number;
  /** Starts that lead the parser into its different parts. */
  openings: string[];
  /** Pieces of its language. */
  words: string[];
  read(text: string): unknown;
}

/** GitHub's limit for a comment or a description. */
const BODY = 65_536;
const FILE = 256 * 1024;

/** Every parser also meets these. */
export const SIGNS = [...' \n\r\ta1-.,/#*_`([<{"\\:\0é', "\u2028", "\ud83d", "__proto__"];

const PHASE = "# Plan\n\n## Phase 1: Cart\n\n";
const MARKDOWN = ["- [ ] a\n", "> ", "- ", "```", "<!--", "`a` ", "[a](", "**a ", "|a", "a/b.c "];
const SHELL = ["env ", "$(", "a;", "a|", "a&&", "if a;then ", "A=1 ", "<<a\n", "npx ", "cd a;"];

async function* chunksOf(text: string): AsyncIterable<Uint8Array> {
  yield Buffer.from(text);
}

export const PARSERS: Parser[] = [
  {
    name: "plans",
    longest: FILE,
    openings: [
      PHASE,
      `${PHASE}- [ ] Add `,
      `${PHASE}Depends on: `,
      `${PHASE}Status: `,
      `${PHASE}### Files\n\n- `,
      `${PHASE}### Definition of done\n\n- [ ] `,
      "---\nstatus: ",
      "## Phase ",
    ],
    words: [...MARKDOWN, "## Phase 2\n", "1-99, ", "T1 ", "(after T1) ", "✅"],
    read: (text) => createPlanReader().read(memoryTree({ "PLAN.md": text }), "PLAN.md"),
  },
  {
    name: "comment commands",
    longest: BODY,
    openings: ["/", "/phase-gate ", "/phase-gate confirm ", "/phase-gate waive "],
    words: [...MARKDOWN, "G1 ", "plan=", "\n/phase-gate 1", "<pre></pre>"],
    read: parseCommands,
  },
  {
    name: "descriptions",
    longest: BODY,
    openings: ["", "Phase: ", "Closes ", "Reverts "],
    words: [...MARKDOWN, "phase 1 ", "Phase: 1\n", "fixes #1 ", "T1 "],
    read: (text) => [
      bodySelections(text),
      closedIssues(text, "acme/shop"),
      mentionIn("commit", text),
      revertedPulls(text, "acme/shop"),
      revertedCommits(text),
    ],
  },
  {
    name: "trailers",
    longest: FILE,
    openings: ["", "Phase-Gate-PR: 1\n", "Phase-Gate-PR: 1\nPhase-Gate-Phase: tick "],
    words: ["Phase-Gate-Deferred: a\n", "a#1 items=", " status=yes", "%", "%E0"],
    read: parseTrailers,
  },
  {
    name: "receipts",
    longest: BODY,
    openings: ["", '{"version":1,"head":'],
    words: ['{"a":', "null", "]", "}", `${OWN_MARKER}:receipt `, " -->"],
    read: (text) => [
      readReceipt(text),
      readReceipt(`${OWN_MARKER}:receipt ${Buffer.from(text).toString("base64")} -->`),
    ],
  },
  {
    name: "patches",
    longest: FILE,
    openings: ["", "@@ -1 +1 @@\n", "@@ -"],
    words: ["+\n", "-a\n", "@@ ", " +1"],
    read: (patch) => patchLines({ path: "a", status: "added", additions: 1, deletions: 0, patch }),
  },
  {
    name: "Makefiles",
    longest: FILE,
    openings: ["test: ", "test:\n\t", "test:\n\t$(A)\nA = ", "test "],
    words: ["a ", "$(A)", "\\\n", "\n\ta", "ifeq\n", "a: a\n", "test ", "A=1\n"],
    read: (text) => expandCommand("make test", memoryTree({ Makefile: text })),
  },
  {
    name: "shell scripts",
    longest: FILE,
    openings: ["", "npm test ", "test -z ", "echo $((", "(( ", "[[ "],
    words: [...SHELL, "export A=1;", "a(){ a;};", "-a ", "! ", "1+", "a?a:", "a="],
    read: (text) => expandCommand(text, memoryTree({})),
  },
  {
    name: "workflow expressions",
    longest: FILE,
    openings: ["", "${{ "],
    words: ["${{", "}}", "$", "}", "matrix.", "${{ matrix.a }}"],
    read: (text) => resolve(text, { matrix: { a: "1" } }),
  },
  {
    name: "workflows and configs",
    longest: BODY,
    openings: ["", "plans: "],
    words: ["- ", "? ", "a: ", "&a ", "*a ", "a: 1\n"],
    read: async (text) => [
      await readDocument(memoryTree({ "ci.yml": text }), "ci.yml"),
      withDefaults(parseConfigFile(text, "phase-gate.yml")),
    ],
  },
  {
    name: "test logs",
    longest: FILE,
    openings: ["", "TAP version 13\n", "PASS a.test.js\n", " RUN  v4.0.0\n", "running 1 test\n"],
    words: ["ok 1 - a\n", "✓ a", "# Subtest: a\n", "--- PASS: ", "1 passed ", "\u001b[", " > "],
    read: (text) => readLog(chunksOf(text)),
  },
  {
    name: "task promises",
    longest: FILE,
    openings: ["", "Add `", "Rename "],
    words: ["`a` ", "src/a.ts ", "and ", "remove ", "aB", "a() "],
    read: (text) => readPromises({ text, details: [text] }),
  },
  {
    name: "gate sentences",
    longest: FILE,
    openings: ["", "Tests ", "`npm test` "],
    words: ["tests pass and ", "`a` ", "lint, ", "test_a ", "1% ", "no "],
    read: (text) => [readRequiredChecks(text), testsNamedIn(text), beyondCommand(text, "npm test")],
  },
  {
    name: "globs",
    longest: 1000,
    openings: ["", "**/"],
    words: ["*a", "**/", "{a,", "}", "+(", "!(", "|", ")", "]", "?"],
    read: (text) => matchesGlob(text, "aaaa/".repeat(50), { extended: true }),
  },
];

/** One piece over and over, and then an end that fits nothing: what makes a search go back. */
export function flood(opening: string, piece: string, length: number): string {
  const times = Math.floor((length - opening.length - 2) / piece.length);
  return `${opening}${piece.repeat(times)}¤\n`;
}
