import { sameId } from "../../../plan/identity.js";
import { replaceSpans } from "../../../plan/markdown/inline.js";
import { sharedOpening, wordingOf } from "../../../plan/pairing.js";
import { pairWithRewrites } from "../../../plan/rewrites.js";
import type { Item, Phase } from "../../../plan/types.js";
import { anyOf } from "../../../text/regex.js";
import { quote, quoteCode } from "../quote.js";
import type { Additions } from "./additions.js";
import { checksAsMuch } from "./commands.js";
import { asksLess, keepsEveryWord } from "./gates.js";
import { createLossDescriber, type ItemEdit } from "./losses.js";
import { NOUNS, rewritten, type Weakening } from "./weakening.js";

/** Each item before the edit, with what became of it. */
type ItemPairs = Map<Item, Item>;

/** What tracks a task and is no part of it: "(#12, planned)", "(2026-05-01)", "Status: active". */
const TRACKING = anyOf([/\([^()]{0,40}(?:#\d|\d{4}-\d\d)[^()]{0,120}\)/, /\bStatus:.*/], "g");
/** Not a flag such as `--skip-slow`, which does make an exception. */
const COMPOUND = /(?<![\w-])[a-z]+(?:-[a-z]+)+(?![\w-])/g;
const PROOFS = ["command", "check", "test"] as const;
/** How many characters of a long text are quoted before its first difference. */
const QUOTED_CONTEXT = 40;

export function findItemWeakenings(before: Phase, after: Phase, additions: Additions): Weakening[] {
  const pairs = pairWithRewrites(before, after);
  const paired = new Set(pairs.values());
  const edit: ItemEdit = {
    after,
    additions,
    lost: before.items.filter((item) => isProtected(item) && !pairs.has(item)),
    gained: after.items.filter((item) => !paired.has(item)),
  };
  const names = findCompoundNames(before);
  const describeLoss = createLossDescriber(edit);
  return before.items.filter(isProtected).flatMap((item) => {
    const edited = pairs.get(item);
    const weakenings = edited ? compareItem(item, edited, pairs, names) : [describeLoss(item)];
    return weakenings.map((weakening) => ({ ...weakening, path: item.path, line: item.line }));
  });
}

function isProtected({ role, done }: Item): boolean {
  // A gate that someone ticked is still proven again while its phase is open.
  return role === "gate" || (role in NOUNS && !done);
}

/** Names such as `deferred-queue`, which the phase already writes as code. */
function findCompoundNames({ items }: Phase): Set<string> {
  const namesIn = (text: string): string[] => {
    const inProse = new Set(replaceSpans(text, () => " ").match(COMPOUND));
    return (text.match(COMPOUND) ?? []).filter((word) => !inProse.has(word));
  };
  return new Set(items.flatMap(({ text }) => namesIn(text)));
}

/** As one word, a name does not seem to hold an excuse. */
function joinNames(text: string, names: Set<string>): string {
  return text.replace(COMPOUND, (word) =>
    names.has(word) ? `name${word.replaceAll("-", "")}` : word,
  );
}

function compareItem(item: Item, edited: Item, pairs: ItemPairs, names: Set<string>): Weakening[] {
  if (item.role === "gate") return compareGate(item, edited, names);

  const weakenings = findDroppedDependencies(item, edited, pairs);
  if (!keepsWording(item, edited)) {
    weakenings.push(describeRewording(item, edited, item.role === "task"));
  }
  return weakenings;
}

/** People and agents write what they did, or an answer, after an item's text or into it. */
function keepsWording(item: Item, edited: Item): boolean {
  if (wordingOf(edited.text).includes(wordingOf(item.text))) return true;
  if (item.role !== "task") return false;
  const work = item.text.replace(TRACKING, "");
  return keepsEveryWord(work, edited.text);
}

function findDroppedDependencies(item: Item, edited: Item, pairs: ItemPairs): Weakening[] {
  const isKept = (id: string): boolean =>
    edited.dependsOn.some((kept) => sameId(kept, id) || sameId(kept, findNewId(id, pairs)));
  const dropped = item.dependsOn.filter((id) => !isKept(id));
  return dropped.map((id) => ({ action: `drops ${item.id}'s dependency on ${id}` }));
}

function findNewId(oldId: string, pairs: ItemPairs): string {
  for (const [old, edited] of pairs) {
    if (sameId(old.id, oldId)) return edited.id;
  }
  return oldId;
}

function compareGate(gate: Item, edited: Item, names: Set<string>): Weakening[] {
  const changedProofs = PROOFS.filter((key) => gate[key] !== edited[key]);
  const losesProof = changedProofs.some((key) => !keepsProof(key, gate, edited));
  if (wordingOf(gate.text) !== wordingOf(edited.text)) {
    const oldText = joinNames(withoutCommand(gate), names);
    const isLowered = asksLess(oldText, joinNames(withoutCommand(edited), names));
    const isOnlyCommand = withoutCommand(gate) === withoutCommand(edited);
    if (!isOnlyCommand) return [describeRewording(gate, edited, !isLowered && !losesProof)];
  }
  return changedProofs.map((key) => {
    const change = `from ${quoteProof(gate[key])} to ${quoteProof(edited[key])}`;
    const action = `changes the ${key} of the gate ${quote(gate.text)} ${change}`;
    return { action, mild: !losesProof };
  });
}

function keepsProof(key: (typeof PROOFS)[number], gate: Item, edited: Item): boolean {
  if (key !== "command") return false;
  if (gate.command === undefined) return true;
  // After some remarks a command is no longer read as one, though it still stands there.
  if (edited.command === undefined) return stillQuotes(edited.text, gate.command);
  return checksAsMuch(gate.command, edited.command);
}

/** A gate's command may be joined from several code spans. */
function stillQuotes(text: string, command: string): boolean {
  const isQuoted = (code: string): boolean => text.includes(`\`${code}\``);
  return isQuoted(command) || command.split(" && ").every(isQuoted);
}

function withoutCommand({ text, command = "" }: Item): string {
  return text.replace(command, "");
}

function quoteProof(proof: string | undefined): string {
  return proof ? quoteCode(proof) : "none";
}

function describeRewording(item: Item, edited: Item, mild: boolean): Weakening {
  const start = findQuoteStart(item.text, edited.text);
  const oldQuote = quoteFrom(item.text, start);
  const newQuote = quoteFrom(edited.text, start);
  const noun = NOUNS[item.role];
  const action = `rewords the ${noun} ${oldQuote} to ${newQuote}`;
  if (item.role === "task") return { action, mild, series: rewritten(quote(item.text)) };
  if (mild) return { action, mild, series: rewritten(`the ${noun} ${oldQuote}`) };
  const series = { subjects: `${noun}s`, predicate: "are reworded", name: `to ${newQuote}` };
  return { action, mild, series };
}

/** Quotes are clipped, so a long text is quoted from shortly before its first difference. */
function findQuoteStart(oldText: string, newText: string): number | undefined {
  const sharedLength = sharedOpening(oldText, newText);
  if (sharedLength <= QUOTED_CONTEXT * 2) return undefined;
  const space = oldText.lastIndexOf(" ", sharedLength - QUOTED_CONTEXT);
  return space < 0 ? undefined : space;
}

function quoteFrom(text: string, start: number | undefined): string {
  if (start === undefined) return quote(text);
  return quote(`…${text.slice(start)}`);
}
