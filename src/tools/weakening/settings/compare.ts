import { codeSpan } from "../../../text/escape.js";
import { listed } from "../../../text/wording.js";
import type { GovernedFiles } from "./paths.js";
import type { LooseningDirection } from "./types.js";

/** One setting's values on both sides of a change. A side that lacks the setting has none. */
export interface SettingChange {
  /** As a code span. */
  name: string;
  before: string[];
  after: string[];
  /** The file is new, so it may be setting the tool up. */
  isNewFile: boolean;
  files(): GovernedFiles;
}

/** Says how the setting is loosened, or nothing if it is not. */
type Comparison = (change: SettingChange) => string | undefined;

/** The words for how hard a rule bites, from the weakest up. */
const LEVELS = [
  ["off", "0", "allow", "none", "false"],
  ["warn", "warning", "1", "info", "basic"],
  ["standard"],
  ["error", "2", "deny", "forbid", "strict", "true"],
];
const STRICTER = /strict|type-?checked/i;
const VALUES_SHOWN = 3;

export const COMPARISONS: Record<LooseningDirection, Comparison> = {
  skipsPaths(change) {
    const minded = gained(change).filter((path) =>
      change.files().mindsSkipping(path, change.isNewFile),
    );
    return describeAddition(change, minded);
  },
  skips: (change) => (change.isNewFile ? undefined : describeAddition(change, gained(change))),
  coversPaths({ name, before, after, isNewFile, files }) {
    const uncovered = isNewFile ? undefined : files().findUncovered(before, after);
    return uncovered && `narrows ${name}, which leaves out ${codeSpan(uncovered)}`;
  },
  coversPackages: (change) =>
    change.before.length > 0 ? COMPARISONS.coversPaths(change) : undefined,
  enables({ name, before, after }) {
    // `E` covers `E501`, and a stricter preset covers the recommended one.
    const covers = (kept: string, old: string): boolean =>
      kept === "ALL" || old.startsWith(kept) || (STRICTER.test(kept) && !STRICTER.test(old));
    const lost = before.filter((old) => !after.some((kept) => covers(kept, old)));
    return lost.length > 0 ? `takes ${quoted(lost)} out of ${name}` : undefined;
  },
  subtracts(change) {
    const subtracted = gained(change).filter((value) => value.startsWith("-"));
    return change.isNewFile ? undefined : describeAddition(change, subtracted);
  },
  floor: (change) => compareNumbers(change, "lowers", (old, now) => now < old),
  ceiling: (change) => compareNumbers(change, "raises", (old, now) => now > old),
  strict(change) {
    const { name, before, after, isNewFile } = change;
    const isDropped = before.includes("true") && after.every((value) => value === "null");
    const isTurnedOff = !isNewFile && gained(change).includes("false");
    return isDropped || isTurnedOff ? `turns off ${name}` : undefined;
  },
  lax(change) {
    const isTurnedOn = !change.isNewFile && gained(change).includes("true");
    return isTurnedOn ? `turns on ${change.name}` : undefined;
  },
  level(change) {
    const { name, before, after, isNewFile } = change;
    const oldLevel = levelOf(before[0]);
    if (after.length === 0) return oldLevel > 0 ? `removes ${name}` : undefined;
    const [first = ""] = after;
    // As a level, `ignore` is off. Further on in a list it is one of a rule's options.
    const level = first === "ignore" ? 0 : levelOf(first);
    const isLowered = level >= 0 && level < oldLevel;
    if (isLowered) return `lowers ${name} to ${codeSpan(first)}`;
    const isOff = gained(change).some((value) => value !== "0" && levelOf(value) === 0);
    return !isNewFile && (isOff || (first === "0" && oldLevel < 0))
      ? `turns off ${name}`
      : undefined;
  },
};

function gained({ before, after }: SettingChange): string[] {
  const old = new Set(before);
  return after.filter((value) => !old.has(value));
}

function describeAddition({ name }: SettingChange, values: string[]): string | undefined {
  return values.length > 0 ? `adds ${quoted(values)} to ${name}` : undefined;
}

function compareNumbers(
  { name, before, after }: SettingChange,
  verb: string,
  isLooser: (old: number, now: number) => boolean,
): string | undefined {
  const old = Number.parseFloat(before[0] ?? "");
  if (Number.isNaN(old)) return undefined;
  if (after.length === 0) return `removes the limit of ${old} on ${name}`;
  const now = Number.parseFloat(after[0] ?? "");
  return isLooser(old, now) ? `${verb} ${name} from ${old} to ${now}` : undefined;
}

function levelOf(value: string | undefined): number {
  return LEVELS.findIndex((words) => words.includes(value ?? ""));
}

function quoted(values: string[]): string {
  return listed([...new Set(values)].map(codeSpan), VALUES_SHOWN);
}
