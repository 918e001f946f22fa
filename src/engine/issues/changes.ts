import { renderReopening } from "../../report/roadmap/issue.js";
import { stickyBody } from "../sticky.js";
import { reactionTo, unanswered } from "./answers.js";
import { hasLabel, KEPT_LABEL, STATE_LABELS } from "./labels.js";
import { ISSUE_MARKER } from "./record.js";
import { isBeingSettled } from "./settling.js";
import { renderStatusComment } from "./status.js";
import { pinnedOn, readSubject, type Subject } from "./subject.js";
import type { Survey } from "./survey.js";
import type { Thread } from "./thread.js";

export type IssueChange =
  | { kind: "react"; comment: number; reaction: "+1" | "confused" }
  | { kind: "label"; labels: string[] }
  | { kind: "unlabel"; label: string }
  | { kind: "close" }
  | { kind: "reopen"; reason: string }
  | { kind: "status"; body: string };

/**
 * The writes that bring an issue in step with the plan. The record comes last, so a run cut short
 * is done again.
 */
export async function findChanges(survey: Survey, thread: Thread): Promise<IssueChange[]> {
  if (await isLeftAlone(survey, thread)) return [];
  const subject = await readSubject(survey, thread);
  if (hasNothingToTell(thread, subject)) return [];

  const [state, status] = await Promise.all([
    stateChanges(survey, thread, subject),
    statusChanges(survey, thread, subject),
  ]);
  return [reactionChanges(thread, subject), labelChanges(thread, subject), state, status].flat();
}

function hasNothingToTell(thread: Thread, subject: Subject): boolean {
  switch (subject.kind) {
    case "none":
      return !thread.sticky && thread.commands.length === 0;
    case "problem":
      // A finished plan is often moved or deleted, which is no news to its closed issues.
      return thread.issue.state !== "open" && unanswered(thread).length === 0;
    case "phases":
      return false;
  }
}

async function isLeftAlone(
  { context }: Survey,
  { issue, sticky, asked }: Thread,
): Promise<boolean> {
  if (issue.state === "not-planned") return true;
  if (issue.state === "open" || sticky || !asked || asked.commanded) return false;
  if (issue.closedAt === undefined) return false;
  // An old issue that happens to name a phase, and that somebody has since edited or labelled.
  return Date.parse(issue.closedAt) < Date.parse(await context.installedAt());
}

/** A comment gets one reaction, that of its last command. */
function reactionChanges(thread: Thread, subject: Subject): IssueChange[] {
  const byComment = new Map<number, IssueChange>();
  for (const command of unanswered(thread)) {
    const comment = command.comment.id;
    byComment.set(comment, { kind: "react", comment, reaction: reactionTo(command, subject) });
  }
  return [...byComment.values()];
}

function labelChanges(thread: Thread, subject: Subject): IssueChange[] {
  const { labels } = thread.issue;
  const wanted = wantedLabels(thread, subject);
  const changes: IssueChange[] = [];
  const missing = wanted.filter((label) => !hasLabel(labels, label));
  if (missing.length > 0) changes.push({ kind: "label", labels: missing });

  // Labels on an issue that never tracked anything are somebody else's.
  if (subject.kind !== "phases" && !thread.record?.pinned) return changes;
  for (const label of [KEPT_LABEL, ...Object.values(STATE_LABELS)]) {
    const isStale = hasLabel(labels, label) && !wanted.includes(label);
    if (isStale) changes.push({ kind: "unlabel", label });
  }
  return changes;
}

function wantedLabels(thread: Thread, subject: Subject): string[] {
  if (subject.kind !== "phases") return pinnedOn(thread) ? [KEPT_LABEL] : [];
  const { state } = subject;
  if (state === "ready" || state === "blocked") return [KEPT_LABEL, STATE_LABELS[state]];
  return [KEPT_LABEL];
}

async function stateChanges(
  survey: Survey,
  thread: Thread,
  subject: Subject,
): Promise<IssueChange[]> {
  if (subject.kind !== "phases" || subject.state === "skipped") return [];
  const wasDone = pinnedOn(thread)?.done ?? false;
  const open = thread.issue.state === "open";
  if (subject.state === "done") return open && !wasDone ? [{ kind: "close" }] : [];
  if (open || (await isBeingSettled(survey, thread, subject.phases))) return [];
  return [{ kind: "reopen", reason: renderReopening(subject.phases, wasDone) }];
}

async function statusChanges(
  survey: Survey,
  thread: Thread,
  subject: Subject,
): Promise<IssueChange[]> {
  const body = await renderStatusComment(survey, thread, subject);
  if (thread.sticky?.body === stickyBody(ISSUE_MARKER, body)) return [];
  return [{ kind: "status", body }];
}
