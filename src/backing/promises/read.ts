import { isSource } from "../../files/kinds.js";
import { uniqueBy } from "../../group-by.js";
import type { Item } from "../../plan/types.js";
import type { Promised } from "../types.js";
import { placeMentions } from "./clauses.js";
import {
  isAboutOtherPlace,
  isBorrowed,
  isOutput,
  isPlainlyInnocent,
  MAY_BE_OUTSIDE,
} from "./innocent.js";
import { isRunByCommand, weighAsMain } from "./main-promise.js";
import { isCompound } from "./mentions.js";
import { formOf, isCalledType, type MentionInClause, roleOf } from "./roles.js";
import { IS_OPEN_ENDED, KIND_NEXT, LISTS_MEMBERS, SENTENCE_BREAK, WRITES_TEST } from "./wording.js";

const LONGEST_SENTENCE = 1500;
const SHORTEST_NOTED = 5;
const MOST_DETAILS = 40;
/** Such as `sql.js` and `chart.js`. */
const MAY_BE_LIBRARY = /^[a-z]+\.js$/;
const HEAVIEST_FIRST: Promised["weight"][] = ["main", "part", "hint", "mention"];

/** What an item's sentence and the lines under it promise, each thing once, the main ones first. */
export function readPromises(item: Pick<Item, "text" | "details" | "group">): Promised[] {
  const { text, details, group = "" } = item;
  const inDetails = details.slice(0, MOST_DETAILS).flatMap(readDetail);
  const promises = readOwnLine(text, group).concat(inDetails);
  const isLoose = IS_OPEN_ENDED.test(text) || isAboutOtherPlace(text);
  const weighed = isLoose ? promises.map(asOptional) : promises;
  const rankOf = ({ weight }: Promised): number => HEAVIEST_FIRST.indexOf(weight);
  const heaviestFirst = weighed.sort((a, b) => rankOf(a) - rankOf(b));
  return uniqueBy(heaviestFirst, ({ subject }) => subject);
}

/** The lines under a task also explain and report, so they promise only what they say they make. */
function readDetail(line: string): Promised[] {
  return readLine(line).map(({ placed, promised: inList }) => {
    const promised = { ...inList, list: undefined };
    if (placed.isEmbedded) return asMention(promised);
    if (!promised.isMade && MAY_BE_LIBRARY.test(promised.subject)) return asHint(asPart(promised));
    const isPromised = promised.isMade || promised.weight === "main" || opens(line, promised);
    if (isPromised) return asPart(promised);
    return promised.kind === "file" ? asHint(promised) : asMention(promised);
  });
}

function opens(line: string, { subject }: Promised): boolean {
  return (
    line.startsWith(`\`${subject}`) || LISTS_MEMBERS.test(line) || isNamedWithKind(line, subject)
  );
}

function isNamedWithKind(line: string, subject: string): boolean {
  return line.startsWith(subject) && KIND_NEXT.test(line.slice(subject.length));
}

export function asPart<Each extends Promised>(promised: Each): Each {
  return promised.weight === "main" ? { ...promised, weight: "part" } : promised;
}

function asHint(promised: Promised): Promised {
  return promised.weight === "part" ? { ...promised, weight: "hint" } : promised;
}

/** A task that says "if needed" may be rightly ticked with nothing done, which is worth a note. */
function asOptional(promised: Promised): Promised {
  const weight = promised.weight === "mention" ? "mention" : "hint";
  return { ...promised, list: undefined, weight };
}

function asMention(promised: Promised): Promised {
  return { ...promised, weight: "mention" };
}

function readOwnLine(line: string, group: string): Promised[] {
  const promises: Promised[] = [];
  for (const { placed, prose, promised } of readLine(line)) {
    const isFirstSentence = !SENTENCE_BREAK.test(line.slice(0, placed.mention.start));
    const earlier = promises.filter(({ list }) => list !== promised.list);
    const preamble = { line, prose, earlier, isFirstSentence, group };
    const heavier = promised.weight === "main" ? undefined : weighAsMain(placed, preamble);
    const weighed = { ...promised, ...heavier };
    promises.push(heavier || promised.isMade ? inScene(weighed, placed, prose) : weighed);
  }
  return promises;
}

/** In "write tests: add `addItem` twice", the later clause is the test's scene and no work. */
function inScene(promised: Promised, { lead }: MentionInClause, prose: string): Promised {
  const earlierClauses = prose.slice(0, prose.length - lead.length);
  const isInScene = WRITES_TEST.test(earlierClauses) && promised.kind !== "file";
  return isInScene && promised.isMade ? asPart(promised) : promised;
}

/** A mention, the words before it, and what its clause alone promises of it. */
interface ReadMention {
  placed: MentionInClause;
  prose: string;
  promised: Promised;
}

function readLine(line: string): ReadMention[] {
  const text = line.slice(0, LONGEST_SENTENCE);
  const { prose, mentions } = placeMentions(text);
  return mentions.map((placed) => {
    const { kind, subject, method, owner, isCall, start } = placed.mention;
    const named = { kind, subject, method, owner, isCall, form: formOf(placed), list: placed.list };
    const traits = { isType: isCalledType(placed), isRun: isRunByCommand(placed, text) };
    const promised = { ...named, ...traits, ...roleOf(placed) };
    const isAfterthought = SENTENCE_BREAK.test(text.slice(0, start)) && !promised.isMade;
    const weighed = isAfterthought ? asHint(promised) : promised;
    return { placed, prose: prose.slice(0, start), promised: notedIfCode(weighed, placed) };
  });
}

/** What is written as code is worth a note if it is nowhere, unless it is of an innocent kind. */
function notedIfCode(promised: Promised, placed: MentionInClause): Promised {
  const { kind, subject, weight } = promised;
  if (weight !== "mention" || isPlainlyInnocent(placed)) return promised;
  if (kind === "file") {
    const isNoted = isSource(subject) && !isOutput(placed);
    return isNoted ? { ...promised, weight: "hint" } : promised;
  }
  const isCode = kind === "name" && isCompound(subject) && subject.length >= SHORTEST_NOTED;
  const isOfTool = placed.verb === "looks" && isBorrowed(placed);
  const isNoted = isCode && !isOfTool && !MAY_BE_OUTSIDE.test(subject);
  return isNoted ? { ...promised, weight: "hint" } : promised;
}
