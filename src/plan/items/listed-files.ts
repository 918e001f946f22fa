import { anyOf, sequence } from "../../text/regex.js";
import { plainText } from "../markdown/inline.js";
import { ancestors, type Block } from "../markdown/outline.js";
import type { DeclaredFile } from "../types.js";
import type { Topic } from "../vocabulary.js";
import {
  type Action,
  findLeadingPaths,
  knownFieldValue,
  MAY_BE_DELETED,
  NAMES_A_PART,
  RENAME_ARROW,
  readAction,
  UNCHANGED,
  UNSURE,
  wordsBefore,
} from "./file-wording.js";
import { mayNamePath } from "./paths.js";

const ACTION_BY_TOPIC: Partial<Record<Topic, Action>> = {
  files: "change",
  create: "create",
  modify: "modify",
  delete: "delete",
};
const IN_BRACKETS = /[([](?<inBrackets>[^()[\]]*)[)\]]/;
const AFTER_DASH = /(?:[—–#-]|←) *(?<afterDash>\w+(?: file)?)$/;
const REMARK = sequence([/^\s*/, anyOf([IN_BRACKETS, AFTER_DASH])]);
const PLAIN_LISTING = /^(?:|text|txt|plain\w*)$/;
const FILE_COLUMN = /^(?:(?:\w+ )?files?|(?:file )?paths?)$/;
/** Its "DELETE" is about a route, and not about the row's file. */
const HTTP_METHOD_COLUMN = /^(?:http )?(?:method|verb)s?$/;
const STARTS_WITH_CODE = /^`[^`]+`/;
const TREE_DRAWING = /[├└│]/;

/** The files that a block lists: as an entry under "Files", a field, a table row or a heading. */
export function findListedFiles(block: Block): DeclaredFile[] {
  if (!mayNamePath(block.text)) return [];
  if (block.box && !block.topic && !isBoxForFile(block)) return [];

  const topic = block.topic ?? block.parent?.topic;
  const listAction = topic && ACTION_BY_TOPIC[topic];
  if (topic && topic !== "tasks" && !listAction) return [];
  if (block.cells) return readRow(block, listAction);
  if (block.fence && !(listAction && PLAIN_LISTING.test(block.fence.language))) return [];

  const isTaskHeading = block.kind === "heading" && topic === "tasks";
  return readEntry(block, listAction, isTaskHeading);
}

/** A listing that draws a tree gives only pieces of paths, and shows files that do not change. */
export function withoutTrees(blocks: Block[]): Block[] {
  const treeLines = blocks.filter(({ text }) => TREE_DRAWING.test(text));
  const trees = new Set(treeLines.map(listingStart));
  return blocks.filter((block) => !trees.has(listingStart(block)));
}

function listingStart({ fence, line }: Block): number {
  return fence?.line ?? line;
}

function isBoxForFile(block: Block): boolean {
  return STARTS_WITH_CODE.test(block.text) && ancestors(block).every(({ box }) => !box);
}

/** `listAction` is what the heading or label above the entry says of all its files. */
function readEntry(
  block: Block,
  listAction: Action | undefined,
  isTaskHeading: boolean,
): DeclaredFile[] {
  const text = plainText(knownFieldValue(block) ?? block.text).replace(/^\d+\. /, "");
  const paths = findLeadingPaths(text);
  if (paths.length === 0 || UNCHANGED.test(text)) return [];

  const isUnsure = UNSURE.test(text) || MAY_BE_DELETED.test(plainText(block.text));
  const origin = isUnsure ? "prose" : "list";
  let entryAction = readAction(wordsBefore(text, paths[0])) ?? listAction;
  if (isTaskHeading) entryAction ??= "change";

  const files: DeclaredFile[] = [];
  for (const [index, { pattern, start, end }] of paths.entries()) {
    const after = text.slice(end);
    let action = readRemarkAction(after) ?? entryAction;
    const isFolderInProse = !listAction && pattern.endsWith("/") && start > 0;
    if (!action || isFolderInProse) continue;

    // "Remove: `a.ts` retry loop" leaves the file in place, and a rename's old path will be gone.
    const removesPart = action === "delete" && NAMES_A_PART.test(after);
    const nextStart = paths[index + 1]?.start ?? end;
    const isRenamed = RENAME_ARROW.test(text.slice(end, nextStart));
    if (removesPart || isRenamed) action = "change";
    const file: DeclaredFile = { pattern, action, origin, line: block.line };
    // Git shows a file that is renamed and much rewritten as deleted.
    if (isRenamed) file.tentative = true;
    files.push(file);
  }
  return files;
}

/** Reads the "(new)" or "— delete" after a path. */
function readRemarkAction(afterPath: string): Action | undefined {
  const { inBrackets, afterDash } = REMARK.exec(afterPath)?.groups ?? {};
  return readAction(inBrackets ?? afterDash ?? "");
}

function readRow({ cells = [], line }: Block, listAction: Action | undefined): DeclaredFile[] {
  const fileColumn = cells.findIndex(({ header }) => FILE_COLUMN.test(header));
  if (fileColumn < 0 && !listAction) return [];

  const texts = cells.map(({ text }) => plainText(text));
  const aboutFile = cells.filter(({ header }) => !HTTP_METHOD_COLUMN.test(header));
  const action = chooseRowAction(
    aboutFile.map(({ text }) => plainText(text)),
    listAction,
  );
  if (!action || texts.some((text) => UNCHANGED.test(text))) return [];

  const origin = texts.some((text) => UNSURE.test(text)) ? "prose" : "list";
  const paths = findLeadingPaths(texts[Math.max(fileColumn, 0)] ?? "");
  return paths.map(({ pattern }) => ({ pattern, action, origin, line }));
}

/** A heading such as "Files to create" outranks the cells, and a plain "Files" does not. */
function chooseRowAction(cells: string[], listAction: Action | undefined): Action | undefined {
  if (listAction && listAction !== "change") return listAction;
  return cells.map(readAction).find(Boolean) ?? listAction;
}
