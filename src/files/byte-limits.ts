export const MEGABYTE: number = 2 ** 20;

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
