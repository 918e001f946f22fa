export const MEGABYTE: number = 2 ** 20;

export const LIMITS = {
  logBytes: 64 * MEGABYTE,
  /** An archive's index is at its end, so it is held whole. */
  archiveBytes: 16 * MEGABYTE,
  /** All the reports of one archive, unpacked. */
  reportBytes: 32 * MEGABYTE,
  archiveEntries: 5000,
  /** The rest of a longer line is dropped. */
  lineBytes: 4096,
  /** Results of tests and files in one log or archive, and the text that they hold. */
  results: 50_000,
  keptCharacters: 6 * MEGABYTE,
  quotedLines: 8,
  quotedLineLength: 300,
} as const;

/** Stops the reading of something that cannot be used. Its message is a clause about "it". */
export class Unreadable extends Error {
  override readonly name = "Unreadable";
}

export function tooLarge(maxBytes: number): Unreadable {
  return new Unreadable(`it is larger than ${maxBytes / MEGABYTE} MB`);
}

/** Returns a function that counts bytes, and refuses those past the limit. */
export function byteCounter(maxBytes: number): (bytes: number) => void {
  let total = 0;
  return (bytes) => {
    total += bytes;
    if (total > maxBytes) throw tooLarge(maxBytes);
  };
}

/** Holds a download whole, and refuses one past the limit. */
export async function collect(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  maxBytes: number,
): Promise<Buffer> {
  const countBytes = byteCounter(maxBytes);
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) {
    countBytes(chunk.length);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}
