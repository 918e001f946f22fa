/** Bytes by key, kept between runs. Nothing here throws: a cache that fails only costs time. */
export interface DiskCache {
  /** Undefined for an entry that is missing or damaged. */
  load(key: string): Uint8Array | undefined;
  save(key: string, value: Uint8Array): void;
  /** Deletes old entries, at most once a day. */
  prune(): void;
}
