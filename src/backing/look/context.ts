import type { Item } from "../../plan/types.js";
import type { MergedCode } from "../code/merged-code.js";
import type { CodeLine } from "../code/words.js";
import type { CodePlace, Promised, PromiseOutcome } from "../types.js";

/** What is known of the whole change, and shared by the search for every promise. */
export interface SearchContext {
  code: MergedCode;
  /** The patches' lines that hold a name or a text, removed ones included. */
  inPatches(promised: Promised): CodeLine[];
  /** The functions and types that the change adds, and that no task names. */
  unplannedDefinitions: Map<string, CodeLine>;
  /** The names of several words that only added lines hold, and that no task names. */
  unplannedWords: Map<string, CodeLine>;
  /** The functions and types that the change adds. */
  newDefinitions: Map<string, CodeLine>;
  /** Whether a file is named for it, or a document of the change sketches its definition. */
  isSpelledOut(name: string): boolean;
  /** Whether one document plans both, each on lines of its own, so that neither is the other. */
  areToldApart(planned: string, found: string): boolean;
  /** The change keeps its tasks' other names to the letter. */
  followsPlan: boolean;
  /** The files that the change writes, and that no task names. */
  unplannedFiles: string[];
  /** The files that may hold each name that the patches lack, where the tree can be searched. */
  holders?: Map<string, string[]>;
  /** Whether git is told to leave a path out, so that it could be made and never be seen. */
  isIgnored(path: string): Promise<boolean>;
}

/** One task, as the search for its promises sees it. */
export interface TaskContext {
  item: Item;
  promises: Promised[];
  /** The existing files that the task, or the list above it, names as the place of its work. */
  homes: string[];
  /** The plan arrives with this change, so no earlier change has worked on it. */
  isNewWork: boolean;
}

export const UNCHECKED: PromiseOutcome = { state: "unchecked" };

export function placeOf({ path, line, state }: CodeLine): CodePlace {
  return state === "on-target" ? { path, line, onTarget: true } : { path, line };
}

export function placeOfRemoval({ code }: SearchContext, line: CodeLine): CodePlace {
  return code.removed.has(line.path) ? { path: line.path, onTarget: true } : placeOf(line);
}
