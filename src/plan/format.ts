import type { Block } from "./markdown/outline.js";
import type { PlanSource } from "./markdown/source.js";
import type { PlanDraft } from "./plan-draft.js";
import type { ProgressMark } from "./status/marks.js";
import type { DeclaredCommand } from "./types.js";

/**
 * What one planning tool does in its own way. Every plan goes through the same tolerant reader,
 * and a format only adds to it, so each member is optional.
 *
 * No plan is assigned to a format, because most real plans mix several. Every format is asked
 * about every file, and answers only for the paths that it knows.
 */
export interface PlanFormat {
  /** The file is a plan, although its name would not say so to the shared guess. */
  isPlan?(file: FileName): boolean;
  /** The file is the tool's scratch work, whatever its name and its boxes. */
  isWorkingNote?(path: string): boolean;
  /**
   * The file only lists other plans, and is not offered as one. Unless it is also a companion,
   * only its siblings may decide this.
   */
  isIndex?(path: string, found: FoundPlans): boolean;
  /** The plan that the file would be a part of, if that plan exists. */
  ownerOf?(path: string): string | undefined;

  /** The phase that the whole file is. The first format that answers decides. */
  filePhase?(file: FileName): FilePhase | undefined;
  /** By its contents, the file is one phase, whatever its headings suggest. */
  isOnePhase?(file: PlanSource): boolean;
  /** Each top-level `- [ ] 2.` is a phase, even with no subtasks. */
  numberedTasksArePhases?(path: string): boolean;

  /** Where a phase keeps its status besides a "Status" field. These marks outrank that field. */
  statusMarks?(plan: PlanLocation, phaseBody: Block[]): ProgressMark[];
  /** Matches such a `name: value` line, so that a change to it counts as progress. */
  statusLine?: RegExp;

  /** Adds what the shared reader cannot see, before the companions are read. */
  amend?(plan: PlanDraft, own: PlanSource, companions: CompanionSource[]): void;
  companions?: Companion[];
  /** A plan that is not Markdown. `read` answers in place of the shared reader. */
  dataFile?: { isPlan(path: string): boolean; read(file: PlanSource): PlanDraft | undefined };
  /** A file in which the repository declares the commands of its gates. */
  commandFile?: { path: string; read(file: PlanSource): DeclaredCommand[] };
}

/** A kind of file that is read with a plan. Give `paths`, `folder` or `matcher` to find it. */
export interface Companion {
  /** Unique among all formats. It stands for this object when files go to a worker thread. */
  kind: string;
  /** Whether some plan could have one at this path. If not, no plan needs to be asked. */
  mayBeAt(path: string): boolean;
  /** It only gives `trackers`, so a change to it alone is no reason to read its plans. */
  onlyFollows?: boolean;
  /** The paths that it may have. They need not exist. */
  paths?(plan: PlanLocation): string[];
  /** A folder in which each Markdown file is one. */
  folder?(plan: PlanLocation): string | undefined;
  /** A test for the paths under the plan's folder, which is the slowest way. */
  matcher?(plan: PlanLocation): ((path: string) => boolean) | undefined;
  /** Adds what the file says to the plan, and tells whether the plan makes use of the file. */
  read(plan: PlanDraft, file: PlanSource, own: PlanSource): boolean;
}

export interface CompanionSource extends PlanSource {
  kind: Companion["kind"];
}

export interface FileName {
  path: string;
  folder: string;
  /** The name without its extension. */
  stem: string;
}

/** A file that by its path is one phase of a plan that spans its folder. */
export interface FilePhase {
  /** A `phase` or a `milestone` may hold phases of its own. The others never do. */
  kind: "phase" | "milestone" | "story" | "task" | "ticket";
  id: string;
}

/** What a plan's path tells about how it divides into phases. */
export interface PlanLocation {
  path: string;
  filePhase: FilePhase | undefined;
  numberedTasksArePhases: boolean;
}

export interface FoundPlans {
  all: PlanLocation[];
  /** Those in the same folder as the file in question. */
  siblings: PlanLocation[];
}

/** A phase, milestone or task file. Its companions are those of its folder, not a lone plan's. */
export function isInSeries({ filePhase }: PlanLocation): boolean {
  const kind = filePhase?.kind;
  return kind === "phase" || kind === "milestone" || kind === "task";
}
