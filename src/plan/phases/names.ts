import { anyOf, capture, LETTER, sequence } from "../../text/regex.js";
import { bareText, plainText } from "../markdown/inline.js";
import { remember } from "../markdown/remember.js";
import { withoutStatus } from "../status-text/titles.js";
import {
  HAN_NUMBER,
  type NumberingStyle,
  PHASE_TRANSLATIONS,
  phaseIdAt,
  phaseWordAt,
  spelledIdAt,
  startsPhaseWord,
  toArabic,
} from "./numbering.js";

export interface PhaseName {
  series: NumberingStyle;
  id: string;
  title: string;
  /**
   * It may only mention a phase, as "Foundation (Phase 0)" and "Final Phase" do. It counts as one
   * beside names that are sure.
   */
  weak?: boolean;
}

const PHASE_AFTER_NUMBER = /阶段|階段|段階|フェーズ|期|단계/;
const MAY_MENTION_PHASE = anyOf([...PHASE_TRANSLATIONS, PHASE_AFTER_NUMBER], "i");
/** 第二阶段 and 2단계 put the number before the word. */
const NUMBER_THEN_WORD = sequence([
  /^第? ?/,
  capture("id", anyOf([/\d+/, HAN_NUMBER])),
  / ?/,
  anyOf([capture("phaseWord", PHASE_AFTER_NUMBER), /步|周|週/]),
]);

const DOTTED_NUMBER = /\d{1,3}(?:\.\d{1,3}){0,3}/;
const LETTER_OR_ROMAN = /[A-Z](?=[.)])|[IVX]{2,4}(?=\.)/;
const HAN_ORDINAL = /[一二三四五六七八九十](?=、)/;
const SECTION_NUMBER = sequence(
  [
    /^/,
    capture("number", anyOf([DOTTED_NUMBER, LETTER_OR_ROMAN, HAN_ORDINAL])),
    /[.):、] ?| /,
    /(?![\d%])/,
  ],
  "u",
);

/** `v2` or "Release 1.x". */
const LABELLED_VERSION = sequence([
  /(?:version|release) v?|v/,
  /(?<labelled>\d+(?:\.[\dx]+){0,2}(?:-[a-z]+)?)/,
]);
const BARE_VERSION = /(?<bare>\d+\.\d+\.[\dx]+)/;
const VERSION = sequence([/^\[?/, anyOf([LABELLED_VERSION, BARE_VERSION]), /(?!\w)/], "i");
const CODE = /^[A-Z]{1,4}-?\d{1,3}[a-z]?(?:\.\d+)?(?=[.:)]| )/;

const TITLE_THEN_MENTION = sequence([
  /^(?<title>.+?) ?/,
  /[(（]| [—–-] |: /,
  /(?<mention>[^()（）:—–]{1,24})[)）]?$/,
]);
const UNNUMBERED = sequence(
  [
    /^/,
    /(?<before>final|last|bonus|extra) phase|phase(?: (?<after>final|last))?/,
    /(?::| [—–-]) (?<title>.+)|$/,
  ],
  "i",
);
/** "Setup phase" and "Second Phase: Cart" have no id but their position. */
export const NAMED_PHASE = /\S (?:phase|stage|fase|etapa|étape|этап|фаза)(?:\W{0,4}$|:| [—–-] )/i;

const WORD = new RegExp(`(?:${LETTER}|\\d)+`, "g");
const BEFORE_PHASE = /^(?:\w+ ){1,2}(?=Phase \d\w*(?::| [—–-] ))/;
const LEAD_WORD = "implementation|development|current|next|sub";
const LEAD_IN = new RegExp(`^(?:(?:${LEAD_WORD})[ :-]{1,2}|\\[)(?=phase)`, "i");
const FIRST_WORD = /^[*`]{0,3}(?<word>[A-Za-z][a-z][A-Za-z]*)[ :,./*`_(-]/;
const MAY_START_NAME = new RegExp(`^(?:${LEAD_WORD}|version|release)$`, "i");
const RANGE_TAIL = /^ ?(?:[–-]|to|&|\+|and) ?\d+\b/;
const LEADING_SEPARATOR = /^[\s\].:：)、·|+—–-]+/;
const PART_OF_PHASE = /^\W*(?:task|step|\d+\.\d)/i;
const LONGEST_TITLE = 400;
const WORDS_IN_SLUG = 3;

/** Reads a heading such as `## 4. ✅ Phase 2A: Cart`. The surest reading is tried first. */
export function readPhaseName(markdown: string): PhaseName | undefined {
  if (startsWithOrdinaryWord(markdown) && !MAY_MENTION_PHASE.test(markdown)) return undefined;
  return rememberedName(markdown);
}

