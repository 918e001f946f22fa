import { groupBy } from "../../group-by.js";
import { isFoldTitle } from "../markdown/classify.js";
import { type Block, hasChildren } from "../markdown/outline.js";
import {
  type PhaseName,
  readNumberedName,
  readPhaseName,
  readSureName,
  titleText,
} from "./names.js";

/** A heading, label or list item whose text reads as the name of a phase. */
export interface NamedHead {
  head: Block;
  name: PhaseName;
}

/** A list item that opens with a title in bold, and goes on to describe it. */
const BOLD_TITLE = /^(?<title>\*\*[^*]{8,}[^*:]\*\*).*/;
const TITLE_SEPARATOR = /[:—–]/;

export function findNamedHeads(blocks: Block[]): NamedHead[] {
  const named: NamedHead[] = [];
  for (const head of blocks) {
    const name = readHeadName(head);
    if (name) named.push({ head, name });
  }

  const heads = withoutPassingMentions(named, blocks);
  const phaseIds = new Set(heads.filter(isPhaseHeading).map(({ name }) => name.id));
  return phaseIds.size > 1 ? heads : heads.map(readAsChapter);
}

/** A finished phase is often folded away, and its `<summary>` then stands for its heading. */
export function kindOfHead({ head, name }: NamedHead): Block["kind"] {
  const isFoldedPhase = name.series === "phase" && !name.weak && isFoldTitle(head);
  return isFoldedPhase ? "heading" : head.kind;
}

function readHeadName(block: Block): PhaseName | undefined {
  if (block.kind === "heading") return readPhaseName(block.text);
  if (block.kind === "label" && block.field) {
    if (!block.field.value) return readPhaseName(block.field.name);
    // "Depends on: Phase 2" is a field of some other phase.
    return block.topic === "depends" ? undefined : readPhaseName(block.text);
  }
  if (block.kind === "item" && block.parent?.kind !== "item") return readItemName(block);
  return undefined;
}

function readItemName({ text, ordinal, box }: Block): PhaseName | undefined {
  const title = text.replace(BOLD_TITLE, "$<title>");
  const name = ordinal ? readPhaseName(title) : readSureName(title);
  if (name) return name.weak ? undefined : name;
  if (!ordinal) return undefined;
  // Only a numbered item with a box can be a phase, and so needs a title.
  return { series: "number", id: ordinal, title: box ? titleText(text) : "" };
}

/** In a list of other things, a bullet such as "Phase 3 retrospective" only speaks of a phase. */
function withoutPassingMentions(named: NamedHead[], blocks: Block[]): NamedHead[] {
  const heads = new Set(named.map(({ head }) => head));
  const lists = groupBy(blocks.filter(isPlainBullet), ({ parent }) => parent);
  for (const list of lists.values()) {
    const namedBullets = list.filter((bullet) => heads.has(bullet));
    if (namedBullets.length * 2 > list.length) continue;
    for (const bullet of namedBullets) {
      const introducesBoxes = blocks[bullet.index + 1]?.box !== undefined;
      if (!introducesBoxes) heads.delete(bullet);
    }
  }
  return named.filter(({ head }) => heads.has(head));
}

function isPlainBullet(block: Block): boolean {
  return block.kind === "item" && !block.box && !hasChildren(block);
}

function isPhaseHeading({ head, name }: NamedHead): boolean {
  return head.kind === "heading" && name.series === "phase";
}

/** In a document about one phase, "3. Phase 1 tests" is the third of its chapters. */
function readAsChapter(named: NamedHead): NamedHead {
  const { head } = named;
  if (!isPhaseHeading(named) || TITLE_SEPARATOR.test(head.text)) return named;
  const chapter = readNumberedName(titleText(head.text));
  return { head, name: chapter ?? named.name };
}
