/** Demands that stand in a command or in the code, and in no settings file. */
import { type Diff, type FileChange, type PatchLine, patchLines } from "../../files/diff.js";
import { isFixture, isGenerated, isVendored } from "../../files/kinds.js";
import { codeSpan } from "../../text/escape.js";
import { anyOf, capture, sequence } from "../../text/regex.js";
import type { Loosening } from "./types.js";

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
  const inEdits = edited.flatMap((change) => {
    if (change.path.endsWith(".rs")) return findInCrate(change);
    return HOLDS_COMMANDS.test(change.path) ? findInCommands(change) : [];
  });
  const cargoConfigs = files.filter(({ path }) => CARGO_CONFIG.test(path) && !isFixture(path));
  return inEdits.concat(cargoConfigs.flatMap(findInRustFlags));
}

function findInRustFlags(change: FileChange): Loosening[] {
  const { path } = change;
  const allowing = patchLines(change).filter(({ text }) => FLAG_ALLOWS.test(text));
  if (allowing.some(({ kind }) => kind !== "added")) return [];
  return allowing.map(({ line }) => ({
    action: `allows warnings in ${codeSpan(path)}`,
    path,
    line,
  }));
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
