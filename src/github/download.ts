import { Unavailable } from "../engine/ports.js";
import { tooLarge, Unreadable } from "../files/byte-limits.js";

const TIMEOUT_MS = 60_000;
const GONE = 410;

type Read<T> = (chunks: AsyncIterable<Uint8Array>) => Promise<T>;

/**
 * Streams a file from the signed address to which GitHub redirects. That is another host, so the
 * request is made without Octokit and carries no token. The address is itself a secret, and stands
 * in no error. `read` must stop at `maxBytes`, since a length need not be announced.
 */
export async function download<T>(address: string, maxBytes: number, read: Read<T>): Promise<T> {
  try {
    return await downloadOnce(address, maxBytes, read);
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    // The address is good for a minute, and asking it again costs no quota.
    return downloadOnce(address, maxBytes, read);
  }
}

async function downloadOnce<T>(address: string, maxBytes: number, read: Read<T>): Promise<T> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), TIMEOUT_MS);
  try {
    const { ok, status, headers, body } = await fetch(address, { signal: stop.signal });
    if (status === GONE) throw new Unreadable("it has expired");
    if (!ok || !body) throw new Unavailable(`The download was answered with ${status}.`);
    if (Number(headers.get("content-length")) > maxBytes) throw tooLarge(maxBytes);
    return await read(body);
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    throw new Unavailable("A download from GitHub's storage failed.");
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}
