import type { GateResult } from "../gates/types.js";
import type { Delivery } from "../link/types.js";
import { phaseIn } from "../plan/phase.js";
import type { Plan } from "../plan/types.js";
import { stageOf, toFindings } from "../review/findings.js";
import type { ModelQuestion } from "../review/model/types.js";
import { reviewQuality } from "../review/quality/review.js";
import type { SpecFacts } from "../review/spec/facts.js";
import { reviewSpec } from "../review/spec/review.js";
import type { Observation, Stage } from "../review/types.js";
import type { Case } from "./case.js";

export interface Reviewed {
  stages: Stage[];
  notices: string[];
}

export async function assessStages(facts: Case, deliveries: Delivery[], gates: GateResult[]): Promise<Reviewed> {
  const { config, diff, models, rulings } = facts;
  const notices = new Set<string>();
  const stage = (id: Stage["id"], observations: Observation[]): Stage =>
    stageOf(
      id,
      toFindings(observations, config).map((finding) => rulings?.finding(finding) ?? finding),
    );
  const askModels = async (question: ModelQuestion): Promise<Observation[]> => {
    if (config.reviewers.length === 0 || deliveries.length === 0) return [];
    const answer = await models?.(config.reviewers, question);
    for (const notice of answer?.notices ?? ["No model reviewed this: no model key is set here."]) notices.add(notice);
    return answer?.observations ?? [];
  };

  const seen = await Promise.all([
    reviewSpec(specFacts(facts, deliveries, gates)),
    askModels(specQuestion(facts, deliveries, gates)),
  ]);
  const spec = stage("spec", seen.flat());
  if (deliveries.length === 0 || spec.verdict === "fail") {
    const verdict = deliveries.length === 0 ? "skipped" : "waiting";
    return { stages: [spec, { id: "quality", verdict, findings: [] }], notices: [...notices] };
  }
  const [{ observations, ...coverage }, opinions] = await Promise.all([
    reviewQuality(facts),
    askModels({ stage: "quality", diff }),
  ]);
  return {
    stages: [spec, { ...stage("quality", [...observations, ...opinions]), ...coverage }],
    notices: [...notices],
  };
}

function specQuestion({ diff }: Case, deliveries: Delivery[], gates: GateResult[]): ModelQuestion {
  return {
    stage: "spec",
    diff,
    tasks: deliveries.flatMap(({ claims }) => claims.map(({ text }) => text)),
    criteria: gates
      .filter(({ basis, source, status }) => basis === "person" && source && status !== "deferred")
      .map(({ text }) => text),
    boundaries: deliveries.flatMap(({ phase }) =>
      phase.boundaries.flatMap(({ text, pattern }) => (pattern ? [] : [text])),
    ),
  };
}

function specFacts(facts: Case, deliveries: Delivery[], gates: GateResult[]): SpecFacts {
  const { plans, progress } = facts;
  return {
    ...facts,
    deliveries,
    gates,
    async findPhase(from, id) {
      const current = await plans.read(progress, from.path);
      return plans.findPhase(progress, current && (phaseIn(current, id) || !phaseIn(from, id)) ? current : from, id);
    },
    changedEarlier: (plan, path) => changedEarlier(facts, plan, path),
  };
}

async function changedEarlier({ history, targetSha, planOnly }: Case, plan: Plan, path: string): Promise<boolean> {
  const added = (await history.commitsTouching(plan.path, targetSha)).at(-1);
  // A plan that arrives alone, already ticked, can only be describing earlier work.
  if (!added) return planOnly;
  const commits = await history.commitsTouching(path, targetSha, added.committedAt);
  // The first commit of a repository adds everything, and delivers nothing.
  return commits.some(({ parents }) => parents.length > 0);
}
