import { groupBy } from "../../group-by.js";
import { anyOf, either, repeated, sequence } from "../../text/regex.js";

/** What plans call a phase, from the surest word to the least. One plan uses one series. */
const SERIES_WORDS = {
  phase: [
    "phase",
    "fase",
    "faza",
    "fas",
    "фаза",
    "фазы",
    "フェーズ",
    "阶段",
    "階段",
    "페이즈",
    "faz",
    "giai đoạn",
  ],
  stage: [
    "stage",
    "etapa",
    "étape",
    "etap",
    "etappe",
    "stufe",
    "этап",
    "етап",
    "ステージ",
    "단계",
    "aşama",
    "tahap",
  ],
  milestone: [
    "milestone",
    "meilenstein",
    "hito",
    "jalon",
    "marco",
    "веха",
    "マイルストーン",
    "里程碑",
    "마일스톤",
  ],
  sprint: ["sprint", "iteration", "спринт", "итерация", "スプリント"],
  unit: [
    "unit",
    "implementation unit",
    "chunk",
    "work package",
    "wp",
    "arbeitspaket",
    "workstream",
    "work stream",
    "slice",
    "increment",
  ],
  wave: [
    "wave",
    "batch",
    "round",
    "part",
    "track",
    "tier",
    "block",
    "bloque",
    "bloco",
    "epic",
    "pr",
    "priority",
    "session",
    "teil",
    "parte",
    "partie",
    "часть",
    "パート",
  ],
  story: ["story", "user story", "feature"],
  week: ["week", "weeks", "day", "days", "month", "semana", "woche", "semaine", "неделя"],
  task: ["task", "tarea", "tarefa", "tâche", "aufgabe", "задача", "タスク", "任务", "작업"],
  step: ["step", "paso", "passo", "schritt", "шаг", "ステップ", "步骤"],
};

type WordedStyle = keyof typeof SERIES_WORDS;

/** How a plan counts its phases: with a word, or as `M1` (code), `v1.2` or a plain number. */
export type NumberingStyle = WordedStyle | "code" | "version" | "number";

const WORDED_SERIES = Object.keys(SERIES_WORDS) as WordedStyle[];
export const SERIES: NumberingStyle[] = [...WORDED_SERIES, "code", "version", "number"];

/** The source of an expression for any word for a phase. */
export const PHASE_WORD = either(...Object.values(SERIES_WORDS).flat());

/** "Phase" itself, in each language. */
export const PHASE_TRANSLATIONS: string[] = SERIES_WORDS.phase;

const SERIES_BY_WORD = new Map<string, NumberingStyle>();
for (const series of WORDED_SERIES) {
  for (const word of SERIES_WORDS[series]) SERIES_BY_WORD.set(word, series);
}
/** Longest first, so that "parte" is not taken for "part". */
const WORDS = Array.from(SERIES_BY_WORD.keys()).sort((a, b) => b.length - a.length);
const WORDS_BY_INITIAL = groupBy(WORDS, (word) => word.charAt(0));
const LONGEST_WORD = 30;
const AFTER_WORD = /^(?:[ _#-]{1,2}|(?![a-zа-я]))/;

const NUMBER_WORDS = "zero one two three four five six seven eight nine ten".split(" ");
const HAN_DIGITS = "零一二三四五六七八九十";
export const HAN_NUMBER = `[${HAN_DIGITS}]{1,2}`;

const ID_PREFIX = /(?:[A-Z]{4,10}-(?=\d)|[A-Z]{1,3}-?|v|-)?/;
const ID_NUMBER = /\d{1,4}[A-Za-z]?\d?/;
const DOTTED_PART = /\.\d{1,3}[A-Za-z]?|\.[A-Za-z](?![A-Za-z])/;
const LETTER_SUFFIX = /(?:-[A-Z](?![\w-]))?/;
/** `2`, `02b`, `P1`, `SHOP-7`, `3.1.a` or `4-B`. */
const NUMERIC_ID = sequence([ID_PREFIX, ID_NUMBER, repeated(DOTTED_PART, "{0,3}"), LETTER_SUFFIX]);
const ROMAN_ID = /[IVX]{2,4}/;
const LETTER_ID = /[A-Z](?:\.\d+)?|[α-ω]/;
const ID_END = /(?![A-Za-z\dа-я'’の的])/;
/** Case matters in an id, or "Phase in the new API" would have one. */
const ID = sequence([/^/, anyOf([NUMERIC_ID, ROMAN_ID, LETTER_ID, HAN_NUMBER]), ID_END]);
const SPELLED_ID = sequence([/^/, anyOf([...NUMBER_WORDS, /[a-z]/]), /(?=$|:| [—–-] )/], "i");

export interface PhaseWord {
  series: NumberingStyle;
  /** Includes the separator before the id, as in `PHASE_02`. */
  length: number;
}

/** The word for a phase that a text starts with. */
export function phaseWordAt(text: string): PhaseWord | undefined {
  const start = text.slice(0, LONGEST_WORD).toLowerCase();
  const word = wordsLike(start).find((known) => start.startsWith(known));
  if (!word) return undefined;
  const series = SERIES_BY_WORD.get(word);
  const separator = AFTER_WORD.exec(start.slice(word.length))?.[0];
  if (!series || separator === undefined) return undefined;
  return { series, length: word.length + separator.length };
}

/** Whether a text that starts with this word may start with a word for a phase. */
export function startsPhaseWord(word: string): boolean {
  const lower = word.toLowerCase();
  return wordsLike(lower).some((known) => lower.startsWith(known) || known.startsWith(`${lower} `));
}

/** The words for a phase that have the text's first letter. */
function wordsLike(text: string): string[] {
  return WORDS_BY_INITIAL.get(text.charAt(0)) ?? [];
}

/** The phase id that a text starts with. */
export function phaseIdAt(text: string): string | undefined {
  return ID.exec(text)?.[0];
}

/** An id that is a word or a small letter, which counts only where a title or nothing follows. */
export function spelledIdAt(text: string): string | undefined {
  return SPELLED_ID.exec(text)?.[0];
}

/** Writes "Two" and 二 as `2`. Any other id stays as it is. */
export function toArabic(id: string): string {
  const spelled = NUMBER_WORDS.indexOf(id.toLowerCase());
  if (spelled >= 0) return String(spelled);

  const digits = Array.from(id, (digit) => HAN_DIGITS.indexOf(digit));
  if (digits.includes(-1)) return id;
  // 二十 is two tens, and 十二 is ten and two.
  const [first = 0, second = 0] = digits;
  return String(second === 10 ? first * 10 : first + second);
}
