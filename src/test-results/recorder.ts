import { Unreadable } from "../files/byte-limits.js";
import { LIMITS } from "./limits.js";
import type { FileResult, Runner, TestResult, TestRun, Totals } from "./types.js";

const STACK_FRAME = /^at .*[:)]\d*\)?$|^at async /;
const COUNT = /(?<!\d)(?<amount>\d+) (?<word>[a-z]+)/g;

/** What the readers of one log or archive have found, within one limit. */
export class Findings {
  readonly runs: TestRun[] = [];
  private results = 0;
  private characters = 0;

  /** Must be told of everything that is kept. */
  spend(results: number, characters: number): void {
    this.results += results;
    this.characters += characters;
    if (this.results > LIMITS.results || this.characters > LIMITS.keptCharacters) {
      throw new Unreadable("it holds too many results");
    }
  }
}

/** Collects one runner's results, a run at a time. */
export class Recorder {
  run: TestRun;
  hasFinishedRun = false;
  private quoting: TestResult | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly findings: Findings,
  ) {
    this.run = { runner, tests: [], files: [] };
  }

  /** Lines that are quoted from here on belong to this test, if it has failed. */
  addTest(test: TestResult): void {
    this.findings.spend(1, test.titles.join().length + (test.place?.length ?? 0));
    this.run.tests.push(test);
    this.quoteFor(test);
  }

  addFile(file: FileResult): void {
    this.findings.spend(1, file.place.length);
    this.run.files.push(file);
    this.quoteFor(undefined);
  }

  quoteFor(test: TestResult | undefined): void {
    this.quoting = test?.outcome === "failed" ? test : undefined;
  }

  quote(line: string): void {
    if (!this.quoting) return;
    const text = shorten(line.trim());
    if (text === "" || STACK_FRAME.test(text)) return;
    this.quoting.output ??= [];
    if (this.quoting.output.length >= LIMITS.quotedLines) return;
    this.findings.spend(0, line.length);
    this.quoting.output.push(text);
  }

  /** Ends the run with the runner's own count. `listed` and `counted` should be the same number. */
  finish(totals: Totals, listed = 0, counted = sumOf(totals)): void {
    this.run.totals = totals;
    if (listed > counted) this.run.lookAlikes = listed - counted;
    this.hasFinishedRun = true;
    this.close();
  }

  /** Ends the run, finished or not. */
  close(): void {
    const { tests, files, totals } = this.run;
    if (totals || tests.length > 0 || files.length > 0) {
      this.findings.spend(1, 0);
      this.findings.runs.push(this.run);
    }
    this.run = { runner: this.runner, tests: [], files: [] };
    this.quoting = undefined;
  }
}

/** Cuts between words, since half of a secret would not be recognised as one. */
function shorten(line: string): string {
  if (line.length <= LIMITS.quotedLineLength) return line;
  const lastSpace = line.lastIndexOf(" ", LIMITS.quotedLineLength);
  return `${line.slice(0, lastSpace + 1)}…`;
}

export function noTotals(): Totals {
  return { passed: 0, failed: 0, skipped: 0 };
}

export function sumOf({ passed, failed, skipped }: Totals): number {
  return passed + failed + skipped;
}

export function countOutcomes(tests: TestResult[]): Totals {
  const totals = noTotals();
  for (const { outcome } of tests) totals[outcome] += 1;
  return totals;
}

/** The sum of the figures before some words, in a text such as "1 failed, 3 passed". */
export function countOf(text: string, ...words: string[]): number {
  let sum = 0;
  for (const { groups } of text.matchAll(COUNT)) {
    if (words.includes(groups?.word ?? "")) sum += Number(groups?.amount);
  }
  return sum;
}

/** A closing count, in the words of any runner. A test that is expected to fail shows nothing. */
export function readTotals(text: string): Totals {
  return {
    passed: countOf(text, "passed", "flaky"),
    failed: countOf(text, "failed", "error", "errors", "interrupted"),
    skipped: countOf(text, "skipped", "todo", "ignored", "xfailed", "xpassed", "expected", "did"),
  };
}
