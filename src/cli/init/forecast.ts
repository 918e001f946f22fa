import { InputError } from "../../errors.js";
import { type Forecast, type ForecastInput, forecastGates } from "../../gates/forecast.js";
import { gatesOf } from "../../gates/of-phase.js";
import { requirementOf } from "../../gates/requirement.js";
import { testNameFor, testsMappedTo, testsNamedBy } from "../../gates/test-link.js";
import type { Gate } from "../../gates/types.js";
import { isFinished, type PlannedPhase } from "../../plan/phase.js";
import type { Roadmap } from "../../plan/roadmap/roadmap.js";
import type { Phase, Plan } from "../../plan/types.js";
import { readSelectingCommand } from "../../test-evidence/wanted/by-command.js";
import { codeSpan } from "../../text/escape.js";
import type { Workspace } from "../workspace.js";

export interface GateForecast extends Omit<Forecast, "gate"> {
  plan: string;
  phase: string;
  id: string;
  text: string;
  command?: string;
  /** It is the "CI passes" that phase-gate adds, and is not in the plan. */
  added: boolean;
}

export interface SetupForecast {
  plans: string[];
  refused: Roadmap["refused"];
  gates: GateForecast[];
}

function provableBy(by: string): Partial<Forecast> {
  return { provable: true, by, fix: undefined, snippet: undefined };
}

/** For a command that picks some tests, the step that runs all of that runner's. */
async function findWholeRun(gate: Gate, input: ForecastInput): Promise<string | undefined> {
  const requirement = requirementOf(gate, input.config, input.declared);
  if (requirement.basis !== "command" || requirement.beyond) return undefined;
  const selecting = await readSelectingCommand(requirement.command, input.tree);
  if (selecting?.call.dir !== ".") return undefined;

  const command = selecting.tool;
  const wholeRun = { id: gate.id, text: `${codeSpan(command)} passes`, command };
  const [forecast] = await forecastGates([wholeRun], input);
  return forecast?.provable ? forecast.by : undefined;
}

/** What tests could do for a gate that no step proves. Only CI can tell whether they run. */
async function forecastTests(
  gate: Gate,
  planned: PlannedPhase,
  input: ForecastInput,
): Promise<Partial<Forecast>> {
  const { config } = input;
  const names = [...testsMappedTo(gate, config), ...testsNamedBy(gate, config)];
  if (names.length > 0) {
    return provableBy(`the tests ${names.map(codeSpan).join(", ")}, if CI runs them`);
  }
  const step = await findWholeRun(gate, input);
  if (step) return provableBy(`the tests that it picks, if the results of ${step} show them`);

  const item = planned.phase.items.find(({ id }) => id === gate.source?.item);
  const testName = item && testNameFor(item, planned);
  return testName ? { fix: `Or a test with ${codeSpan(testName)} in its name.` } : {};
}

/**
 * Says for each gate of each unfinished phase whether CI will prove it, from the workflow files
 * alone.
 */
export async function forecastSetup(workspace: Workspace, branch: string): Promise<SetupForecast> {
  const { tree, config, plans: reader } = workspace;
  const declared = await reader.declaredCommands(tree);
  const input = { tree, config, branch, declared };
  const result: SetupForecast = { plans: [], refused: [], gates: [] };

  async function addPhase(plan: Plan, phase: Phase): Promise<void> {
    const forecasts = await forecastGates(gatesOf([{ plan, phase }]), input);
    for (const { gate, ...forecast } of forecasts) {
      const byTests = forecast.provable ? {} : await forecastTests(gate, { plan, phase }, input);
      result.gates.push({
        plan: plan.path,
        phase: phase.id,
        id: gate.id,
        text: gate.text,
        command: gate.command,
        added: gate.source === undefined,
        ...forecast,
        ...byTests,
      });
    }
  }

  for (const path of reader.discover(tree, config.plans)) {
    try {
      const plan = await reader.read(tree, path);
      if (!plan?.phases.length) continue;
      result.plans.push(path);
      for (const phase of plan.phases) {
        if (!isFinished(phase)) await addPhase(plan, phase);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      result.refused.push({ path, message: error.message, fix: error.fix });
    }
  }
  return result;
}
