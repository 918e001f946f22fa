import { posix } from "node:path";
import { folderOf, nameOf } from "../../files/paths.js";
import { findItemMarks } from "../companions/item-marks.js";
import type { Companion, PlanFormat } from "../format.js";
import { sameId } from "../identity.js";
import { readLooseContents } from "../items/contents.js";
import type { Block } from "../markdown/outline.js";
import type { PlanSource } from "../markdown/source.js";
import type { PhaseDraft, PlanDraft } from "../plan-draft.js";
import type { Item } from "../types.js";
import { phaseIdInName } from "./phase-files.js";

const STATE_STEM = "implementation-state";
const STATE_NAME = `${STATE_STEM}.md`;

const folderFile: Companion = {
  kind: "phase-folder",
  mayBeAt: (path) => ownerOf(path) !== undefined,
  matcher(plan) {
    if (nameOf(plan.path) !== STATE_NAME) return undefined;
    return (path) => ownerOf(path) === plan.path;
  },
  read: addFolderFile,
};

/** One folder a phase, such as `phase-01-delivery/`, beside an `implementation-state.md`. */
export const phaseFolders: PlanFormat = {
  isPlan: ({ stem }) => stem.toLowerCase() === STATE_STEM,
  ownerOf,
  companions: [folderFile],
};

function ownerOf(path: string): string | undefined {
  if (!path.endsWith(".md") || !phaseIdOfFolder(path)) return undefined;
  return posix.join(folderOf(folderOf(path)), STATE_NAME);
}

function phaseIdOfFolder(path: string): string | undefined {
  return phaseIdInName(nameOf(folderOf(path)));
}

/** Adds a file such as `phase-01-delivery/files-to-modify.md` to the phase of its folder. */
function addFolderFile(plan: PlanDraft, file: PlanSource): boolean {
  const { blocks, path } = file;
  const id = phaseIdOfFolder(path) ?? "";
  const phase = plan.phases.find((candidate) => sameId(candidate.id, id));
  if (!phase) return false;

  const contents = readLooseContents(blocks, blocks, findTitle(blocks));
  const prefix = choosePrefix(phase, contents.items, path);
  const items = contents.items.map((item) => ({
    ...item,
    path,
    id: prefix + item.id,
    parent: item.parent && prefix + item.parent,
  }));

  for (const item of items) phase.items.push(item);
  for (const declared of contents.files) phase.files.push({ ...declared, path });
  for (const boundary of contents.boundaries) phase.boundaries.push({ ...boundary, path });
  for (const [item, marks] of findItemMarks(file, items)) plan.itemMarks.set(item, marks);
  return true;
}

function findTitle([first]: Block[]): Block | undefined {
  return first?.kind === "heading" && first.level === 1 ? first : undefined;
}

/** Each file counts its tasks from 1, so ids that are taken get the file's name in front. */
function choosePrefix(phase: PhaseDraft, items: Item[], path: string): string {
  const taken = new Set(phase.items.map(({ id }) => id));
  const clashes = items.some(({ role, id }) => role !== "gate" && taken.has(id));
  return clashes ? `${posix.basename(path, ".md")}-` : "";
}
