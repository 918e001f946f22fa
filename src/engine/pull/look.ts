import { renderCheck } from "../../report/check.js";
import type { Report } from "../../report/types.js";
import { openTrackingIssues } from "../issues/track.js";
import type { Pull } from "../ports.js";
import { MARKER, readReceipt } from "../receipt.js";
import { isMerged, type MergedPull } from "../settle/aftermath.js";
import { type Settled as Outcome, settleMerge } from "../settle/settle.js";
import { findSticky } from "../sticky.js";
import { isTickPull } from "../tick-pull/find.js";
import { lookAtTickPull } from "../tick-pull/look.js";
import { worst } from "../verdict.js";
import { type Context, pullWork, type WorkResult } from "../work.js";
import { type Conversation, readComments, readConversation, unanswered } from "./conversation.js";
import { judgePull } from "./judge.js";
import { abandonCheck, attempt, linksOf, publish } from "./publish.js";
import type { Judgement } from "./types.js";

/** Brings one PR's check, comment and ticks in step with the facts. */
export async function lookAtPull(context: Context, pull: Pull): Promise<WorkResult> {
  if (isTickPull(pull)) return lookAtTickPull(context, pull);
  if (pull.state === "closed" && !context.dryRun) return closePull(context, pull);

  const reactions: Promise<unknown>[] = [];
  const onCommands = (conversation: Conversation): void => {
    reactions.push(react(context, conversation));
  };
  const outcome = await (isMerged(pull) ? settle(context, pull, onCommands) : judgeOpen(context, pull, onCommands));
  if (!outcome) return { ticked: [], next: [] };
  const { judgement, ticked, next } = outcome;
  const { conversation, receipt } = judgement;
  const tracks =
    !context.dryRun &&
    !judgement.basis?.config.dryRun &&
    unanswered(conversation).some(({ command }) => command.kind === "track");
  const report = tracks ? withNotices(judgement.report, [await track(context)]) : judgement.report;
  const lost = context.dryRun
    ? []
    : await publish(context, { ...judgement, report }, await sharedReport(context, judgement));
  await Promise.all(reactions);

  const standing = (of: typeof receipt | undefined): string =>
    JSON.stringify([of?.phases ?? [], of?.settlement?.state]);
  const moved = tracks || standing(receipt) !== standing(conversation.receipt);
  const final = withNotices(report, lost);
  return {
    report: final,
    summary: renderCheck(final, linksOf(context.host, judgement.targetBranch)).summary,
    ticked,
    next: context.dryRun ? [] : [...next, ...(moved ? [{ kind: "roadmap" } as const] : [])],
  };
}

type Listener = (conversation: Conversation) => void;

async function judgeOpen(context: Context, pull: Pull, onConversation: Listener): Promise<Outcome> {
  return { judgement: await judgePull(context, pull, { onConversation }), ticked: [], next: [] };
}

async function settle(context: Context, pull: MergedPull, onConversation: Listener): Promise<Outcome | undefined> {
  const conversation = await readConversation(context, pull, await readComments(context, pull));
  return settleMerge(context, pull, conversation, () => onConversation(conversation));
}

/** A reaction is a courtesy, so its failure is not worth an evaluation. */
async function react({ host, dryRun }: Context, { said, receipt }: Conversation): Promise<void> {
  if (dryRun) return;
  const fresh = said.filter(({ comment }) => comment.id > (receipt?.answered ?? 0));
  const reactions = new Map(
    fresh.map(({ comment, command, refusal }) => [comment.id, refusal || command.kind === "mistyped"]),
  );
  await Promise.allSettled(
    [...reactions].map(([id, puzzling]) => host.issues.react(id, puzzling ? "confused" : "eyes")),
  );
}

async function track(context: Context): Promise<string> {
  let opened = 0;
  const [lost] = await attempt({
    issues: openTrackingIssues(context).then((issues) => {
      opened = issues.length;
    }),
  });
  return lost ?? (opened > 0 ? `Tracking issues opened: ${opened}.` : "Every open phase already has a tracking issue.");
}

function withNotices(report: Report, notices: string[]): Report {
  return { ...report, notices: [...report.notices, ...notices] };
}

/** A check belongs to a commit, so open PRs that share a commit share the worst of their verdicts. */
async function sharedReport(context: Context, judgement: Judgement): Promise<Report> {
  const { pull, report } = judgement;
  const sharing = await judgement.sharing();
  if (sharing.length === 0) return report;
  const others = await Promise.all(sharing.map((other) => judgePull({ ...context, selection: undefined }, other)));
  const all = [...others, ...(pull.state === "open" ? [{ pull, report }] : [])].sort(
    (a, b) => a.pull.number - b.pull.number,
  );
  const verdict = worst(all.map((each) => each.report.verdict));
  const chosen = all.find((each) => each.report.verdict === verdict) ?? { pull, report };
  return withNotices(chosen.report, [
    `Several pull requests share this commit. This is the verdict on number ${chosen.pull.number}.`,
  ]);
}

async function closePull(context: Context, pull: Pull): Promise<WorkResult> {
  const { host } = context;
  const receipt = readReceipt(findSticky(await readComments(context, pull), MARKER)?.body);
  if (!receipt) return { ticked: [], next: [] };
  await attempt({
    "the verdict": receipt.running ? abandonCheck(host, receipt.head, "Closed without merging") : undefined,
  });
  const sharing = (await host.pulls.listOpen()).filter(({ head }) => head.sha === pull.head.sha);
  return { ticked: [], next: [...pullWork(sharing.map(({ number }) => number)), { kind: "roadmap" }] };
}
