import type { Node } from "web-tree-sitter";
import type { Rule } from "../rule.js";
import type { Observation } from "../types.js";

/** TypeScript and TSX count as `javascript`: they have their own grammars, but the same rules. */
export type Language =
  "javascript" | "python" | "go" | "rust" | "java" | "ruby" | "bash" | "c-sharp" | "php" | "cpp";
export type Grammar = Language | "typescript" | "tsx";

/**
 * Hands the tree to `read` and then frees it, so no node may outlive `read`. Undefined when parsing
 * takes too long.
 */
export type Parse = <Result>(text: string, read: (root: Node) => Result) => Result | undefined;

/** How the rules, which do no I/O, get a parser. */
export type SyntaxLoader = (grammar: Grammar) => Promise<Parse>;

/** A line of the head that the patch shows. */
export interface ShownLine {
  number: number;
  text: string;
  /**
   * `reformatted` differs only in layout from a line it replaces. `moved` was removed elsewhere.
   */
  state: "context" | "reformatted" | "moved" | "new";
  /**
   * The lines that were removed where this one was added. A run of added lines shares one array.
   */
  replaces: string[];
}

export interface ChangedFile {
  path: string;
  language: Language | undefined;
  /** The file is new, and `lines` is all of it. */
  whole: boolean;
  lines: ShownLine[];
  /** The names that any class in the diff inherits from. All files share one set. */
  extendedInDiff: ReadonlySet<string>;
}

export interface ParsedFile extends ChangedFile {
  language: Language;
  root: Node;
  lineAt(number: number): ShownLine | undefined;
  /** Whether a class in this file or in the diff inherits from the one of that name. */
  isExtended(name: string): boolean;
}

/** A place in the patch that may hold a finding. */
export interface Suspect {
  line: ShownLine;
  column: number;
  match: string;
}

export interface QualityObservation
  extends Pick<Observation, "message" | "fix" | "mild" | "leftTo" | "stubName"> {
  line: number;
  /** The first and last line that this accounts for. Later rules keep quiet there. */
  covers?: [number, number];
}

/** A rule of stage 2. */
export interface QualityRule<Id extends string = string> extends Rule<Id> {
  /** The cheap scan. A file in which no rule has a suspect is neither fetched nor parsed. */
  suspects(file: ChangedFile): Suspect[];
  /** Judges the suspects on the syntax tree. */
  inTree?(suspects: Suspect[], file: ParsedFile): QualityObservation[];
  /** Judges the suspects by the patch alone, where there is no `inTree` or no tree. */
  inLines?(suspects: Suspect[], file: ChangedFile): QualityObservation[];
}
