import { groupBy } from "../group-by.js";
import { shortHash, wordingOf } from "./identity.js";
import type { Item } from "./types.js";

/** Gives each item whose text is repeated in its phase what tells it from its twins. */
export function markRepeats(items: Item[]): void {
  const groups = [...groupBy(items, wordingOf).values()].filter((twins) => twins.length > 1);
  if (groups.length === 0) return;

  const previous = new Map(items.map((item, index) => [item, items[index - 1]]));
  const contextOf = (item: Item): string =>
    shortHash(`${item.group ?? ""}\n${previous.get(item)?.text ?? ""}`);
  for (const twins of groups) {
    const byContext = groupBy(twins, contextOf);
    for (const [index, item] of twins.entries()) {
      const isTelling = byContext.get(contextOf(item))?.length === 1;
      const context = isTelling ? contextOf(item) : "";
      item.repeat = { index, count: twins.length, context };
    }
  }
}
