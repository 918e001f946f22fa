import yauzl from "yauzl";
import { byteCounter, collect, Unreadable } from "../files/byte-limits.js";
import { LIMITS } from "./limits.js";
import { Findings } from "./recorder.js";
import { REPORT_FORMATS } from "./registry.js";
import type { TestResults } from "./types.js";

const MAY_BE_A_REPORT = /\.(?:xml|trx|json|jsonl|ndjson|log|txt|out)$/i;
const ZIP_SIGNATURE = "PK";
const OPENING_BYTES = 2048;

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Reads the test reports in an artifact: a zip archive, or one file. None is written to disk. */
export async function readArchive(chunks: Chunks): Promise<TestResults> {
  const findings = new Findings();
  const countUnpacked = byteCounter(LIMITS.reportBytes);
  const read = (report: Chunks): Promise<void> => readReport(report, findings, countUnpacked);
  try {
    const bytes = await collect(chunks, LIMITS.archiveBytes);
    const isZip = bytes.toString("latin1", 0, ZIP_SIGNATURE.length) === ZIP_SIGNATURE;
    if (isZip) await readEntries(bytes, read).catch(refuseAsDamaged);
    else await read([bytes]);
    return { runs: findings.runs };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { runs: [], unreadable: error.message };
  }
}

function refuseAsDamaged(error: unknown): never {
  throw error instanceof Unreadable ? error : new Unreadable("it is not a whole zip archive");
}

async function readEntries(bytes: Buffer, read: (report: Chunks) => Promise<void>): Promise<void> {
  const zip = await yauzl.fromBufferPromise(bytes);
  if (zip.entryCount > LIMITS.archiveEntries) throw new Unreadable("it holds too many files");

  for await (const entry of zip.eachEntry()) {
    if (MAY_BE_A_REPORT.test(entry.fileName)) await read(await zip.openReadStreamPromise(entry));
  }
}

async function readReport(
  chunks: Chunks,
  findings: Findings,
  countBytes: (bytes: number) => void,
): Promise<void> {
  let reader: ReturnType<(typeof REPORT_FORMATS)[number]["start"]> | undefined;
  for await (const chunk of chunks) {
    if (!reader) {
      const text = new TextDecoder().decode(chunk.subarray(0, OPENING_BYTES));
      reader = REPORT_FORMATS.find(({ opening }) => opening.test(text))?.start(findings);
      if (!reader) return;
    }
    countBytes(chunk.length);
    reader.write(chunk);
  }
  reader?.end();
}