/** Most lines do, and such a line has at most a weak name. */
function startsWithOrdinaryWord(markdown: string): boolean {
  const word = FIRST_WORD.exec(markdown)?.groups?.word;
  return word !== undefined && !MAY_START_NAME.test(word) && !startsPhaseWord(word);
}

const rememberedName = remember(parseName);

function parseName(markdown: string): PhaseName | undefined {
  const text = titleText(markdown).replaceAll("`", "");
  const afterNumber = text.replace(SECTION_NUMBER, "");
  return (
    readLeadingName(text) ??
    readLeadingName(afterNumber) ??
    readTrailingName(afterNumber) ??
    readPrefixedName(afterNumber) ??
    readUnnumberedName(afterNumber) ??
    readVersionName(text) ??
    readCodeName(text) ??
    readNumberedName(text)
  );
}

export function readSureName(markdown: string): PhaseName | undefined {
  if (startsWithOrdinaryWord(markdown)) return undefined;
  const name = rememberedName(markdown);
  return name?.weak ? undefined : name;
}

/** Reads a title by its section number alone: "3. Cart". */
export function readNumberedName(title: string): PhaseName | undefined {
  const match = SECTION_NUMBER.exec(title);
  if (!match?.groups?.number) return undefined;
  return nameFrom("number", toArabic(match.groups.number), title.slice(match[0].length));
}

/** "Task 3", "Step 2" or "1.2": what is written under it is about that part, not the phase. */
export function namesPart(text: string): boolean {
  return PART_OF_PHASE.test(text);
}

/** A heading without its markup, icons and status. */
export function titleText(markdown: string): string {
  const text = plainText(markdown.slice(0, LONGEST_TITLE));
  return bareText(withoutStatus(text));
}

/** The first words of a title, as an id with no spaces. */
export function slug(title: string): string {
  return wordsOf(title).slice(0, WORDS_IN_SLUG).join("-");
}

export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

/** "Phase 2: Cart". */
function readLeadingName(heading: string): PhaseName | undefined {
  const text = heading.replace(LEAD_IN, "");
  const counted = NUMBER_THEN_WORD.exec(text);
  if (counted?.groups?.id) {
    const series = counted.groups.phaseWord ? "phase" : "step";
    return nameFrom(series, toArabic(counted.groups.id), text.slice(counted[0].length));
  }

  const word = phaseWordAt(text);
  if (!word) return undefined;
  const afterWord = text.slice(word.length);
  const id = phaseIdAt(afterWord) ?? spelledIdAt(afterWord);
  if (!id) return undefined;

  let title = afterWord.slice(id.length);
  // "Weeks 1-2" is one phase, which goes by its first number.
  if (word.series === "week") title = title.replace(RANGE_TAIL, "");
  return nameFrom(word.series, toArabic(id), title);
}

/** "Foundation (Phase 0)". */
function readTrailingName(text: string): PhaseName | undefined {
  const { title, mention } = TITLE_THEN_MENTION.exec(text)?.groups ?? {};
  if (!title || !mention) return undefined;
  const name = readLeadingName(mention);
  if (name?.series !== "phase" || name.title !== "") return undefined;
  return { ...name, title, weak: true };
}

/** "Website Phase 2: Catalogue". */
function readPrefixedName(text: string): PhaseName | undefined {
  const prefix = BEFORE_PHASE.exec(text)?.[0];
  if (!prefix) return undefined;
  const name = readLeadingName(text.slice(prefix.length));
  return name && { ...name, weak: true };
}

/** "Final Phase: Polish" or "Phase: Polish". */
function readUnnumberedName(text: string): PhaseName | undefined {
  const { before, after, title = "" } = UNNUMBERED.exec(text)?.groups ?? {};
  const id = before ?? after ?? slug(title);
  if (!id) return undefined;
  return { series: "phase", id, title: title || id, weak: true };
}

/** "v1.2: Cart". */
function readVersionName(text: string): PhaseName | undefined {
  const match = VERSION.exec(text);
  if (!match) return undefined;
  const { labelled, bare } = match.groups ?? {};
  return nameFrom("version", bare ?? `v${labelled}`, text.slice(match[0].length));
}

/** "M1: Cart". */
function readCodeName(text: string): PhaseName | undefined {
  const code = CODE.exec(text)?.[0];
  if (!code) return undefined;
  return nameFrom("code", code, text.slice(code.length));
}

function nameFrom(series: NumberingStyle, id: string, rest: string): PhaseName {
  return { series, id, title: rest.replace(LEADING_SEPARATOR, "") };
}
