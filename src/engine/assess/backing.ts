import { type Backings, backChange } from "../../backing/back-change.js";
import { countsAgainst } from "../../backing/back-tasks.js";
import type { BackingPorts, Stub, TaskBacking } from "../../backing/types.js";
import { applyRulingsToFinding } from "../../commands/decisions.js";
import { once, onceEach, oncePerObject } from "../../once.js";
import type { Plan } from "../../plan/types.js";
import { createDeclarationReader } from "../../review/quality/declarations.js";
import { type QualityReview, reviewQuality } from "../../review/quality/review.js";
import type { Finding, Observation, RuleId } from "../../review/types.js";
import type { EvaluationInput } from "./input.js";

/** What is read from the code once, though both stages and the report use it. */
interface CodeReading {
  backings(): Promise<Backings>;
  quality(): Promise<QualityReview>;
}

const readings = new WeakMap<EvaluationInput, CodeReading>();

export function readCodeOf(input: EvaluationInput): CodeReading {
  const known = readings.get(input);
  if (known) return known;
  const quality = once(() => reviewQuality(input));
  const ports: BackingPorts = {
    findStubs: async () => (await quality()).observations.flatMap(asStub),
    readDeclarations: createDeclarationReader(input.syntax),
    changedEarlier: (plan, path) => wasChangedSincePlanned(input, plan, path),
  };
  const reading = { quality, backings: once(() => backChange({ ...input, ...ports })) };
  readings.set(input, reading);
  return reading;
}

/** Stage 2 knows from the syntax tree which functions do nothing, and which do so on purpose. */
function asStub({ rule, path, line, message, mild }: Observation): Stub[] {
  const isBlank = rule === "empty-function" || rule === "placeholder-return";
  const isIdle = isBlank || (rule === "stub" && !mild);
  return isIdle && path ? [{ path, line, message }] : [];
}

/** Each answer is a walk through the history, and many tasks and rules ask the same. */
const commitsOnBase = oncePerObject(({ history, targetSha, ontoSha }: EvaluationInput) =>
  onceEach(
    ({ path, since }: { path: string; since?: string }) =>
      history.commitsTouching(path, ontoSha ?? targetSha, since),
    ({ path, since = "" }) => `${since} ${path}`,
  ),
);

/** Whether a path has changed on the base branch since the plan was added. */
export async function wasChangedSincePlanned(
  input: EvaluationInput,
  plan: Plan,
  path: string,
): Promise<boolean> {
  const { history, ontoSha, targetSha } = input;
  if (await history.hasSurelyChanged?.(path, plan.path, ontoSha ?? targetSha)) return true;

  const commitsTouching = commitsOnBase(input);
  const planCommits = await commitsTouching({ path: plan.path });
  const added = planCommits.at(-1);
  // A plan that arrives alone, already ticked, can only be describing earlier work.
  if (!added) return input.planOnly;
  const commits = await commitsTouching({ path, since: added.committedAt });
  // The first commit of a repository adds everything, and delivers nothing.
  return commits.some(({ parents }) => parents.length > 0);
}

export function isWaived({ rulings }: EvaluationInput, rule: RuleId): boolean {
  const finding: Finding = { rule, severity: "blocking", message: "", fix: "" };
  return rulings !== undefined && applyRulingsToFinding(finding, rulings).waiver !== undefined;
}

/** We do not tick a task that the code contradicts, unless a person or the config says to. */
export function holdsTickBack(input: EvaluationInput, backing: TaskBacking): boolean {
  const isOverruled = (rule: RuleId): boolean =>
    input.config.rules[rule] === "off" || isWaived(input, rule);
  if (isOverruled("unbacked-tick")) return false;
  const broken = backing.promises.filter(countsAgainst);
  return broken.some(({ kind }) => kind !== "file" || !isOverruled("file-missing"));
}
