import { relative, resolve, sep } from "node:path";
import { checkLocal } from "../../engine/local.js";
import type { Context } from "../../engine/work.js";
import { InputError } from "../../errors.js";
import type { CommandResult } from "../../gates/types.js";
import { requireCheckout } from "../../git/checkout.js";
import { type Range, readRange } from "../../git/range.js";
import { commandRunner } from "../../git/run-command.js";
import { UnknownPhase } from "../../link/search.js";
import type { Selection } from "../../link/selection.js";
import { parseSelection } from "../../link/selection.js";
import { createPlanReader } from "../../plan/reader.js";
import { reportJson } from "../../report/json.js";
import { renderTerminal } from "../../report/terminal.js";
import type { Report } from "../../report/types.js";
import { loadSyntax } from "../../syntax/load.js";
import { readTimeout, takePlanFile, takePlanWord } from "../arguments.js";
import { openUserCache } from "../cache.js";
import { printLocalReport } from "../local-report.js";
import { explainMisplacedArgument } from "../misplaced-argument.js";
import { EXIT, print, printJson, wantsColor } from "../output.js";
import { withProgress } from "../progress.js";

const CHECKING = "Checking the change";
const LOCAL_FLAGS = ["base", "head", "run"] as const;

interface Options {
  base?: string;
  head?: string;
  plan?: string;
  run?: boolean;
  timeout: string;
  pr?: string;
  json?: boolean;
}

export async function run(
  phase: string | undefined,
  tasks: string[],
  flags: Options,
): Promise<number> {
  const { args, planFile } = takePlanFile(phase === undefined ? [] : [phase, ...tasks]);
  const options = { ...flags, plan: flags.plan ?? planFile };
  if (options.pr === undefined) {
    const { report, range } = await checkHere(args, options);
    printLocalReport(report, range, options);
    return EXIT[report.verdict];
  }

  const report = await checkRemote(options.pr, args.join(" ") || undefined, options);
  if (options.json) printJson(reportJson(report));
  else print(renderTerminal(report, wantsColor()));
  return EXIT[report.verdict];
}

async function checkHere(
  args: string[],
  options: Options,
): Promise<{ report: Report; range: Range }> {
  const timeoutSeconds = readTimeout(options.timeout);
  if (options.run && options.head !== undefined) {
    throw new InputError(
      "--run runs commands in the working tree, so it cannot judge another --head.",
      "Check that commit out, and leave --head off.",
    );
  }
  const checkout = await requireCheckout(process.cwd(), openUserCache("git"));
  const range = await readRange(checkout, options);
  const runner = commandRunner({ cwd: checkout.root, timeoutSeconds, env: process.env });
  const change = {
    ...range,
    history: checkout.history,
    plans: createPlanReader(),
    syntax: loadSyntax,
    isHeadNamed: options.head !== undefined,
    selection: readSelection(args, options.plan, checkout.root),
  };
  const report = await withProgress(CHECKING, (show) => {
    const runAndShow = (command: string): Promise<CommandResult> => {
      show(`Running ${command}`);
      return runner(command).finally(() => show(CHECKING));
    };
    return checkLocal({ ...change, run: options.run ? runAndShow : undefined });
  }).catch(async (error: unknown) => {
    const [word] = args;
    if (word === undefined || !(error instanceof UnknownPhase)) throw error;
    throw (await explainMisplacedArgument(word, checkout)) ?? error;
  });
  return { report, range };
}

/** Undefined when the command line names neither a phase nor a plan. */
function readSelection(
  args: string[],
  planArgument: string | undefined,
  root: string,
): Selection | undefined {
  if (args.length === 0 && planArgument === undefined) return undefined;
  const { words, plan: planWord } = takePlanWord(args);
  const selection = parseSelection(words.join(" "));
  const planFlag = planArgument && relative(root, resolve(planArgument)).replaceAll(sep, "/");
  const plan = planFlag || planWord;
  return plan ? { ...selection, plan } : selection;
}

async function checkRemote(
  address: string,
  phase: string | undefined,
  options: Options,
): Promise<Report> {
  const localFlag = LOCAL_FLAGS.find((flag) => options[flag] !== undefined);
  if (localFlag) {
    throw new InputError(
      `--${localFlag} works on a local change, and --pr reads one from GitHub.`,
      "Leave one of them off.",
    );
  }
  const { checkPull } = await import("../check-pull.js");
  const selection: Context["selection"] = { phase, plan: options.plan, final: true };
  return checkPull(address, selection);
}
