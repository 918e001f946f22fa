import { isSource, isTestSupport } from "../../files/kinds.js";
import { capitalised } from "../../text/wording.js";
import { DECLARES_TYPE, definesType } from "../code/definitions.js";
import { type CodeLine, splitName } from "../code/words.js";
import { isCompound } from "../promises/mentions.js";
import type { Promised, PromiseOutcome } from "../types.js";
import { placeOf, type SearchContext, type TaskContext } from "./context.js";
import { stemOf } from "./nearby-file.js";
import {
  countSharedWords,
  differsByOneWord,
  endsInOtherNoun,
  isCompanion,
  isSameThing,
  looksAlike,
  MANY_WORDS,
  sharesHalf,
} from "./similar.js";

const TEST_NAME = /^(?:[Tt]est|[Bb]enchmark|Example)(?![a-z])|Tests?$/;
const TEST_DOUBLE = /^(?:[Mm]ock|[Ff]ake|[Ss]tub|[Ss]py)(?![a-z])/;
/** A file is what these languages call a module, a test binary or a component. */
const NAMED_BY_FILE = /\/[a-z\d]+_\w+\.\w+$|\.(?:vue|svelte|astro)$/;
const NEEDS_CLASS = /\.(?:java|cs|kt)$/;
const DESCRIBES_DATA = /^(?:export )?(?:interface \w|type \w+ =)/;
const SMALLEST_FAMILY = 3;

/** The same work under another name. A lesser part may be a field, which no keyword declares. */
export function findNearbyName(
  context: SearchContext,
  promised: Promised,
): PromiseOutcome | undefined {
  const { code, unplannedDefinitions, unplannedWords } = context;
  const { subject } = promised;
  // In some frameworks a test is a file, and declares no class.
  const isTestFile = (path: string): boolean => /Tests?$/.test(subject) && !NEEDS_CLASS.test(path);
  const isFunction = promised.isMade || promised.form === "definition";
  const isTheFile = (path: string): boolean =>
    stemOf(path) === subject && (isTestFile(path) || (!isFunction && NAMED_BY_FILE.test(path)));
  const file = code.paths.find((path) => path.includes(subject) && isTheFile(path));
  if (file) {
    const place = { path: file, onTarget: !code.written.has(file) };
    return { state: "kept", places: [place], isNew: !place.onTarget };
  }
  const isDefinition =
    (promised.weight === "main" && promised.isMade) || /^I?[A-Z][a-z]/.test(subject);
  const candidates = isDefinition
    ? [...unplannedDefinitions]
    : [...unplannedDefinitions, ...unplannedWords];
  const match = candidates.find(([name, line]) => {
    if (isEndOfTest(promised, name)) return true;
    if (isOtherThing(context, promised, name, line)) return false;
    // A metric or a setting gets its prefix when the program runs.
    const isUnprefixed =
      subject.endsWith(`_${name}`) && isCompound(name) && !TEST_NAME.test(subject);
    if (isUnprefixed && !isDefinition) return true;
    return isSameThing(subject, name) && isSameKind(promised, name, line);
  });
  return match && { state: "nearby", foundAs: match[0], place: placeOf(match[1]) };
}

/** It may have all the planned words, and is still no other name for the planned thing. */
function isOtherThing(
  { followsPlan }: SearchContext,
  promised: Promised,
  name: string,
  line: CodeLine,
): boolean {
  const { subject, weight } = promised;
  if (isCompanion(subject, name)) return true;
  if (!isTypeName(promised)) return false;
  if (followsPlan && weight === "main" && endsInOtherNoun(subject, name)) return true;
  // A class may become a function, but not a private one or one whose name says more.
  const saysMore = splitName(name).length > splitName(subject).length + 1;
  return (name.startsWith("_") || saysMore) && !definesType(line.code);
}

/** A list of tests leaves out the beginning that they share. */
function isEndOfTest({ subject, isMade }: Promised, name: string): boolean {
  const isLong = splitName(subject).length >= MANY_WORDS;
  return !isMade && isLong && TEST_NAME.test(name) && name.endsWith(`_${subject}`);
}

