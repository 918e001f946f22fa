import { applyRulingsToFinding } from "../../commands/decisions.js";
import type { GateResult } from "../../gates/types.js";
import type { LinkedPhase } from "../../link/types.js";
import { type PlannedPhase, phaseIn } from "../../plan/phase.js";
import type { Plan } from "../../plan/types.js";
import { stageOf, toFindings } from "../../review/findings.js";
import type { ModelQuestion } from "../../review/model/types.js";
import { excusePlannedStub } from "../../review/quality/planned-stubs.js";
import type { SpecInput } from "../../review/spec/input.js";
import { reviewSpec } from "../../review/spec/review.js";
import type { Observation, Stage } from "../../review/types.js";
import { isWaived, readCodeOf, wasChangedSincePlanned } from "./backing.js";
import type { EvaluationInput } from "./input.js";

export interface StagedReview {
  stages: Stage[];
  notices: string[];
}

interface ModelAnswer {
  observations: Observation[];
  notices: string[];
}

const NO_ANSWER: ModelAnswer = { observations: [], notices: [] };

interface StageResult {
  stage: Stage;
  notices: string[];
}

/** Stage 1 holds the change against the plan. Stage 2 reads the code, once stage 1 has passed. */
export async function assessStages(
  input: EvaluationInput,
  linkedPhases: LinkedPhase[],
  gates: GateResult[],
): Promise<StagedReview> {
  const spec = await assessSpec(input, linkedPhases, gates);
  if (linkedPhases.length === 0) return withoutQuality(spec, "skipped");
  if (spec.stage.verdict === "fail") return withoutQuality(spec, "waiting");

  const quality = await assessQuality(input);
  return {
    stages: [spec.stage, quality.stage],
    notices: [...new Set(spec.notices.concat(quality.notices))],
  };
}

function withoutQuality(spec: StageResult, verdict: "skipped" | "waiting"): StagedReview {
  const quality: Stage = { id: "quality", verdict, findings: [] };
  return { stages: [spec.stage, quality], notices: [...new Set(spec.notices)] };
}

async function assessSpec(
  input: EvaluationInput,
  linkedPhases: LinkedPhase[],
  gates: GateResult[],
): Promise<StageResult> {
  const specInput: SpecInput = {
    ...input,
    linkedPhases,
    gates,
    backings: await readCodeOf(input).backings(),
    isWaived: (rule) => isWaived(input, rule),
    findPhase: (from, id) => findCurrentPhase(input, from, id),
    changedEarlier: (plan, path) => wasChangedSincePlanned(input, plan, path),
  };
  const [observations, answer] = await Promise.all([
    reviewSpec(specInput),
    linkedPhases.length > 0
      ? askModels(input, specQuestion(input, linkedPhases, gates))
      : NO_ANSWER,
  ]);
  const stage = buildStage(input, "spec", observations.concat(answer.observations));
  return { stage, notices: answer.notices };
}

async function assessQuality(input: EvaluationInput): Promise<StageResult> {
  const [{ observations, ...coverage }, answer] = await Promise.all([
    readCodeOf(input).quality(),
    askModels(input, { stage: "quality", diff: input.diff }),
  ]);
  const found = observations.map((each) => excusePlannedStub(each, input.linkedPhases));
  const stage = buildStage(input, "quality", found.concat(answer.observations));
  return { stage: { ...stage, ...coverage }, notices: answer.notices };
}

function buildStage(input: EvaluationInput, id: Stage["id"], observations: Observation[]): Stage {
  const { config, rulings } = input;
  let findings = toFindings(observations, config);
  if (rulings) findings = findings.map((finding) => applyRulingsToFinding(finding, rulings));
  return stageOf(id, findings);
}

async function askModels(
  { config, models }: EvaluationInput,
  question: ModelQuestion,
): Promise<ModelAnswer> {
  if (config.reviewers.length === 0) return NO_ANSWER;
  if (models) return models(config.reviewers, question);
  return { observations: [], notices: ["No model reviewed this: no model key is set here."] };
}

/** Models are asked only about what no rule can decide. */
function specQuestion(
  { diff }: EvaluationInput,
  linkedPhases: LinkedPhase[],
  gates: GateResult[],
): ModelQuestion {
  const claims = linkedPhases.flatMap((linkedPhase) => linkedPhase.claims);
  const boundaries = linkedPhases.flatMap(({ phase }) => phase.boundaries);
  const gatesForPeople = gates.filter(
    ({ basis, source, status }) => basis === "person" && source && status !== "deferred",
  );
  return {
    stage: "spec",
    diff,
    tasks: claims.map(({ text }) => text),
    criteria: gatesForPeople.map(({ text }) => text),
    boundaries: boundaries.filter(({ pattern }) => !pattern).map(({ text }) => text),
  };
}

/** Finds a phase with its latest progress, unless only the PR's copy of the plan has it. */
async function findCurrentPhase(
  { plans, progress }: EvaluationInput,
  from: Plan,
  id: string,
): Promise<PlannedPhase | undefined> {
  const current = await plans.read(progress, from.path);
  const isOnlyInPull = !current || (!phaseIn(current, id) && phaseIn(from, id));
  return plans.findPhase(progress, isOnlyInPull ? from : current, id);
}
