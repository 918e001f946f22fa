import { isSource, isTest, isTestSupport } from "../../files/kinds.js";
import { folderOf, nameOf } from "../../files/paths.js";
import { capitalised } from "../../text/wording.js";
import { definesType } from "../code/definitions.js";
import type { CodeLine } from "../code/words.js";
import { isCompound } from "../promises/mentions.js";
import type { Promised, PromiseOutcome } from "../types.js";
import { placeOf, type SearchContext } from "./context.js";
import { isPartOfOther, isSameThing, looksAlike, sharesHalf } from "./similar.js";

const TEST_NAME = /^(?:[Tt]est|[Bb]enchmark|Example)(?![a-z])|Tests?$/;
/** Code in these folders is a sketch of the work, and not the work. */
export const BESIDE_PLANS = /^(?:specs|docs)\//;
/** What a component or a function takes and gives is named after it, and is not it. */
const COMPANION_ENDING = /^(?:props|return|options|opts|params|args|result)$/;
const DESCRIBES_DATA = /^(?:export )?(?:interface \w|type \w+ =)/;

/** The same work under another name. A lesser part may be a field, which no keyword declares. */
export function findNearbyName(
  context: SearchContext,
  promised: Promised,
): PromiseOutcome | undefined {
  const { code, unplannedDefinitions, unplannedWords } = context;
  const { subject } = promised;
  // In some frameworks a test is a file, and declares no class.
  const testFile = /Tests?$/.test(subject) && code.paths.find((path) => stemOf(path) === subject);
  if (testFile) {
    const place = { path: testFile, onTarget: !code.written.has(testFile) };
    return { state: "kept", places: [place], isNew: !place.onTarget };
  }
  const isDefinition =
    (promised.weight === "main" && promised.isMade) || /^[A-Z][a-z]/.test(subject);
  const candidates = isDefinition
    ? [...unplannedDefinitions]
    : [...unplannedDefinitions, ...unplannedWords];
  const match = candidates.find(([name, line]) => {
    if (isCompanion(subject, name)) return false;
    if (isDefinition) return isSameThing(subject, name) && isSameKind(promised, name, line);
    // A metric or a setting gets its prefix when the program runs.
    const isUnprefixed = subject.endsWith(`_${name}`) && isCompound(name);
    return isUnprefixed || (isSameThing(subject, name) && isSameKind(promised, name, line));
  });
  return match && { state: "nearby", foundAs: match[0], place: placeOf(match[1]) };
}

/** The change defines something half like it that no task asked for, which may be the same work. */
export function hasLookAlike(context: SearchContext, promised: Promised): boolean {
  const { subject } = promised;
  if (isExportedField(context, promised)) return true;
  // A test's name is a sentence, and is reworded as freely as one.
  const resembles = TEST_NAME.test(subject) ? sharesHalf : looksAlike;
  return [...context.unplannedDefinitions].some(([name, line]) => {
    if (promised.isType && !definesType(line.code)) return false;
    const isAlike = resembles(subject, name) && isSameKind(promised, name, line);
    return isAlike && !context.areToldApart(subject, name);
  });
}

/** Go exports a field by its capital letter, which a plan may not have foreseen. */
function isExportedField({ inPatches }: SearchContext, promised: Promised): boolean {
  const subject = capitalised(promised.subject);
  if (promised.kind !== "name" || subject === promised.subject) return false;
  return inPatches({ ...promised, subject }).some(
    ({ path, state, code }) =>
      state === "added" && path.endsWith(".go") && code.trimStart().startsWith(`${subject} `),
  );
}

function isCompanion(planned: string, found: string): boolean {
  const [plannedText, foundText] = [planned.toLowerCase(), found.toLowerCase()];
  const ending = foundText.slice(plannedText.length);
  return foundText.startsWith(plannedText) && COMPANION_ENDING.test(ending);
}

/** `TestParseColor` is the test of `parseColor`, and not that function under another name. */
function isSameKind(promised: Promised, name: string, line: CodeLine): boolean {
  const { subject, form } = promised;
  if (TEST_NAME.test(subject)) return TEST_NAME.test(name);
  // A description of some data does none of a function's work.
  if (form === "definition" && /^[a-z]/.test(subject) && DESCRIBES_DATA.test(line.code)) {
    return false;
  }
  return !TEST_NAME.test(name) && !isTestSupport(line.path);
}

/** The same file in another folder, under another name, as a folder, or inside another file. */
export function findNearbyFile(
  context: SearchContext,
  pattern: string,
): PromiseOutcome | undefined {
  const { code } = context;
  const stem = stemOf(pattern);
  const classOfFile = /^[A-Z]/.test(stem) ? context.newDefinitions.get(stem) : undefined;
  const sibling = ofSameKind(context.unplannedFiles, pattern).find(
    (each) =>
      code.added.has(each) &&
      folderOf(each) === folderOf(pattern) &&
      stem.endsWith(`_${stemOf(each)}`),
  );
  const respelled = [...code.written].find((each) => asPlain(each).endsWith(asPlain(pattern)));
  const path =
    respelled ?? findRelocated(pattern, context.unplannedFiles) ?? classOfFile?.path ?? sibling;
  if (path) return { state: "nearby", foundAs: path, place: { path } };

  // An earlier change may have made it. Of several files with one name, none is meant.
  const [only, ...others] = code.findPaths(nameOf(pattern));
  if (!only || others.length > 0 || code.written.has(only)) return undefined;
  return { state: "nearby", foundAs: only, place: { path: only, onTarget: true } };
}

/** A package's folder has dashes where its module has underscores, and plans mix them up. */
function asPlain(path: string): string {
  return `/${path}`.toLowerCase().replaceAll("_", "-");
}

/** The one of some written files that is the planned file, in another folder or spelling. */
export function findRelocated(pattern: string, written: string[]): string | undefined {
  const alike = ofSameKind(written, pattern);
  const asFolder = `${pattern.replace(/\.\w+$/, "")}/`;
  return (
    alike.find((path) => nameOf(path) === nameOf(pattern)) ??
    alike.find((path) => path.includes(asFolder)) ??
    alike.find((path) => isSameThing(stemOf(pattern), stemOf(path)))
  );
}

/** The change writes a file on the same subject that no task names, which may hold the work. */
export function hasFileLookAlike(context: SearchContext, pattern: string): boolean {
  const stem = stemOf(pattern);
  // Plans write `services/tax.py` for `services/tax_service.py`.
  const role = nameOf(folderOf(pattern)).replace(/s$/, "");
  const withRole = pattern.replace(/\.\w+$/, (extension) => `_${role}${extension}`);
  if (context.code.paths.includes(withRole)) return true;
  const isSketch = (path: string): boolean =>
    BESIDE_PLANS.test(path) && !BESIDE_PLANS.test(pattern);
  return ofSameKind(context.unplannedFiles, pattern).some(
    (path) => !isSketch(path) && isPartOfOther(stem, stemOf(path)),
  );
}

function ofSameKind(paths: string[], pattern: string): string[] {
  return paths.filter(
    (path) => isTest(path) === isTest(pattern) && isSource(path) === isSource(pattern),
  );
}

export function stemOf(path: string): string {
  return nameOf(path).replace(/\.\w+$/, "");
}
