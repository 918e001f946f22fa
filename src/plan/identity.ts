import { createHash } from "node:crypto";
import { groupBy } from "../group-by.js";
import { tidySpaces } from "./markdown/inline.js";
import type { Item, ItemRef, Phase } from "./types.js";

/** `2`, `02`, `PHASE_02` and Backlog.md's `task-2` are one id, and so are `T4` and `t004`. */
export function canonicalId(id: string): string {
  return id
    .trim()
    .toLowerCase()
    .replace(/^phase[\s_-]*(?=.)/, "")
    .replace(/^task-(?=\d)/, "")
    .replace(/(?<!\d)0+(?=\d)/g, "");
}

export function sameId(a: string, b: string): boolean {
  return canonicalId(a) === canonicalId(b);
}

/** Puts `phase-2` before `phase-10`. */
export function naturalOrder(a: string, b: string): number {
  return a.localeCompare(b, "en", { numeric: true });
}

export function shortHash(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 10);
}

export function textHash(item: Item): string {
  return shortHash(wordingOf(item));
}

/** What two items have in common when their hashes are equal. */
export function wordingOf(item: Item): string {
  return `${item.role}\n${tidySpaces(item.text)}`;
}

export function refOf(item: Item): ItemRef {
  const ref: ItemRef = { id: item.id, hash: textHash(item) };
  if (item.repeat) ref.repeat = item.repeat;
  return ref;
}

interface Index {
  byHash: Map<string, Item[]>;
  byId: Map<string, Item[]>;
  /** Items whose text repeats, by their hash and their context. */
  byContext: Map<string, Item[]>;
}

const indexes = new WeakMap<Item[], Index>();

/** Spares a phase with thousands of items from being hashed once for each of them. */
function indexOf(items: Item[]): Index {
  const known = indexes.get(items);
  if (known) return known;
  const twins = items.filter(({ repeat }) => repeat?.context);
  const index: Index = {
    byHash: groupBy(items, textHash),
    byId: groupBy(items, ({ id }) => id),
    byContext: groupBy(twins, (item) => `${textHash(item)} ${item.repeat?.context}`),
  };
  indexes.set(items, index);
  return index;
}

/** Finds an item by its text, or by an id that its author wrote. If in doubt, finds none. */
export function findItem(phase: Phase, ref: ItemRef): Item | undefined {
  const { byHash, byId } = indexOf(phase.items);
  const sameText = byHash.get(ref.hash) ?? [];
  const sameName = byId.get(ref.id) ?? [];
  if (sameText.length === 0) return sameName.findLast(({ named }) => named);
  if (sameText.length === 1 && !ref.repeat) return sameText[0];
  return findAmongTwins(indexOf(phase.items), ref);
}

/** An id that only counts positions moves with every line that is added above it. */
function findAmongTwins(index: Index, { id, hash, repeat }: ItemRef): Item | undefined {
  const twins = index.byHash.get(hash) ?? [];
  const sameName = index.byId.get(id)?.find((item) => textHash(item) === hash);
  if (!repeat) return sameName;

  const sameContext = index.byContext.get(`${hash} ${repeat.context}`) ?? [];
  if (sameContext.length === 1) return sameContext[0];
  if (twins.length === repeat.count) return twins[repeat.index];
  // Where twins have come or gone, a later one's position may be another's by now.
  return sameName?.named || repeat.index === 0 ? sameName : undefined;
}

/** The same item in another version of its phase. */
export function counterpart(phase: Phase | undefined, item: Item): Item | undefined {
  return phase && findItem(phase, refOf(item));
}
