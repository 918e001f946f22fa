import type { Severity } from "../config/types.js";
import type { Waiver } from "../gates/types.js";
import type { RuleId } from "./rules.js";

export type { RuleId, Severity };

/** What a rule saw. `message` and `fix` are plain text in which only `code spans` are markup. */
export interface Observation {
  rule: RuleId;
  message: string;
  fix: string;
  path?: string;
  line?: number;
  /** `path` and `line` point into the target branch's files, not the head's. */
  onTarget?: boolean;
  /** A weaker case, such as a path in prose: at most a warning, whatever the rule's severity. */
  mild?: boolean;
  /** Worth knowing and no more: a note, whatever the rule's severity. */
  aside?: boolean;
  series?: Series;
  /** What several rules may all see, such as one file's deletion. Only one of them reports it. */
  topic?: string;
  /** The ids of the phases and tasks to which a stub says that its work is left. */
  leftTo?: string[];
  /** The name of the function that is a stub. */
  stubName?: string;
  /** How many more like this one a limit left out. */
  leftOut?: number;
}

/** The words for several observations of one cause: "3 `subjects` `predicate`: `name`, `name`…" */
export interface Series {
  /** A plural, such as "files". */
  subjects: string;
  /** What holds for them all, such as "are deleted". */
  predicate: string;
  /** This one among the others. */
  name: string;
  /** The list is never cut short, because each name is something to go and make. */
  namesAll?: boolean;
}

/** One of the things that a grouped finding stands for. */
export type Place = Pick<Observation, "message" | "path" | "line" | "onTarget">;

/** An observation with its severity, as it is reported. */
export interface Finding
  extends Omit<
    Observation,
    "mild" | "aside" | "series" | "topic" | "leftTo" | "stubName" | "leftOut"
  > {
  severity: Severity;
  /** Each finding of a group. The group's own `path` and `line` are those of the first. */
  places?: Place[];
  waiver?: Waiver;
}

/** A file that stage 2 could not read in full. */
export interface Unscanned {
  path: string;
  reason: "no-patch" | "line-rules-only" | "too-large" | "unreadable";
}

export interface Stage {
  id: "spec" | "quality";
  /** `waiting`: stage 1 has not passed. `skipped`: there is nothing to review against. */
  verdict: "pass" | "fail" | "waiting" | "skipped";
  findings: Finding[];
  /** Stage 2's coverage. */
  scanned?: number;
  unscanned?: Unscanned[];
}
