import { InputError } from "../../errors.js";
import { locatePhases, planOption } from "../../link/locate.js";
import { narrow } from "../../link/plan-choice.js";
import { findPlanPaths, type Search } from "../../link/search.js";
import { selectTasksIn } from "../../link/tasks.js";
import type { PlannedPhase } from "../../plan/phase.js";
import { readPhaseText } from "../../plan/reading/phase-text.js";
import { briefFor } from "../../plan/roadmap/brief.js";
import { nextSteps } from "../../plan/roadmap/next.js";
import { readRoadmap, readRoadmapEntry } from "../../plan/roadmap/roadmap.js";
import { briefJson, renderBrief } from "../../report/roadmap/brief.js";
import { describeChecks } from "../../report/roadmap/brief-checks.js";
import { codeSpan } from "../../text/escape.js";
import { listed } from "../../text/wording.js";
import { takePlanFile, takePlanWord } from "../arguments.js";
import { EXIT, print, printJson, wantsColor } from "../output.js";
import type { PlanningOptions } from "../roadmap.js";
import { openWorkspaceFor } from "../workspace.js";

const FEW_PLANS = 20;
const MANY_FILES = 5000;

export async function run(
  phase: string | undefined,
  tasks: string[],
  options: PlanningOptions,
): Promise<number> {
  const { args, planFile } = takePlanFile([phase ?? "", ...tasks]);
  const { words, plan: planWord } = takePlanWord(args);
  const [id, ...taskNames] = words;
  const planArgument = options.plan ?? planFile;
  const workspace = await openWorkspaceFor(planArgument === undefined ? [] : [planArgument]);
  const { plans, tree, config, checkout, pathOf } = workspace;
  const plan = planArgument === undefined ? planWord : pathOf(planArgument) || undefined;
  const search = { plans, tree, config, branch: await checkout?.branch(), where: "here" };
  const found = id === undefined ? await findNext(search, plan) : await findNamed(search, id, plan);

  // When the id alone would not lead to this plan, the commands in the brief must name it.
  const isAlone =
    workspace.isListedWhole && (await isOnlyPhaseWithId(search, found, plan !== undefined));
  const planFlag = isAlone ? undefined : planOption(found.plan.path);
  const chosenTasks = selectTasksIn([found.phase], taskNames).flat();
  const brief = briefFor(await readRoadmapEntry(plans, tree, found), chosenTasks, planFlag);
  const handOff = {
    ...brief,
    text: await readPhaseText(tree, found),
    checks: describeChecks(brief, config, await plans.declaredCommands(tree)),
  };
  if (options.json) printJson(briefJson(handOff));
  else print(renderBrief(handOff, wantsColor()));
  return EXIT.pass;
}

async function findNamed(search: Search, id: string, plan?: string): Promise<PlannedPhase> {
  const [found, ...more] = await locatePhases(search, { phases: [id], tasks: [], plan });
  if (found && more.length === 0) return found;
  throw new InputError(
    `"${id}" is not one phase.`,
    "Name a single phase, as `phase-gate status` lists them.",
  );
}

/** The first phase that is ready. Among several plans, only the branch's name may choose. */
async function findNext(search: Search, plan: string | undefined): Promise<PlannedPhase> {
  const roadmap = await readRoadmap(search.plans, search.tree, findPlanPaths(search, plan));
  const firstOfEach = nextSteps(roadmap).flatMap(({ ready }) => ready[0]?.entry ?? []);
  const candidates = narrow(firstOfEach, (entry) => entry.plan.path, search);
  const [first] = candidates;
  if (!first) {
    const [refused] = roadmap.refused;
    if (refused) throw new InputError(refused.message, refused.fix);
    throw new InputError("No phase is ready.", "Name one, as `phase-gate status` lists them.");
  }
  if (candidates.length === 1) return first;

  const commands = candidates.map((entry) =>
    codeSpan(`phase-gate brief ${entry.phase.id} ${planOption(entry.plan.path)}`),
  );
  throw new InputError("Several plans have a phase that is ready.", `Run ${listed(commands, 5)}.`);
}

async function isOnlyPhaseWithId(
  { plans, tree, config }: Search,
  { plan, phase }: PlannedPhase,
  isPlanNamed: boolean,
): Promise<boolean> {
  // Naming the plan in the claim costs nothing, and finding or reading many others does.
  if (isPlanNamed && tree.blobs.size > MANY_FILES) return false;
  const paths = plans.discover(tree, config.plans);
  if (isPlanNamed && paths.length > FEW_PLANS) return false;
  const plansWithId = await plans.withPhase(tree, paths, phase.id);
  return plansWithId.length === 1 && plansWithId[0]?.path === plan.path;
}
