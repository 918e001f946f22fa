/** Demands that stand in a command, a compiler's flags or the code, and under no setting's key. */
import { type Diff, type FileChange, type PatchLine, patchLines } from "../../files/diff.js";
import { isFixture, isGenerated, isVendored } from "../../files/kinds.js";
import { codeSpan } from "../../text/escape.js";
import { anyOf, capture, sequence } from "../../text/regex.js";
import type { Loosening, SettingLoosening } from "./types.js";

const HOLDS_COMMANDS = /^\.github\/workflows\/|(?:^|\/)(?:Makefile|justfile)$|\.sh$/;
const FLOOR = sequence([
  capture("flag", /--(?:cov-)?fail-under(?:-lines)?/),
  /[= ]/,
  capture("value", /\d+/),
]);
const DENIES_WARNINGS = anyOf([/-D ?warnings\b/, /--max-warnings[= ]0\b/]);
const CRATE_DENIES = /^#!\[(?:deny|forbid)\(warnings\)\]/;
const CRATE_ALLOWS = /^#!\[allow\((?:warnings|clippy::all)\b/;
const CARGO_CONFIG = /(?:^|\/)\.cargo\/config(?:\.toml)?$/;
const FLAG_ALLOWS = /^[^#]*(?:--cap-lints[\s=",]{1,8}allow|-A[\s",]{0,8}warnings)\b/;

/** The coverage floors that a change lowers there, and the bans on warnings that it lifts. */
export function findLiftedDemands({ files }: Diff): Loosening[] {
  const edited = files.filter(
    ({ status, path }) =>
      status === "modified" && !isVendored(path) && !isFixture(path) && !isGenerated(path),
  );
  return edited.flatMap((change) => {
    if (change.path.endsWith(".rs")) return findInCrate(change);
    return HOLDS_COMMANDS.test(change.path) ? findInCommands(change) : [];
  });
}

/** Cargo hands its `rustflags` to every build, so a gate that runs Clippy relies on them. */
export function findLoosenedRustFlags({ files }: Diff): SettingLoosening[] {
  const configs = files.filter(({ path }) => CARGO_CONFIG.test(path) && !isFixture(path));
  return configs.flatMap((change) => {
    const { path } = change;
    const allowing = patchLines(change).filter(({ text }) => FLAG_ALLOWS.test(text));
    const [first] = allowing;
    if (!first || allowing.some(({ kind }) => kind !== "added")) return [];
    const action = `allows warnings in ${codeSpan(path)}`;
    return { action, path, line: first.line, programs: ["cargo clippy"], checks: "code" };
  });
}

function linesOf(change: FileChange, wanted: PatchLine["kind"]): PatchLine[] {
  return patchLines(change).filter(({ kind }) => kind === wanted);
}

function findInCommands(change: FileChange): Loosening[] {
  const { path } = change;
  const added = linesOf(change, "added");
  const addedTexts = new Set(added.map(({ text }) => plain(text)));
  const newFloors = added.flatMap(({ text }) => FLOOR.exec(text)?.groups?.value ?? []).map(Number);
  const highest = newFloors.toSorted((a, b) => a - b).at(-1);

  return linesOf(change, "removed").flatMap(({ text, line }) => {
    const { flag = "", value } = FLOOR.exec(text)?.groups ?? {};
    if (highest !== undefined && highest < Number(value)) {
      const action = `lowers ${codeSpan(flag)} from ${value} to ${highest} in ${codeSpan(path)}`;
      return { action, path, line };
    }
    const ban = DENIES_WARNINGS.exec(text)?.[0];
    if (!ban || !addedTexts.has(plain(text.replace(ban, "")))) return [];
    return { action: `takes ${codeSpan(ban)} out of ${codeSpan(path)}`, path, line };
  });
}

/** Cargo's `--` goes with the last flag after it. */
function plain(command: string): string {
  const words = command.split(/\s/).filter((word) => word !== "" && word !== "--");
  return words.join(" ");
}

function findInCrate(change: FileChange): Loosening[] {
  const { path } = change;
  const added = linesOf(change, "added");
  const keepsBan = added.some(({ text }) => text.includes("warnings"));
  const lifted = linesOf(change, "removed").find(({ text }) => CRATE_DENIES.test(text));
  const place =
    added.find(({ text }) => CRATE_ALLOWS.test(text)) ?? (keepsBan ? undefined : lifted);
  return place ? [{ action: `allows warnings in ${codeSpan(path)}`, path, line: place.line }] : [];
}
