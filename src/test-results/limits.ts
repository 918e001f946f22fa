import { MEGABYTE } from "../files/byte-limits.js";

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
