import { plainText } from "../markdown/inline.js";
import { ancestors, type Block } from "../markdown/outline.js";
import { remember } from "../markdown/remember.js";
import type { DeclaredFile } from "../types.js";
import { coreName } from "../vocabulary.js";
import { findLeadingPaths, UNCHANGED } from "./file-wording.js";
import { findListedFiles, withoutTrees } from "./listed-files.js";
import { inPassing } from "./mentioned-files.js";

const FILE_MAP = /^files? (?:map|locations?|structure)$/;
/** BMAD's "[Source: docs/architecture.md#Cart]". */
const CITES_A_SOURCE = /^\[Source:/;
/** The "Key Files" there explain the code as it is. */
const DESCRIBES_TODAY = /^current state/i;

/** A map of where the work's files lie. It promises no change, so its entries are only mentions. */
export function findMappedFiles(blocks: Block[]): DeclaredFile[] {
  return blocks.filter(isInFileMap).flatMap(({ text, line }) => {
    const entry = plainText(text);
    const paths =
      UNCHANGED.test(entry) || CITES_A_SOURCE.test(entry) ? [] : findLeadingPaths(entry);
    return paths.map(({ pattern }) => inPassing({ pattern, action: "change", line }));
  });
}

/** The files of the whole plan. No single phase must deliver them, so they are mentions too. */
export function findPlanFiles(outside: Block[]): DeclaredFile[] {
  const listed = withoutTrees(outside).filter(isInFileList).flatMap(findListedFiles);
  return [...listed.map(inPassing), ...findMappedFiles(outside)];
}

function isInFileMap({ kind, parent }: Block): boolean {
  return kind === "item" && parent?.kind === "heading" && namesFileMap(parent.text);
}

const namesFileMap = remember((heading) => FILE_MAP.test(coreName(heading)));

function isInFileList(block: Block): boolean {
  const holders = ancestors(block);
  if (!holders.some(({ topic }) => topic === "files" || topic === "create" || topic === "modify")) {
    return false;
  }
  return !holders.some(({ text }) => DESCRIBES_TODAY.test(text));
}