/** The change defines something half like it that no task asked for, which may be the same work. */
export function hasLookAlike(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
): boolean {
  const { subject } = promised;
  if (isExportedField(context, promised)) return true;
  if (promised.isRun || isStillCalledSo(context, subject)) return false;
  // A test's name is a sentence, and is reworded as freely as one.
  const isTest = TEST_NAME.test(subject);
  const resembles = isTest ? sharesHalf : looksAlike;
  // Any suite has tests that share words, so only those in the task's own file are candidates.
  const homes = isTest ? task.homes.filter((path) => context.code.written.has(path)) : [];
  const testFiles = homes.filter(isTestSupport);
  return [...context.unplannedDefinitions].some(([name, line]) => {
    if (promised.isType && !definesType(line.code)) return false;
    // One noun in common does not make a function the planned type.
    const isFunction = /^_?[a-z]/.test(name) && !definesType(line.code);
    if (isTypeName(promised) && isFunction && countSharedWords(subject, name) < 2) return false;
    if (testFiles.length > 0 && !testFiles.includes(line.path)) return false;
    const isAlike = resembles(subject, name) && isSameKind(promised, name, line);
    if (!isAlike || context.areToldApart(subject, name)) return false;
    return !context.followsPlan || isClose(context, task, subject, [name, line]);
  });
}

/**
 * It is where the task's work was to go, and only one word is different. Among `applyZoom`,
 * `saveZoom` and `initZoom`, that is a habit of naming, and none of them is `resetZoom`.
 */
function isClose(
  { code, newDefinitions }: SearchContext,
  task: TaskContext,
  planned: string,
  [name, { path }]: [string, CodeLine],
): boolean {
  const homes = task.homes.filter((home) => code.written.has(home) && isSource(home));
  if (homes.length > 0 && !homes.includes(path)) return false;
  if (!differsByOneWord(planned, name)) return false;
  const family = [...newDefinitions.keys()].filter(
    (other) =>
      TEST_NAME.test(other) === TEST_NAME.test(name) &&
      differsByOneWord(planned, other) &&
      differsByOneWord(name, other),
  );
  return family.length < SMALLEST_FAMILY;
}

/** Who renames a thing renames its file, its test and its companions with it. */
function isStillCalledSo(context: SearchContext, name: string): boolean {
  if (TEST_NAME.test(name)) return false;
  const isNamedForIt = (other: string): boolean =>
    isCompanion(name, other) || other.toLowerCase().replace(/^test_?/, "") === name.toLowerCase();
  const stems = [...context.code.added].filter(isSource).map(stemOf);
  return stems.includes(name) || [...context.newDefinitions.keys()].some(isNamedForIt);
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

/** `TestParseColor` is the test of `parseColor`, and not that function under another name. */
function isSameKind(promised: Promised, name: string, line: CodeLine): boolean {
  const { subject, form } = promised;
  if (TEST_NAME.test(subject)) return TEST_NAME.test(name);
  if (isFunctionName(promised) && isTypeOrConstant(name, line)) return false;
  // A description of some data does none of a function's work.
  if (form === "definition" && /^[a-z]/.test(subject) && DESCRIBES_DATA.test(line.code)) {
    return false;
  }
  if (TEST_DOUBLE.test(subject)) return TEST_DOUBLE.test(name);
  return !TEST_NAME.test(name) && !isTestSupport(line.path);
}

function isTypeName({ subject, isCall }: Promised): boolean {
  return !isCall && /^I?[A-Z][a-z]/.test(subject) && !TEST_NAME.test(subject);
}

function isFunctionName({ subject, isCall }: Promised): boolean {
  return isCall ? /^[a-z]/.test(subject) : /^[a-z]+[A-Z]/.test(subject);
}

function isTypeOrConstant(name: string, { code }: CodeLine): boolean {
  return /^[A-Z][A-Z\d_]+$/.test(name) || (/^[A-Z]/.test(name) && DECLARES_TYPE.test(code));
}
