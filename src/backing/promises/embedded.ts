/** Files and names inside something longer: a command, a signature, or words without spaces. */
import { isSource } from "../../files/kinds.js";
import { findPaths } from "../../plan/items/paths.js";
import { type CodeMention, readBareWord } from "./mentions.js";

const PIECE = /[\w./*<>$~@-]+/g;
const WORD = /[A-Za-z_]\w*/g;
const IS_ADDRESS = /^[/~$@<-]|\*|<[a-zA-Z]+>\w|\w\.\w+\//;
const HAS_EXTENSION = /\.[a-z]{1,5}$/;
/** In code, the other words are arguments, keys and variables, which the work names as it likes. */
const NAMES_DEFINITION = /^(?:[A-Z].*[a-z]|test_)/;
/** A string is data, and a test runner's filter is only a part of a name. */
const NO_NAME = /"[^"]*"|'[^']*'| -{1,2}(?:run|k|t|filter|grep)[ =]\S+/g;
const CHANGES_FOLDER = /^cd (?<folder>\w[\w/-]{0,100}\w)\/? && /;
/** In `cart.ts::addItem`, the word after the file is what that file defines. */
const SELECTS_SYMBOL = /\w\.[a-z]{1,5}::$/;
const LONGEST_SELECTOR = 9;
const LONGEST_PIECE = 300;

export function findEmbedded(text: string): CodeMention[] {
  const mentions: CodeMention[] = [];
  let isInCode = false;
  let position = 0;
  for (const span of text.split("`")) {
    const folder = CHANGES_FOLDER.exec(span)?.groups?.folder;
    const searched = isInCode ? span.replace(NO_NAME, (part) => " ".repeat(part.length)) : span;
    for (const { 0: piece, index } of searched.matchAll(PIECE)) {
      const isSymbol = SELECTS_SYMBOL.test(
        span.slice(Math.max(index - LONGEST_SELECTOR, 0), index),
      );
      const isAmongCode = isInCode && !isSymbol;
      const found = readPiece(piece.replace(/\.{1,3}$/, ""), span.slice(index), isAmongCode);
      const start = position + index;
      const place = { start, end: start + piece.length, isMarked: isInCode };
      for (const named of found) mentions.push({ ...inFolder(named, folder), ...place });
    }
    position += span.length + 1;
    isInCode = !isInCode;
  }
  return mentions;
}

type Named = Omit<CodeMention, "start" | "end" | "isMarked">;

function inFolder(named: Named, folder: string | undefined): Named {
  const isRelative = folder !== undefined && named.kind === "file";
  return isRelative ? { ...named, subject: `${folder}/${named.subject}` } : named;
}

function readPiece(piece: string, onward: string, isInCode: boolean): Named[] {
  if (piece.length > LONGEST_PIECE || IS_ADDRESS.test(piece)) return [];
  if (isSource(piece)) {
    const isPath = findPaths(`\`${piece}\``, "sentence").length > 0;
    const file = isPath ? readBareWord(piece) : undefined;
    return file ? [file] : [];
  }
  const isOtherPath = piece.includes("/") && (isInCode || /(?:^|\/)[a-z]+(?:\/|$)/.test(piece));
  if (isOtherPath || (HAS_EXTENSION.test(piece) && onward[piece.length] !== "(")) return [];
  return [...piece.matchAll(WORD)].flatMap(({ 0: word, index }) => {
    const isCall = onward[index + word.length] === "(";
    if (isInCode && !isCall && !NAMES_DEFINITION.test(word)) return [];
    return readBareWord(word) ?? [];
  });
}
