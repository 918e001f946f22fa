import { InputError } from "../../errors.js";
import type { Diff } from "../../files/diff.js";
import { bind, explainDecisions, rulingsOf, sameView, scopeOf, viewOf } from "../../link/decisions.js";
import { diffPrint } from "../../link/diff-print.js";
import { withLaterProgress } from "../../link/link.js";
import { subjectsOf } from "../../link/mentions.js";
import type { Delivery } from "../../link/types.js";
import { findingsOf, problemsOf } from "../../report/headline.js";
import { codeSpan } from "../../report/text.js";
import type { Report } from "../../report/types.js";
import { assess } from "../assess.js";
import type { Case } from "../case.js";
import type { Pull } from "../ports.js";
import { formatReceipt, type Receipt } from "../receipt.js";
import { pendingTree } from "../tick-pull/find.js";
import type { Context } from "../work.js";
import { type Conversation, decisionsIn } from "./conversation.js";
import { afterMerge, inMergeGroup } from "./further-evidence.js";
import { acceptanceOf, approversOf, authorsOf } from "./people.js";
import type { Judgement, JudgeOptions, LinkedPull, Reading, Surroundings } from "./types.js";

interface Facts extends Reading, LinkedPull, Pick<JudgeOptions, "progress" | "group"> {
  pull: Pull;
  conversation: Conversation;
  receipt: Receipt;
  around: Surroundings;
}

/** Leaves a third of a comment's 65,536 characters for the report. */
const LONGEST_RECEIPT = 44_000;

/** Judges a PR whose link is known, with what people have confirmed, waived and accepted. */
export async function judgeLinked(
  context: Context,
  facts: Facts,
): Promise<Pick<Judgement, "report" | "receipt" | "basis">> {
  const { pull, config, trees, linked, conversation } = facts;
  const { receipt: prior, sticky } = conversation;
  const judged = linked.deliveries.filter(({ advisory }) => !advisory);
  const planFiles = new Set(linked.planEdits.flatMap(({ after }) => after?.sources ?? []));
  const print = (diff: Diff): string => diffPrint(diff, planFiles);
  const [current, scope] = [print(trees.diff), scopeOf(judged)];

  const given = decisionsIn(conversation.said, config, authorsOf(pull, facts.comparison.commits));
  const shown = prior?.view && sticky && { view: prior.view, since: prior.since ?? sticky.updatedAt };
  const decisions = bind(given.decisions, prior?.bindings ?? [], shown);
  const [{ report, deliveries }, { granted, ...acceptance }] = await Promise.all([
    caseOf(context, facts, print).then((found) =>
      assessAsFarAsEarned(facts, { ...found, rulings: rulingsOf(decisions, current, scope) }),
    ),
    acceptanceOf(context, pull, linked, prior),
  ]);

  const view = viewOf(current, scope, report.gates);
  const receipt: Receipt = {
    ...facts.receipt,
    accepted: undefined,
    ...acceptance,
    pins: linked.pins,
    phases: deliveries
      .filter(({ advisory }) => !advisory)
      .map(({ plan, phase, claims, completes }) => ({
        plan: plan.path,
        phase: phase.id,
        claims: claims.map(({ id }) => id),
        completes,
      })),
    view,
    since: shown && sameView(shown.view, view) ? shown.since : undefined,
    bindings: decisions.map(({ binding }) => binding),
  };
  if (formatReceipt(receipt).length > LONGEST_RECEIPT) {
    throw new InputError(
      "This pull request claims more than a comment can record: about 500 tasks and gates.",
      "Claim fewer phases or tasks.",
    );
  }
  const notices = [...given.notices, ...explainDecisions(decisions, view, findingsOf(report)), ...report.notices];
  return {
    report: { ...report, notices, noTicks: whyNoTicks(facts, report, granted) },
    receipt,
    basis: { config, diff: trees.diff, before: trees.target, deliveries, planEdits: linked.planEdits },
  };
}

