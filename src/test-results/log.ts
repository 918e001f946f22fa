import { stripVTControlCharacters } from "node:util";
import { byteCounter, Unreadable } from "../files/byte-limits.js";
import { LIMITS } from "./limits.js";
import { type LineSplitter, splitLines } from "./lines.js";
import { Findings, Recorder } from "./recorder.js";
import { LOG_FORMATS } from "./registry.js";
import type { LineReader, TestResults } from "./types.js";

const TIMESTAMP = /^\uFEFF?\d{4}-\d\d-\d\dT[\d:.]+Z ?/;
const STEP_MARK = "##[group]Run ";
const OTHER_MARK = /^##\[(?:group|endgroup|error|warning|notice)\]/;
/** What Turborepo (`web:test: `) and pnpm (`apps/web test: `) put before a package's lines. */
const PACKAGE_PREFIX = /^[\w@./-]{1,80}[: ]test(?::[\w-]{1,20})?:(?: |$)/;
const MAX_PACKAGES = 100;

export interface LogReader {
  /** A way in for one stream. A command has two, which must not share a half-written line. */
  open(): LineSplitter;
  results(): TestResults;
  /** Nothing more is read, so a download may stop. */
  hasGivenUp(): boolean;
}

/** Reads a job's log as it arrives. */
export async function readLog(chunks: AsyncIterable<Uint8Array>): Promise<TestResults> {
  const reader = createLogReader();
  const stream = reader.open();
  for await (const chunk of chunks) {
    stream.write(chunk);
    if (reader.hasGivenUp()) break;
  }
  stream.end();
  return reader.results();
}

export function createLogReader(): LogReader {
  const findings = new Findings();
  const countBytes = byteCounter(LIMITS.logBytes);
  let step = startStep(undefined, findings);
  let unreadable: string | undefined;

  function readLine(raw: string): void {
    const line = plainLine(raw);
    if (!line.startsWith(STEP_MARK)) {
      step.read(line.replace(OTHER_MARK, ""));
      return;
    }
    step.end();
    step = startStep(line.slice(STEP_MARK.length), findings);
  }

  function withinLimits(work: () => void): void {
    if (unreadable) return;
    try {
      work();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      unreadable = error.message;
    }
  }

  return {
    open() {
      const lines = splitLines(readLine);
      return {
        write: (chunk) =>
          withinLimits(() => {
            countBytes(chunk.length);
            lines.write(chunk);
          }),
        end: () => withinLimits(lines.end),
      };
    },
    results() {
      withinLimits(step.end);
      // What follows the limit may contradict what came before it.
      return unreadable ? { runs: [], unreadable } : { runs: findings.runs };
    },
    hasGivenUp: () => unreadable !== undefined,
  };
}

function plainLine(raw: string): string {
  const line = raw.replace(TIMESTAMP, "");
  const uncoloured = line.includes("\u001b") ? stripVTControlCharacters(line) : line;
  return uncoloured.trimEnd();
}

/** Reads one step's output with fresh readers, a set for each package that prints in it. */
function startStep(
  name: string | undefined,
  findings: Findings,
): { read: LineReader; end(): void } {
  const firstRun = findings.runs.length;
  const recorders: Recorder[] = [];
  const readersByPrefix = new Map<string, LineReader[]>();

  function readersFor(prefix: string): LineReader[] {
    const known = readersByPrefix.get(prefix);
    if (known || readersByPrefix.size > MAX_PACKAGES) return known ?? [];
    const readers = LOG_FORMATS.map(({ runner, start }) => {
      const recorder = new Recorder(runner, findings);
      recorders.push(recorder);
      return start(recorder);
    });
    readersByPrefix.set(prefix, readers);
    return readers;
  }

  return {
    read(line) {
      const prefix = PACKAGE_PREFIX.exec(line)?.[0] ?? "";
      const text = line.slice(prefix.length);
      for (const read of readersFor(prefix.trimEnd())) read(text);
    },
    end() {
      // Stray lines amid another runner's finished output were printed by a test.
      const finishers = recorders.filter(({ hasFinishedRun }) => hasFinishedRun);
      for (const recorder of finishers.length > 0 ? finishers : recorders) recorder.close();
      for (const run of findings.runs.slice(firstRun)) run.step = name;
    },
  };
}
