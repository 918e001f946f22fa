import type { Plan } from "../plan/types.js";

/** One thing that a task's words say will be in the code, or gone from it. */
export interface Promised {
  /** A `name` is one word of the code. A `text` is a flag, a route or a package's name. */
  kind: "file" | "name" | "text";
  subject: string;
  expects: "present" | "gone";
  /**
   * `main` is what the task is for, and `part` a detail of it. A `hint` is named in passing, so
   * its absence is only worth a note. A `mention` may speak for the task, and never against it.
   */
  weight: "main" | "part" | "hint" | "mention";
  /** The task says in so many words that it makes this, and does not only put something in it. */
  isMade: boolean;
  /** What the words say that it is. A `definition` is a function or a type, a `title` a test's. */
  form?: "definition" | "route" | "dependency" | "title";
  /** The words call it a class, an enum or the like, so no function can be it. */
  isType?: boolean;
  /** Brackets follow it, as they do a function. */
  isCall?: boolean;
  /** A command runs it by this name, so nothing that resembles it will do. */
  isRun?: boolean;
  /** A route's HTTP method. */
  method?: string;
  /** The `Cart` of `Cart.clear()`. */
  owner?: string;
  /** Things that an item's own line lists side by side have one number. Other things have none. */
  list?: number;
}

/** A place in the code as it will be after the merge. */
export interface CodePlace {
  path: string;
  line?: number;
  /** The change leaves this file alone, or deletes it, so only the target branch can show it. */
  onTarget?: boolean;
}

/** What became of one promise. */
export type PromiseOutcome =
  | { state: "kept"; places: CodePlace[]; isNew: boolean; isUnused?: boolean }
  /** The work is there, under another name or path. */
  | { state: "nearby"; place: CodePlace; foundAs: string }
  | { state: "broken"; flaw: Flaw; isCertain: boolean; place?: CodePlace }
  | { state: "unchecked" };

export type Flaw = "absent" | "unchanged" | "commented" | "remains" | "stub";

export interface CheckedPromise extends Promised {
  outcome: PromiseOutcome;
}

/** Something that a task names, and where it is. */
export interface TaskProof extends CodePlace {
  name: string;
}

/** What the code says of one task. `backed` means that what it names is there, and no more. */
export interface TaskBacking {
  state: "backed" | "unbacked" | "unchecked";
  promises: CheckedPromise[];
  found: TaskProof[];
  /** The files and names that the task asks for and the code lacks. */
  missing: string[];
  /** The words with which a ticked item says that it was not done, such as "skipped". */
  admission?: string;
  /** The words with which it says that there was nothing to do, such as "not needed". */
  excuse?: string;
}

/** A function of the change that does no work. The message names it in a code span. */
export interface Stub extends CodePlace {
  message: string;
}

/** A port, because it takes syntax trees, which are only worth making for a named function. */
export type StubFinder = () => Promise<Stub[]>;

/** A function, as its syntax tree shows it. */
export interface Declaration {
  line: number;
  /** A `doubtful` one does no work, which may be meant. A bare signature has `none`. */
  body: "works" | "doubtful" | "stub" | "none";
}

/** A file's functions of one name. Undefined if it has no grammar, or cannot be read or parsed. */
export type DeclarationReader = (
  path: string,
  name: string,
  readText: () => Promise<string | undefined>,
) => Promise<Declaration[] | undefined>;

/** What the check must ask of others. Each is asked only for a promise that is in doubt. */
export interface BackingPorts {
  findStubs: StubFinder;
  /** Without it, a body that stage 2 does not report is judged by its words. */
  readDeclarations?: DeclarationReader;
  /** Whether a file changed after the plan was added, and so perhaps in an earlier PR. */
  changedEarlier(plan: Plan, path: string): Promise<boolean>;
}
