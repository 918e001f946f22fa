export interface Plan {
  path: string;
  title: string;
  phases: Phase[];
  problems: Problem[];
  /** The plan's file and every companion that it uses, such as `docs/STATE.md`. */
  sources: string[];
  /** Set when the plan is under an approval scheme. */
  approval?: Approval;
  /** What the plan says of itself as a whole. Its phases keep their own statuses. */
  status?: Exclude<PhaseStatus, "open">;
  /** A box that belongs to no phase is ticked. */
  ticksOutsidePhases?: boolean;
}

export interface Problem {
  /** The file, when it is not the plan's own. */
  path?: string;
  line: number;
  message: string;
  fix: string;
}

export type Approval =
  { approved: true; by: string; path: string } | { approved: false; reason: string };

export type PhaseStatus = "open" | "done" | "skipped" | "blocked";

export interface Phase {
  /** As the plan writes it, but qualified where it repeats. Compare with `sameId`. */
  id: string;
  title: string;
  line: number;
  status: PhaseStatus;
  /** No status says that the phase is done. It only follows from its boxes. */
  doneByBoxes?: boolean;
  /** The line of a fence or a comment that is never closed, and may hide a task or a gate. */
  unclosedAt?: number;
  /** It is kept for later, so `next` does not offer it. */
  parked?: boolean;
  /** It is done, and a tracker such as `sprint-status.yaml` does not say so yet. */
  trackerLags?: boolean;
  goal?: string;
  /** How a reviewer could try the work, such as an "Independent Test". It holds nothing back. */
  hints?: string[];
  /** Phase ids, in this plan or in a sibling file. */
  dependsOn: string[];
  items: Item[];
  /** The phase's file lists. Paths that a task names are on the task. */
  files: DeclaredFile[];
  boundaries: Boundary[];
}

/** A `note` is a reviewer's note or a prerequisite question. Only tasks and gates get ticks. */
export type Role = "task" | "gate" | "note" | "optional" | "other";

export interface Item {
  /** Unique in the phase. Gates are always `G1`, `G2`… in reading order. */
  id: string;
  /** The id is a name that the author wrote (`B1`, `T004`), so it survives rewording. */
  named: boolean;
  role: Role;
  text: string;
  line: number;
  /** The file, when it is not the plan's own. */
  path?: string;
  done: boolean;
  /** False for an item with no checkbox, which is done only when its phase is. */
  box: boolean;
  /** The heading or label that the item stands under, such as "Backend". */
  group?: string;
  /** The id of the task that this one is nested in. */
  parent?: string;
  /** Ids of tasks, in this phase or elsewhere in the plan. */
  dependsOn: string[];
  files: DeclaredFile[];
  /** What is written under the item, as plain lines. */
  details: string[];
  /** A gate's shell command. Several commands in one gate are joined by `&&`. */
  command?: string;
  /** The pattern of a gate's `<!-- check: NAME -->`. */
  check?: string;
  /** The name in a gate's `<!-- test: NAME -->`. */
  test?: string;
  /** The number that a gate is listed under. */
  ordinal?: string;
  /** The gate belongs to the whole plan, and is ticked with the phase that finishes it. */
  shared?: boolean;
  /** In the plan that governs a PR: the target's item of which this one is the PR's rewording. */
  rewords?: Item;
  /** Set when other items of the phase have the same text. */
  repeat?: Repeat;
}

/** What tells an item from the others of the same text. */
export interface Repeat {
  /** Its place among them, from 0. */
  index: number;
  count: number;
  /** A hash of its group's name and of the item above it. Empty if a twin has the same. */
  context: string;
}

export interface DeclaredFile {
  /** A path, a folder (ending in `/`) or a glob. Parentheses and brackets are literal. */
  pattern: string;
  /** `change` means created or modified: the plan does not say which. */
  action: "create" | "modify" | "change" | "delete";
  /** Whether the plan lists the file or only mentions it in a sentence. */
  origin: "list" | "prose";
  /** The plan calls it optional, renames it, or names it only in a sketch of the work. */
  tentative?: boolean;
  /** The file that declares it, when it is not the plan's own. */
  path?: string;
  line: number;
}

export interface Boundary {
  text: string;
  /** Missing for a boundary in prose, such as "Payment behaviour". */
  pattern?: string;
  /** The file that declares it, when it is not the plan's own. */
  path?: string;
  line: number;
}

/** Finds an item again after the plan has moved on. Stored in receipts. */
export interface ItemRef {
  id: string;
  /** A short hash of the item's text, which progress marks do not change. */
  hash: string;
  repeat?: Repeat;
}

/** A change to one phase's progress. */
export interface Progress {
  plan: string;
  phase: string;
  /** True ticks and false unticks. */
  done: boolean;
  items: ItemRef[];
  /** Also mark the phase done, or open again, wherever the plan keeps its status. */
  status: boolean;
  /** For an implementation log and a `Commit` field, if there are any. `date` is YYYY-MM-DD. */
  delivery?: { pull: number; commit: string; date: string };
}

/** A command that the repository declares for a kind of gate, such as a row of `docs/STACK.md`. */
export interface DeclaredCommand {
  name: string;
  command: string;
}