async function caseOf(context: Context, facts: Facts, print: (diff: Diff) => string): Promise<Case> {
  const { host } = context;
  const { pull, config, target, trees, linked, comparison, around, group } = facts;
  const isJudged = linked.deliveries.some(({ advisory }) => !advisory);
  const needsApprovals = isJudged && (config.approvals.count > 0 || config.approvals.significant !== undefined);
  const hasSameChanges = async (commit: string): Promise<boolean> =>
    print((await host.history.compare(facts.baseSha, commit)).diff) === print(trees.diff);
  const [ci, neighbours, approvers] = await Promise.all([
    isJudged ? around.ci() : undefined,
    isJudged ? around.neighbours() : undefined,
    needsApprovals ? approversOf(context, pull, authorsOf(pull, comparison.commits), hasSameChanges) : [],
  ]);
  const { plans, syntax, models, run } = context;
  const merged =
    pull.merge && pull.base.branch === target.branch ? afterMerge(host, pull.merge.sha, target.branch) : undefined;
  return {
    ...{ plans, syntax, models, run, history: host.history, config },
    ...trees,
    ...linked,
    targetSha: facts.against.sha,
    headSha: pull.head.sha,
    progress: facts.progress ?? (await pendingTree(host.history, target, neighbours?.open ?? [])),
    occasion: { kind: "pull", baseBranch: pull.base.branch, headBranch: pull.head.branch, fork: pull.head.fork },
    ci,
    description: pull.body,
    subjects: subjectsOf(comparison.commits),
    approvers,
    rivals: pull.state === "open" ? (neighbours?.claims ?? []) : [],
    furtherEvidence: group ? inMergeGroup(host, group, pull.base.branch) : merged,
  };
}

/**
 * A PR that was merged as one part of a phase may turn out to be the last, when another merges beside it. If it cannot
 * finish the phase, it has still earned its own tasks.
 */
async function assessAsFarAsEarned(
  { pull, conversation: { receipt } }: Facts,
  facts: Case,
): Promise<{ report: Report; deliveries: Delivery[] }> {
  const current =
    facts.progress === facts.target
      ? facts.deliveries
      : await Promise.all(facts.deliveries.map((delivery) => withLaterProgress(facts, facts.progress, delivery)));
  const report = await assess({ ...facts, deliveries: current });
  const wasPartial = ({ plan, phase, claims }: Delivery, index: number): boolean =>
    !facts.deliveries[index]?.completes ||
    (receipt?.head === pull.head.sha &&
      receipt.phases.some(
        (was) =>
          was.plan === plan.path && was.phase === phase.id && !was.completes && was.claims.length === claims.length,
      ));
  const late = current.filter((delivery, index) => delivery.completes && wasPartial(delivery, index));
  if (!pull.merge || report.verdict === "pass" || late.length === 0) return { report, deliveries: current };

  const deliveries = current.map((delivery) =>
    late.includes(delivery) ? { ...delivery, completes: false } : delivery,
  );
  const partial = await assess({ ...facts, deliveries });
  if (partial.verdict !== "pass") return { report: partial, deliveries };
  const reasons = [
    ...problemsOf(report),
    ...findingsOf(report)
      .filter(({ severity, waiver }) => severity === "blocking" && !waiver)
      .map(({ rule }) => codeSpan(rule)),
  ];
  const notice = `No task is left, but the phase stays open: ${reasons.join(", ")}. Confirm or waive that here to finish it.`;
  return { report: { ...partial, notices: [...partial.notices, notice] }, deliveries };
}

function whyNoTicks({ pull, target, config }: Facts, report: Report, granted: boolean): string | undefined {
  if (pull.base.branch !== target.branch) return `only a merge into ${codeSpan(target.branch)} ticks the plan`;
  if (config.dryRun || target.config.dryRun) return "`dry_run` is on";
  const command = report.phases.find(({ advisory }) => !advisory)?.command;
  if (!granted && command)
    return `no writer has accepted these claims. A writer can approve the pull request, or comment ${codeSpan(command)}`;
  return report.noTicks;
}
