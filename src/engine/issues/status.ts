import {
  renderIssueStatus,
  type TrackedPhase,
  type TrackedPull,
} from "../../report/roadmap/issue.js";
import { answersIn } from "./answers.js";
import { findDeliveringPulls, findLinkedPulls } from "./pulls.js";
import { type IssueRecord, writeRecord } from "./record.js";
import { isDone, pinnedOn, type Subject, selectionHash } from "./subject.js";
import type { Survey } from "./survey.js";
import type { Thread } from "./thread.js";

/** The issue's sticky comment: how its phases stand, and the hidden record. */
export async function renderStatusComment(
  survey: Survey,
  thread: Thread,
  subject: Subject,
): Promise<string> {
  const phases = phasesOf(subject);
  const [delivering, open] = await Promise.all([
    findDeliveringPulls(survey, phases),
    findOpenPulls(survey, thread, subject),
  ]);
  const { branch } = await survey.target();
  const status = renderIssueStatus({
    issue: thread.issue.number,
    phases,
    pulls: delivering.concat(open).sort((a, b) => a.number - b.number),
    problem: subject.kind === "problem" ? subject.error : undefined,
    answers: answersIn(thread),
    links: { repository: survey.context.host.repository.url, target: branch },
  });

  const lastCommand = thread.commands.at(-1)?.comment.id ?? 0;
  const record = writeRecord({
    version: 1,
    pinned: updatePin(thread, subject, open),
    answered: Math.max(lastCommand, thread.record?.answered ?? 0),
  });
  return `${status}\n\n${record}`;
}

function phasesOf(subject: Subject): TrackedPhase[] {
  return subject.kind === "phases" ? subject.phases : [];
}

async function findOpenPulls(
  survey: Survey,
  thread: Thread,
  subject: Subject,
): Promise<TrackedPull[]> {
  const phases = phasesOf(subject);
  if (phases.length === 0 || isDone(subject)) return [];
  const listedBefore = pinnedOn(thread)?.pulls ?? [];
  return findLinkedPulls(survey, thread.issue.number, phases, listedBefore);
}

function updatePin(thread: Thread, subject: Subject, open: TrackedPull[]): IssueRecord["pinned"] {
  const phases = phasesOf(subject);
  if (!thread.asked || phases.length === 0) return pinnedOn(thread);
  return {
    selection: selectionHash(thread.asked.selection),
    phases: phases.map(({ entry }) => ({ plan: entry.plan.path, id: entry.phase.id })),
    done: isDone(subject),
    pulls: open.map(({ number }) => number).sort((a, b) => a - b),
  };
}
