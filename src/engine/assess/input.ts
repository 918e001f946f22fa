import type { Rulings } from "../../commands/decisions.js";
import { DAY_MS, HOUR_MS } from "../../durations.js";
import type { FileTree } from "../../files/tree.js";
import type { GateInput } from "../../gates/types.js";
import type { PullLinks } from "../../link/link.js";
import type { ChangeTrees } from "../../link/plan-edits.js";
import type { SpecInput } from "../../review/spec/input.js";
import type { History, Host } from "../ports.js";
import type { Context } from "../work.js";

export const CI_STARTS_WITHIN_MS = HOUR_MS;
export const CI_ENDS_WITHIN_MS = DAY_MS;

/** All that a verdict depends on. The App, the Action and the CLI only gather it differently. */
export interface EvaluationInput
  extends ChangeTrees,
    Pick<Context, "plans" | "syntax" | "models">,
    Pick<PullLinks, "linkedPhases" | "planEdits" | "planOnly">,
    Pick<GateInput, "config" | "ciTrigger" | "ci" | "isCiStartOverdue" | "run" | "isHeadNamed">,
    Pick<SpecInput, "description" | "subjects" | "approvers" | "competingClaims"> {
  history: History;
  targetSha: string;
  /** The base branch's code, where that is not the target. */
  onto?: FileTree;
  ontoSha?: string;
  headSha: string;
  /** The login of whoever opened the pull request. */
  author?: string;
  /** Where other phases' progress is read: the target, with the ticks that were earned since. */
  progress: FileTree;
  /** What people have confirmed and waived. */
  rulings?: Rulings;
  /** A direct push is so old that CI which has not ended never will. */
  isCiEndOverdue?: boolean;
  otherCommit?: OtherCommit;
}

/** A commit that holds a PR's changes on top of its base branch, and whose CI counts too. */
export interface OtherCommit {
  kind: "merge-group" | "merge-commit";
  sha: string;
  /** The PR's base branch. */
  branch: string;
  /** Its CI has had an hour to start. */
  isCiStartOverdue?: boolean;
  /** A port, because most merged PRs need nothing of this commit and should cost no request. */
  reader: Pick<Host, "ci" | "history">;
}
