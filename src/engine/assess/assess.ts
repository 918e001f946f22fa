import { CONFIG_PATH, DEFAULT_EXEMPT_AUTHORS } from "../../config/defaults.js";
import { loadConfig } from "../../config-file/load.js";
import { InputError, inputError } from "../../errors.js";
import { unfoldRepeats } from "../../gates/repeats.js";
import type { GateResult } from "../../gates/types.js";
import type { LinkedPhase } from "../../link/types.js";
import type { Obstacle, Report } from "../../report/types.js";
import { hasProof, reportOf } from "../verdict.js";
import { assessGates } from "./gates.js";
import type { EvaluationInput } from "./input.js";
import { reportPhase } from "./phase-report.js";
import { findPhasesReadInPart } from "./read-in-part.js";
import { assessStages } from "./stages.js";

const LINK_REQUIRED: Obstacle = {
  verdict: "fail",
  message: "No phase is linked, and this repository requires one.",
  fix: "Add a line such as `Phase: 02` to the description, or comment `/phase-gate 02`.",
};

const TOO_MANY_FILES: Obstacle = {
  verdict: "error",
  message:
    "GitHub lists at most 3,000 files of a pull request, and this one has more, " +
    "so the rest was not checked.",
  fix: "Split the pull request.",
};

/** The verdict on a change: gates, then stage 1, then stage 2. It writes nothing. */
export async function assess(input: EvaluationInput): Promise<Report> {
  const judged = input.linkedPhases.filter(({ advisory }) => !advisory);
  const gates = judged.length > 0 ? await assessGates(input, judged) : [];
  const [{ stages, notices }, phases, obstacles] = await Promise.all([
    assessStages(input, judged, unfoldRepeats(gates)),
    Promise.all(input.linkedPhases.map((linkedPhase) => reportPhase(input, linkedPhase, gates))),
    findObstacles(input, judged),
  ]);
  const movesPlan = judged.some(
    ({ plan, newPlan }) => !newPlan && !input.head.blobs.has(plan.path),
  );
  const movedFrom = movesPlan ? input.targetSha : undefined;
  const report = reportOf(input.headSha, { stages, notices, phases, gates, obstacles, movedFrom });
  if (report.verdict === "pass" && provesNothing(judged, gates)) {
    report.noTicks = "no gate has passed. Confirm one, or have CI prove one";
  }
  return report;
}

/** Phases are claimed, no gate stands behind any of them, and none is left to the merge queue. */
function provesNothing(judged: LinkedPhase[], gates: GateResult[]): boolean {
  if (judged.length === 0) return false;
  if (gates.some(({ cause }) => cause === "queue-only")) return false;
  return !judged.some(({ plan, phase }) => hasProof(gates, plan.path, phase.id));
}

function needsLink({ config, author = "" }: EvaluationInput): boolean {
  const login = author.toLowerCase();
  const { exemptAuthors = DEFAULT_EXEMPT_AUTHORS } = config;
  const exempt = exemptAuthors.map((name) => name.toLowerCase());
  return config.requireLink && !exempt.some((name) => login === name || login === `${name}[bot]`);
}

async function findObstacles(input: EvaluationInput, judged: LinkedPhase[]): Promise<Obstacle[]> {
  const { linkedPhases, diff, head } = input;
  const obstacles = findPhasesReadInPart(judged, input.planEdits);
  if (needsLink(input) && linkedPhases.length === 0) obstacles.push(LINK_REQUIRED);
  if (judged.length > 0 && !diff.complete) obstacles.push(TOO_MANY_FILES);
  if (diff.files.some(({ path }) => path === CONFIG_PATH)) {
    // Once merged, a broken config would block every other PR.
    const loaded = await loadConfig(head).catch(inputError);
    if (loaded instanceof InputError) {
      const message = `This change breaks the config. ${loaded.message}`;
      obstacles.push({ verdict: "error", message, fix: loaded.fix });
    }
  }
  return obstacles;
}
