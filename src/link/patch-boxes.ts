import { addedLines, type FileChange, patchLines } from "../files/diff.js";
import { MARKDOWN_EXTENSION } from "../files/paths.js";
import { wordingOf } from "../plan/pairing.js";

/** A checkbox on a line of a patch. */
export interface PatchBox {
  wording: string;
  ticked: boolean;
}

export interface PatchBoxes {
  added: PatchBox[];
  removed: PatchBox[];
}

const BOX = /^[\s>]*(?:[-*+]|\d+[.)]|#{1,6})\s+\[(?<mark>[ xX~/-])\](?<text>\s.*)/;

const ICON_AS_BOX = /^[\s>]*(?:[-*+]|\d+[.)])\s+[✅✔✓☑]\ufe0f?(?<text>.*)/u;

const boxesByChange = new WeakMap<FileChange, PatchBoxes>();

/** The boxes that a patch adds and removes. What they claim is for the plan's reader to say. */
export function patchBoxes(change: FileChange): PatchBoxes {
  const known = boxesByChange.get(change);
  if (known) return known;
  const boxes: PatchBoxes = { added: [], removed: [] };
  const lines = MARKDOWN_EXTENSION.test(change.path) ? patchLines(change) : [];
  for (const { kind, text } of lines) {
    const box = BOX.exec(text)?.groups;
    if (!box || kind === "context") continue;
    boxes[kind].push({
      wording: wordingOf(box.text ?? ""),
      ticked: box.mark?.toLowerCase() === "x",
    });
  }
  boxesByChange.set(change, boxes);
  return boxes;
}

/** The added items that start with ✅. Such an item is a tick only where it replaces an open box. */
export function addedIconTicks(change: FileChange): PatchBox[] {
  const texts = addedLines(change).flatMap(
    ({ text }) => ICON_AS_BOX.exec(text)?.groups?.text ?? [],
  );
  return texts.map((text) => ({ wording: wordingOf(text), ticked: true }));
}
