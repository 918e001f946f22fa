import {
  bindDecisions,
  type Fingerprints,
  isSameView,
  linkFingerprint,
  type Rulings,
  succeedView,
  viewOf,
} from "../../commands/decisions.js";
import { explainDecisions } from "../../commands/explain.js";
import { InputError } from "../../errors.js";
import { acceptingCommands } from "../../link/acceptance.js";
import type { LinkedPhase } from "../../link/types.js";
import { findingsOf } from "../../report/headline.js";
import type { Report } from "../../report/types.js";
import { codeSpan } from "../../text/escape.js";
import type { Pull } from "../ports.js";
import { formatReceipt, type Receipt } from "../receipt.js";
import type { Context } from "../work.js";
import { commandedPart, readAcceptance } from "./acceptance.js";
import { authorsOf } from "./approvals.js";
import { findCarrierObjection } from "./carriers.js";
import { decisionsOfClicks, explainClicks, ruleOnClicks } from "./clicks.js";
import { findShownView } from "./conversation.js";
import { collectDecisions } from "./decisions.js";
import { fingerprintDiff, readEvaluationInput } from "./evaluation-input.js";
import { type Assessment, assessAsFarAsEarned } from "./late-finish.js";
import { buildReceipt, type EvaluationRecord } from "./next-receipt.js";
import type { EvaluateOptions, LinkedPull, PullState, SettlementInput } from "./types.js";

/** Leaves a third of a comment's 65,536 characters for the report. */
const LONGEST_RECEIPT = 44_000;

const PARTLY_ACCEPTED =
  "A writer's command accepts only part of these claims, and phase-gate ticks no other part.";

export interface LinkedEvaluation {
  report: Report;
  evaluationRecord: EvaluationRecord;
  settlementInput: SettlementInput;
}

/** Evaluates a PR whose link is known, with what people have confirmed, waived and accepted. */
export async function evaluateLinked(
  context: Context,
  state: PullState,
  link: LinkedPull,
  options: EvaluateOptions,
): Promise<LinkedEvaluation> {
  const { pull, conversation, readRecord } = state;
  const { change, trees, links } = link;
  const fingerprints: Fingerprints = {
    diff: fingerprintDiff(trees.diff, links),
    link: linkFingerprint(links.linkedPhases.filter(isJudged)),
  };

  const authors = authorsOf(pull, change.comparison.commits);
  const given = collectDecisions(conversation.commands, change.config, authors);
  const shown = findShownView(conversation);
  const decisions = bindDecisions(given.decisions, conversation.receipt?.bindings ?? [], shown);
  const ticks = ruleOnClicks(conversation, change.config, authors);
  // The last confirmation is the one shown, and no untick withdraws a command.
  const allDecisions = decisionsOfClicks(ticks, conversation).concat(decisions);

  const [{ report, linkedPhases }, acceptance] = await Promise.all([
    readAndAssess(context, state, link, options, { decisions: allDecisions, fingerprints }),
    readAcceptance(context, pull, links, conversation.receipt),
  ]);

  const view = succeedView(shown?.view, viewOf(fingerprints, report.gates));
  const evaluationRecord: EvaluationRecord = {
    offered: acceptance.offered,
    accepted: acceptance.accepted,
    arrived: change.route && true,
    pins: links.pins,
    phases: linkedPhases.filter(isJudged).map(recordPhase),
    view,
    since: shown && isSameView(shown.view, view) ? shown.since : undefined,
    bindings: decisions.map(({ binding }) => binding),
  };
  assertFitsInComment(buildReceipt({ pull, conversation, report, readRecord, evaluationRecord }));

  const explanations = explainDecisions(decisions, view, findingsOf(report));
  const notices = given.notices.concat(explanations, explainClicks(ticks, view), report.notices);
  const acceptedPhases = acceptance.granted ? linkedPhases : commandedPart(links, linkedPhases);
  // Until the merge, the comment asks for all of the claims to be accepted.
  const ticksPart = !acceptance.granted && Boolean(pull.merge) && acceptedPhases.length > 0;
  if (ticksPart) notices.push(PARTLY_ACCEPTED);
  const noTicks = explainNoTicks(pull, link, report, acceptance.granted || ticksPart);
  return {
    report: { ...report, notices, noTicks },
    evaluationRecord,
    settlementInput: {
      config: change.config,
      diff: trees.diff,
      before: trees.target,
      linkedPhases,
      acceptedPhases,
      planEdits: links.planEdits,
      route: change.route,
    },
  };
}

async function readAndAssess(
  context: Context,
  state: PullState,
  link: LinkedPull,
  options: EvaluateOptions,
  rulings: Rulings,
): Promise<Assessment> {
  const input = await readEvaluationInput(context, state, link, options);
  const assessment = await assessAsFarAsEarned(state, { ...input, rulings });
  const { report, linkedPhases } = assessment;
  if (report.verdict !== "pass" || report.noTicks) return assessment;

  const judged = { ...input, rulings, linkedPhases };
  const noTicks = await findCarrierObjection(context.host, judged, link.change.route);
  return { report: { ...report, noTicks }, linkedPhases };
}

function isJudged({ advisory }: LinkedPhase): boolean {
  return !advisory;
}

function recordPhase({ plan, phase, claims, completes }: LinkedPhase): Receipt["phases"][number] {
  return { plan: plan.path, phase: phase.id, claims: claims.map(({ id }) => id), completes };
}

function assertFitsInComment(receipt: Receipt): void {
  if (formatReceipt(receipt).length <= LONGEST_RECEIPT) return;
  throw new InputError(
    "This pull request claims more than a comment can record: about 500 tasks and gates.",
    "Claim fewer phases or tasks.",
  );
}

/** Why a merge of the PR would tick nothing. Undefined when it would. */
function explainNoTicks(
  pull: Pull,
  { change, links }: LinkedPull,
  report: Report,
  isAccepted: boolean,
): string | undefined {
  const { target, config } = change;
  if (pull.base.branch !== target.branch && !change.route) {
    return `only a merge into ${codeSpan(target.branch)} ticks the plan. The claims travel there with the commits`;
  }
  if (config.dryRun || target.config.dryRun) return "`dry_run` is on";
  if (isAccepted) return report.noTicks;

  const commands = acceptingCommands(links).map(codeSpan);
  if (commands.length === 0) return "no writer has accepted this link, and it claims no task";
  let advice = `comment ${commands.join(" and ")}`;
  if (!pull.merge) advice = `approve the pull request, or ${advice}`;
  if (commands.length > 1) advice += ", each on a line of one comment";
  return `no writer has accepted these claims. A writer can ${advice}`;
}
