import { withLaterProgress } from "../../link/link.js";
import type { Delivery } from "../../link/types.js";
import { findingsOf, problemsOf } from "../../report/headline.js";
import { codeSpan } from "../../report/text.js";
import type { Report } from "../../report/types.js";
import { assess } from "../assess.js";
import type { Case } from "../case.js";
import type { PullFacts } from "./types.js";

/**
 * A PR that was merged as one part of a phase may turn out to be the last, when another merges beside it. If it cannot
 * finish the phase, it has still earned its own tasks.
 */
export async function assessAsFarAsEarned(
  pullFacts: PullFacts,
  facts: Case,
): Promise<{ report: Report; deliveries: Delivery[] }> {
  const current =
    facts.progress === facts.target
      ? facts.deliveries
      : await Promise.all(facts.deliveries.map((delivery) => withLaterProgress(facts, facts.progress, delivery)));
  const report = await assess({ ...facts, deliveries: current });
  const late = current.filter(
    (delivery, index) =>
      delivery.completes && (!facts.deliveries[index]?.completes || wasShownAsPart(pullFacts, delivery)),
  );
  if (!pullFacts.pull.merge || report.verdict === "pass" || late.length === 0) return { report, deliveries: current };

  const deliveries = current.map((each) => (late.includes(each) ? { ...each, completes: false } : each));
  const partial = await assess({ ...facts, deliveries });
  const notices = partial.verdict === "pass" ? [...partial.notices, whyStillOpen(report)] : partial.notices;
  return { report: { ...partial, notices }, deliveries };
}

function wasShownAsPart({ pull, conversation: { receipt } }: PullFacts, { plan, phase, claims }: Delivery): boolean {
  const shown = receipt?.phases.find((was) => was.plan === plan.path && was.phase === phase.id);
  return receipt?.head === pull.head.sha && shown?.completes === false && shown.claims.length === claims.length;
}

function whyStillOpen(report: Report): string {
  const blocking = findingsOf(report).filter(({ severity, waiver }) => severity === "blocking" && !waiver);
  const reasons = [...problemsOf(report), ...blocking.map(({ rule }) => codeSpan(rule))];
  return `No task is left, but the phase stays open: ${reasons.join(", ")}. Confirm or waive that here to finish it.`;
}
