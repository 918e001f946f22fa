import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { InputError } from "../../errors.js";
import {
  groupBySeries,
  type PhaseSeries,
  readRoadmap,
  seriesFiles,
} from "../../plan/roadmap/roadmap.js";
import { checkedName, seriesToContinue } from "../../plan/scaffold/choose.js";
import { type Scaffold, scaffoldPhase } from "../../plan/scaffold/scaffold.js";
import { renderScaffold, scaffoldJson } from "../../report/roadmap/scaffold.js";
import { EXIT, print, printJson, wantsColor } from "../output.js";
import { namedIn, openRoadmap, type PlanningOptions, reportRefusals } from "../roadmap.js";
import { openWorkspaceFor, type Workspace } from "../workspace.js";

export async function run(id: string, title: string, options: PlanningOptions): Promise<number> {
  const name = checkedName(id, title);
  const workspace = await openWorkspaceFor(namedIn([], options), { withFolders: true });
  if (workspace.checkout?.bare) {
    throw new InputError("This repository has no working tree.", "Run `new` in a clone.");
  }
  const roadmap = await openRoadmap(workspace, [], options);
  // The phase might be in a plan that could not be read.
  if (roadmap.refused.length > 0) return reportRefusals(roadmap, {});

  const { plan } = options;
  const namesFile = plan !== undefined && workspace.tree.blobs.has(workspace.pathOf(plan));
  const series = namesFile
    ? await findSeriesOfPlan(workspace, plan)
    : seriesToContinue(groupBySeries(roadmap), name.id);
  const scaffold = await scaffoldPhase(workspace.plans, workspace.tree, series, name);
  await writeScaffold(workspace.root, scaffold);
  if (options.json) printJson(scaffoldJson(scaffold));
  else print(renderScaffold(scaffold, wantsColor()));
  return EXIT.pass;
}

async function findSeriesOfPlan(
  { plans, tree, config, pathOf }: Workspace,
  argument: string,
): Promise<PhaseSeries> {
  const plan = await plans.read(tree, pathOf(argument));
  const discover = (): string[] => plans.discover(tree, config.plans);
  const paths = plan ? seriesFiles(plan, discover) : [];
  const all = groupBySeries(await readRoadmap(plans, tree, paths));
  const series = all.find(({ phases }) => phases.some((entry) => entry.plan.path === plan?.path));
  if (series) return series;
  throw new InputError(
    `${argument} has no phase to model the new one on.`,
    "Add a heading such as `## Phase 1: Title`.",
  );
}

async function writeScaffold(root: string, { created, extended }: Scaffold): Promise<void> {
  const taken = [...created.keys()].find((path) => existsSync(resolve(root, path)));
  if (taken) {
    throw new InputError(
      `${taken} exists already.`,
      "Move it away or choose another id. Nothing was written.",
    );
  }
  for (const [path, bytes] of created) {
    const file = resolve(root, path);
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, bytes, { flag: "wx" });
  }
  for (const [path, bytes] of extended) await writeFile(resolve(root, path), bytes);
}
