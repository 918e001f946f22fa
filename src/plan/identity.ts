import { createHash } from "node:crypto";
import type { Item, ItemRef, Phase } from "./types.js";

/** `2`, `02` and `PHASE_02` are one id, and so are `T4` and `t004`. */
export function canonicalId(id: string): string {
  return id
    .trim()
    .toLowerCase()
    .replace(/^phase[\s_-]*(?=.)/, "")
    .replace(/(?<!\d)0+(?=\d)/g, "");
}

export function sameId(a: string, b: string): boolean {
  return canonicalId(a) === canonicalId(b);
}

export function shortHash(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 10);
}

export function refOf(item: Item): ItemRef {
  return { id: item.id, hash: shortHash(`${item.role}\n${item.text.replace(/\s+/g, " ").trim()}`) };
}

/** Finds an item by its text, or by an id that its author wrote. Where two items could be meant, finds neither. */
export function findItem(phase: Phase, ref: ItemRef): Item | undefined {
  const sameText = phase.items.filter((item) => refOf(item).hash === ref.hash);
  const exact = sameText.find((item) => item.id === ref.id);
  if (exact) return exact;
  if (sameText.length > 0) return sameText.length === 1 ? sameText[0] : undefined;
  return phase.items.find((item) => item.named && item.id === ref.id);
}
