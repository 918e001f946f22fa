import { nameOf } from "../../files/paths.js";
import { groupBy, uniqueBy } from "../../group-by.js";
import { plainText } from "../markdown/inline.js";
import { type Block, descendants } from "../markdown/outline.js";
import type { Section } from "../phases/section.js";
import type { Boundary, DeclaredFile, Item } from "../types.js";
import { readBoundaries } from "./boundaries.js";
import { provingCommand } from "./commands.js";
import type { Draft } from "./draft.js";
import { findMappedFiles } from "./file-maps.js";
import { findFilesInTrees } from "./file-trees.js";
import { itemsFromDrafts } from "./from-drafts.js";
import { splitId } from "./ids.js";
import { asImpliedGate } from "./implied-gates.js";
import { findListedFiles, withoutTrees } from "./listed-files.js";
import { contextRole, roleOfBox } from "./roles.js";
import { findUnboxedGates } from "./unboxed-gates.js";
import { findUnboxedAsides, findUnboxedTasks } from "./unboxed-tasks.js";

export interface Contents {
  items: Item[];
  files: DeclaredFile[];
  boundaries: Boundary[];
  hints?: string[];
}

/** What a phase's text asks for. */
export function readContents(blocks: Block[], section: Section): Contents {
  const { gates, hints } = findUnboxedGates(blocks, section);
  const itemsByBlock = itemsFromDrafts(collectDrafts(blocks, section, gates), section);
  const phaseFiles = distributeListedFiles(section, itemsByBlock);

  const items = Array.from(itemsByBlock.values());
  const listedFiles = phaseFiles.concat(items.flatMap(({ files }) => files).filter(isListed));
  const boundaries = findBoundaries(section, listedFiles);
  const inFull = spellerInFull(listedFiles);
  for (const item of items) item.files = distinctFiles(item.files.map(inFull));

  const mapped = findMappedFiles(section.body).concat(findFilesInTrees(section.body));
  const files = distinctFiles(phaseFiles.concat(mapped));
  const contents: Contents = { items, files, boundaries };
  if (hints.length > 0) contents.hints = hints;
  return contents;
}

/** The same, for text that is no phase of its own. */
export function readLooseContents(blocks: Block[], body: Block[], head?: Block): Contents {
  return readContents(blocks, {
    id: "",
    title: "",
    series: "phase",
    head,
    body,
    mentions: [],
    wholeFile: true,
  });
}

/** One draft for each block that is an item, in the order of the file. */
function collectDrafts(blocks: Block[], section: Section, gates: Draft[]): Draft[] {
  const boxed = new Map<Block, Draft>();
  for (const block of section.body) {
    if (block.box) boxed.set(block, draftBox(block, descendants(blocks, block), section, boxed));
  }

  let tasks: Draft[] = [];
  const hasTaskBoxes = Array.from(boxed.values()).some(({ role }) => role === "task");
  if (!hasTaskBoxes) {
    // A phase that is one box, as in `- [ ] Unit 1: Parser`, is its own task.
    if (section.head?.box)
      boxed.set(section.head, draftBox(section.head, section.body, section, boxed));
    else tasks = findUnboxedTasks(blocks, section);
  }

  // Where a block was read in several ways, the last one counts.
  const drafts = tasks.concat(
    findUnboxedAsides(blocks, section),
    gates,
    Array.from(boxed.values()),
  );
  const byBlock = new Map(drafts.map((draft) => [draft.block, draft]));
  const ordered = Array.from(byBlock.values()).sort((a, b) => a.block.index - b.block.index);
  return ordered.map((draft) => (standsAlone(draft, byBlock) && asImpliedGate(draft)) || draft);
}

/** A run among subtasks is part of the work, and one with details may ask for more. */
function standsAlone({ role, block, under }: Draft, drafts: Map<Block, Draft>): boolean {
  if (role !== "task" || block.kind !== "item" || under.length > 0) return false;
  return !findNearest(block.parent, drafts);
}

function draftBox(
  block: Block,
  under: Block[],
  section: Section,
  earlier: Map<Block, Draft>,
): Draft {
  const parent = findNearest(block.parent, earlier);
  const role = roleOfBox(block, section, parent?.role);
  const text = plainText(block.text);
  const command = role === "gate" ? provingCommand(splitId(text).text) : undefined;
  return { block, role, text, under, command };
}

/** Adds each listed file to the item that it stands under, and returns those that have none. */
function distributeListedFiles(section: Section, items: Map<Block, Item>): DeclaredFile[] {
  const phaseFiles: DeclaredFile[] = [];
  for (const block of withoutTrees(section.body)) {
    const role = contextRole(block, section);
    if (role !== undefined && role !== "task") continue;
    const files = findNearest(block, items)?.files ?? phaseFiles;
    for (const file of findListedFiles(block)) files.push(file);
  }
  return phaseFiles;
}

/** A file that the phase lists as its own is no boundary. */
function findBoundaries(section: Section, listed: DeclaredFile[]): Boundary[] {
  const patterns = new Set(listed.map(({ pattern }) => pattern));
  const boundaries = section.body.flatMap(readBoundaries);
  return boundaries.filter(({ pattern }) => !pattern || !patterns.has(pattern));
}

/** A file counts once, and a list's entry stands for a shorter mention of it, such as `cli.go`. */
export function distinctFiles(files: DeclaredFile[]): DeclaredFile[] {
  const listed = files.filter(isListed);
  const listedNames = new Set(listed.map(({ pattern }) => nameOf(pattern)));
  const others = files.filter(({ pattern }) => !listedNames.has(pattern));
  return uniqueBy(listed.concat(others), ({ pattern }) => pattern);
}

/** Under a list with `cart/README.md`, a task's "Write README.md" means that one and no other. */
function spellerInFull(listed: DeclaredFile[]): (file: DeclaredFile) => DeclaredFile {
  const byName = groupBy(new Set(listed.map(({ pattern }) => pattern)), nameOf);
  return (file) => {
    const [only, another] = byName.get(file.pattern) ?? [];
    return only && !another && !isListed(file) ? { ...file, pattern: only } : file;
  };
}

function isListed({ origin }: DeclaredFile): boolean {
  return origin === "list";
}

/** The value for this block, or else for the nearest block that it is nested in. */
function findNearest<T>(block: Block | undefined, byBlock: Map<Block, T>): T | undefined {
  if (!block) return undefined;
  return byBlock.get(block) ?? findNearest(block.parent, byBlock);
}
