import { sameId } from "../../../plan/identity.js";
import { pairItems, sharedOpening, wordingOf } from "../../../plan/pairing.js";
import type { Item, Phase } from "../../../plan/types.js";
import { quote, quoteCode } from "../quote.js";

/** One thing that an edit takes away from a plan. `deed` completes "This pull request …". */
export interface Weakening {
  deed: string;
  /** The file, when it is not the plan's own. */
  path?: string;
  /** The line before the edit. */
  line?: number;
  mild?: boolean;
}

const NOUNS: Partial<Record<Item["role"], string>> = { task: "task", gate: "gate", note: "reviewer's note" };
/** Words that turn a remark after a gate, such as "(42 tests)", into an exception to it. */
const SOFTENER = /\b(except|excluding|unless|optional|skip\w*|if|when|where|or|only|not|no|n\/a|defer\w*|later|but)\b/;
const CONTEXT = 40;

export function itemWeakenings(before: Phase, after: Phase): Weakening[] {
  const pairs = pairItems(before, after);
  return before.items.flatMap((item) => {
    const noun = NOUNS[item.role];
    // A gate that someone ticked is still proven again while its phase is open.
    if (!noun || (item.done && item.role !== "gate")) return [];
    const now = pairs.get(item);
    const changes = now ? changesTo(item, now, pairs) : [{ deed: `removes the ${noun} ${quote(item.text)}` }];
    return changes.map((change) => ({ ...change, path: item.path, line: item.line }));
  });
}

function changesTo(item: Item, now: Item, pairs: Map<Item, Item>): Weakening[] {
  if (item.role === "gate") return gateChanges(item, now);
  const renumbered = (id: string): string => [...pairs].find(([old]) => sameId(old.id, id))?.[1].id ?? id;
  const dropped = item.dependsOn.filter(
    (id) => !now.dependsOn.some((kept) => sameId(kept, id) || sameId(kept, renumbered(id))),
  );
  const changes: Weakening[] = dropped.map((id) => ({ deed: `drops ${item.id}'s dependency on ${id}` }));
  // People and agents write what they did, or an answer, after an item's text.
  if (wordingOf(now.text).includes(wordingOf(item.text))) return changes;
  return [...changes, { deed: rewording(item, now), mild: item.role === "task" }];
}

function gateChanges(gate: Item, now: Item): Weakening[] {
  const [old, text] = [wordingOf(gate.text), wordingOf(now.text)];
  const proofs = (["command", "check"] as const).filter((key) => gate[key] !== now[key]);
  if (old !== text) {
    const remark = text.startsWith(`${old} `) && !SOFTENER.test(text.slice(old.length));
    if (!remark || proofs.length === 0) return [{ deed: rewording(gate, now), mild: remark }];
  }
  return proofs.map((key) => {
    const [from, to] = [gate[key], now[key]].map((value) => (value ? quoteCode(value) : "none"));
    return { deed: `changes the ${key} of the gate ${quote(gate.text)} from ${from} to ${to}` };
  });
}

/** Quotes are clipped, so a long text is quoted from shortly before its first difference. */
function rewording(item: Item, now: Item): string {
  const same = sharedOpening(item.text, now.text);
  const start = same > CONTEXT * 2 ? item.text.lastIndexOf(" ", same - CONTEXT) : -1;
  const from = ({ text }: Item): string => quote(start < 0 ? text : `…${text.slice(start)}`);
  return `rewords the ${NOUNS[item.role]} ${from(item)} to ${from(now)}`;
}
