/** Splits a sentence into clauses, and says where in them each mention stands. */
import { findEmbedded } from "./embedded.js";
import { findPhrases, type Phrase } from "./phrases.js";
import type { MentionInClause } from "./roles.js";
import {
  CLAUSE_START,
  IN_BRACKETS,
  JOINS_LIST,
  LEAVES_OBJECT,
  LONGEST_VERB,
  NOT_PROMISED,
  PLACED_LAST,
  readVerb,
  SENTENCE_BREAK,
  type Verb,
} from "./wording.js";

const MOST_WORDS_BEFORE_OBJECT = 5;
const WORDS_OF_ASIDE = 9;
const ENDED_ASIDE = /^.*\)\. /;
const CLOSED_BRACKETS = /(?:^|\()[^()]*\)/g;
const PARTICIPLE = /^[a-z]+ed /;

interface Clause {
  start: number;
  verb?: Verb;
}

/** `prose` is the text with its code blanked out. */
export function placeMentions(text: string): { prose: string; mentions: MentionInClause[] } {
  const phrases = findPhrases(text);
  const subjects = new Set(phrases.map(({ subject }) => subject));
  const isRead = ({ start }: Phrase): boolean =>
    phrases.some((phrase) => phrase.kind !== "name" && phrase.start <= start && start < phrase.end);
  const embedded = findEmbedded(text).filter((each) => !subjects.has(each.subject));
  // Chinese and Japanese have a comma of their own for lists.
  const prose = blankOut(text, phrases).replaceAll("、", ",");
  const clauses = findClauses(prose);

  const mentions: MentionInClause[] = [];
  for (const phrase of phrases) {
    mentions.push(placeInClause(prose, clauses, phrase, mentions.at(-1)));
  }
  let previous: MentionInClause | undefined;
  const isSelected = ({ subject, start }: Phrase): boolean =>
    subject.startsWith("test_") || text.endsWith("::", start);
  for (const each of embedded.filter((each) => !isRead(each) || isSelected(each))) {
    previous = placeInClause(prose, clauses, each, previous);
    mentions.push({ ...previous, isObject: false, isEmbedded: true });
  }
  return { prose, mentions };
}

/** Words inside code are not the sentence's own, so they are overwritten, at the same length. */
function blankOut(text: string, mentions: Phrase[]): string {
  let prose = text.replace(/`[^`]+`/g, (span) => "§".repeat(span.length));
  for (const { start, end } of mentions) {
    prose = prose.slice(0, start) + "§".repeat(end - start) + prose.slice(end);
  }
  return prose;
}

function findClauses(prose: string): Clause[] {
  const clauses: Clause[] = [];
  for (const match of prose.matchAll(CLAUSE_START)) {
    const start = match.index + match[0].length;
    const verb = readVerb(prose.slice(start, start + LONGEST_VERB));
    const startsSentence = SENTENCE_BREAK.test(prose.slice(match.index, start + 1));
    // In "add tests to verify totals in `a.js`", verifying is the purpose and not the task.
    const isPurpose = verb === "looks" && match[0] === " to " && clauses[0]?.verb !== undefined;
    if (isPurpose && PLACED_LAST.test(prose)) continue;
    if (verb === "removes" && isAdjective(prose, start)) continue;
    if (verb || startsSentence) clauses.push({ start, verb });
  }
  return clauses;
}

/** In "tests (a new name, deleted `Cart`)", nothing is to be deleted. */
function isAdjective(prose: string, start: number): boolean {
  const before = prose.slice(0, start);
  const isListedInBrackets = before.endsWith(", ") && IN_BRACKETS.test(before);
  return isListedInBrackets && PARTICIPLE.test(prose.slice(start, start + LONGEST_VERB));
}

function placeInClause(
  prose: string,
  clauses: Clause[],
  mention: Phrase,
  previous: MentionInClause | undefined,
): MentionInClause {
  const { start = 0, verb } = clauses.findLast((clause) => clause.start <= mention.start) ?? {};
  const lead = prose.slice(start, mention.start);
  const rest = prose.slice(mention.end);
  const list = mention.start;
  const isAside = NOT_PROMISED.test(lastWords(lead));
  if (previous && previous.mention.end > start) {
    const isListed = JOINS_LIST.test(prose.slice(previous.mention.end, mention.start));
    const listLead = previous.listLead ?? previous.lead;
    if (isListed) return { ...previous, mention, lead, listLead, rest };
    return { mention, verb, lead, rest, list, isObject: false, isAside };
  }
  const words = lead.split(" ").filter(Boolean).slice(1);
  const isNear = words.length <= MOST_WORDS_BEFORE_OBJECT;
  const isObject = isNear && !LEAVES_OBJECT.test(words.join(" "));
  return { mention, verb, lead, rest, list, isObject, isAside };
}

/**
 * A colon ends what "without" or "like" began, unless it follows that word at once. So does the
 * end of the sentence whose last brackets hold the word.
 */
function lastWords(lead: string): string {
  const near = lead.split(" ").slice(-WORDS_OF_ASIDE).join(" ");
  const words = near.replace(ENDED_ASIDE, "").replace(CLOSED_BRACKETS, "").split(" ");
  const colon = words.findLastIndex((word) => word.endsWith(":"));
  return words.slice(Math.max(colon, 0)).join(" ");
}
