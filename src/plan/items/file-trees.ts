import { groupBy } from "../../group-by.js";
import { anyWord } from "../../text/regex.js";
import type { Block } from "../markdown/outline.js";
import type { DeclaredFile } from "../types.js";
import { type Action, UNCHANGED } from "./file-wording.js";
import { inPassing } from "./mentioned-files.js";
import { findPaths } from "./paths.js";

const BRANCH = /[├└]/;
const ENTRY = /^(?<drawing>[\s│├└─|]*)(?<name>[^\s#]+)(?<remark>.*)/;
const NEW = anyWord([/new|create/], "i");
const CHANGED = anyWord([/modif(?:y|ied)|updated?|edit|extend(?:ed)?|changed?|add|fix/], "i");
/** What is to happen is said first. "# Handles new orders" only describes the file. */
const OPENING_CLAUSE = /^[\s#/([←<*✨-]*(?:(?:already )?exist\w*[,:] | ?[—–-] )?(?<word>\w+)/i;

interface Folder {
  depth: number;
  path: string;
}

/** The files that a drawn tree marks as new or changed. Its other entries only show the layout. */
export function findFilesInTrees(blocks: Block[]): DeclaredFile[] {
  const code = blocks.filter(({ fence }) => fence);
  const listings = Array.from(groupBy(code, ({ fence }) => fence?.line).values());
  return listings.filter((lines) => lines.some(({ text }) => BRANCH.test(text))).flatMap(readTree);
}

function readTree(lines: Block[]): DeclaredFile[] {
  const files: DeclaredFile[] = [];
  const above: Folder[] = [];
  for (const { text, column, line } of lines) {
    const { drawing = "", name, remark = "" } = ENTRY.exec(text)?.groups ?? {};
    if (!name || !/\w/.test(name)) continue;

    const depth = column + drawing.length;
    above.length = above.findLastIndex((folder) => folder.depth < depth) + 1;
    const path = (above.at(-1)?.path ?? "") + name;
    above.push({ depth, path: path.endsWith("/") ? path : `${path}/` });

    const action = readMark(remark);
    if (!action) continue;
    const [mention] = findPaths(`\`${path}\``, "sentence");
    if (mention) files.push(inPassing({ pattern: mention.pattern, action, line }));
  }
  return files;
}

function readMark(remark: string): Action | undefined {
  const word = OPENING_CLAUSE.exec(remark)?.groups?.word ?? "";
  if (UNCHANGED.test(remark)) return undefined;
  if (NEW.test(word)) return "create";
  return CHANGED.test(word) ? "modify" : undefined;
}
