import type { PhaseStatus } from "../types.js";
import { anyOf } from "../vocabulary.js";

interface Meaning {
  status: PhaseStatus;
  words: string;
  /** What replaces these words in a plan that has no word for done yet. */
  done?: string;
  /** Also an ordinary word, so it is a status only in a field or a cell: "Phase 4: Testing". */
  ambiguous?: boolean;
}

/** Spaces stand for any of space, `_`, `-` or nothing. */
const MEANINGS: Meaning[] = [
  { status: "open", words: "to do|wip|doing", done: "done" },
  {
    status: "open",
    words: "not (?:yet )?started|pending|planned|in progress|partial(?:ly (?:completed?|done))?|incomplete",
    done: "complete",
  },
  {
    status: "open",
    words: "ready for (?:review|dev(?:elopment)?|done)|(?:in )?review|approved|drafted|draft|backlog",
    done: "done",
    ambiguous: true,
  },
  { status: "open", words: "implementing|testing|open|new|next|queued", done: "done", ambiguous: true },
  {
    status: "open",
    words: "ready(?: to (?:start|implement)| for implementation)?|active|planning|proposed|started|current",
    done: "complete",
    ambiguous: true,
  },
  { status: "open", words: "pendiente|en progreso|en curso", done: "completado" },
  { status: "open", words: "pendente|em andamento|não iniciad[oa]", done: "concluído" },
  { status: "open", words: "offen|geplant|in arbeit|ausstehend", done: "erledigt" },
  { status: "open", words: "à faire|en cours", done: "terminé" },
  { status: "open", words: "в работе|в процессе|не начат[оа]?|запланирован[оа]?", done: "готово" },
  { status: "open", words: "未开始|待开始|进行中|待办|未完成", done: "已完成" },
  { status: "open", words: "未着手|進行中|未完了|作業中", done: "完了" },
  { status: "open", words: "대기|진행 중|예정", done: "완료" },
  {
    status: "done",
    words:
      "done|completed?|finished|shipped|completad[oa]|complet[oa]|conclu[íi]d[oa]|erledigt|abgeschlossen|fertig|terminée?",
  },
  { status: "done", words: "готово|выполнен[оа]?|заверш[её]н[оа]?|已完成|完成|完了|완료" },
  { status: "done", words: "implemented|merged|released|delivered|closed", ambiguous: true },
  {
    status: "skipped",
    words:
      "skipped|deferred|cancell?ed|dropped|abandoned|superseded|retired|postponed|descoped|obsolete|won't (?:do|fix)|removed",
  },
  { status: "blocked", words: "blocked|on hold|paused" },
];

const ICONS: [PhaseStatus, string][] = [
  ["done", "✅|✔|✓|☑|🟢"],
  ["open", "⬜|🔲|⏳|🔄|🚧|☐|◻|⚪|🟡|🔜|🔵"],
  ["skipped", "⏭"],
  ["blocked", "⛔|🚫|⏸"],
];
/** These go with a word such as "Not started", but alone they may mean anything. */
const VAGUE_ICONS = "❌|🔴|📋|📝|🟠|🔨|🏗|⚠|🆕";

const spelled = (words: string): string => words.replaceAll(" ", "[ _-]?");
const wordsOf = (meanings: Meaning[]): string =>
  `${anyOf(...meanings.map(({ words }) => spelled(words)))}(?![\\p{L}\\d])`;

export const STATUS_ICON = `${anyOf(...ICONS.map(([, icons]) => icons))}\\ufe0f?`;
export const ANY_ICON = `${anyOf(...ICONS.map(([, icons]) => icons), VAGUE_ICONS)}\\ufe0f?`;
export const STATUS_WORD = wordsOf(MEANINGS);
export const CLEAR_STATUS_WORD = wordsOf(MEANINGS.filter(({ ambiguous }) => !ambiguous));

const MARKUP = "[\\s*_`\"'\\[(（]{0,8}";
const STATUS = new RegExp(
  `^${MARKUP}(?:(${ANY_ICON})${MARKUP})?(${STATUS_WORD})?(?:[\\s*_\`]{0,8}(${STATUS_ICON}))?`,
  "diu",
);
const WHOLE_WORDS = MEANINGS.map((meaning) => ({
  ...meaning,
  pattern: new RegExp(`^(?:${spelled(meaning.words)})$`, "iu"),
}));
/** A template's choices, such as `Draft | Approved | Done`, are no status yet. */
const MORE_CHOICES = new RegExp(`^[*_\`]{0,2} ?[|/] ?(?:${ANY_ICON} ?)?${STATUS_WORD}`, "iu");

interface Token {
  text: string;
  start: number;
}

export interface StatusText {
  status: PhaseStatus;
  icon?: Token;
  word?: Token;
}

/** Reads the icon and the word that a status starts with. Where they disagree, the word decides. */
export function readStatus(text: string): StatusText | undefined {
  const match = STATUS.exec(text);
  if (!match || MORE_CHOICES.test(text.slice(match[0].length))) return undefined;
  const token = (group: number): Token | undefined =>
    match[group] ? { text: match[group], start: match.indices?.[group]?.[0] ?? 0 } : undefined;
  const [icon, word] = [token(1) ?? token(3), token(2)];
  const status = word
    ? meaningOf(word.text)?.status
    : ICONS.find(([, icons]) => icon && icons.includes(icon.text.replace("\ufe0f", "")))?.[0];
  return status && { status, icon, word };
}

/** The word for done that goes with an open one: `TODO` gives `done`, and `in_progress` gives `completed`. */
export function doneWordFor(word: string): string {
  if (word.includes("_") || word === "active") return "completed";
  return word === "pending" || word === "in-progress" ? "done" : (meaningOf(word)?.done ?? "done");
}

export function inCaseOf(model: string, word: string): string {
  if (model === model.toLowerCase()) return word.toLowerCase();
  if (model === model.toUpperCase()) return word.toUpperCase();
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
}

function meaningOf(word: string): Meaning | undefined {
  return WHOLE_WORDS.find(({ pattern }) => pattern.test(word));
}
