import pLimit from "p-limit";
import { InputError } from "../../errors.js";
import { WORKFLOW_FILE } from "../../files/paths.js";
import type { FileTree } from "../../files/tree.js";
import { readDocument, scalar } from "../../files/yaml.js";
import { readJobs } from "./jobs.js";
import type { StepReader } from "./steps.js";
import { triggersOf } from "./triggers.js";
import type { Pipeline, Workflow, WorkflowStep } from "./types.js";

const MAX_READS = 20_000;
/** The files that steps wait for at one time cost a single request. */
const STEPS_AT_ONCE = 100;

/** Reads every workflow of a tree, down to the commands that its steps run. */
export async function readPipeline(
  files: FileTree,
  mayRun: (workflow: Workflow) => boolean = () => true,
): Promise<Pipeline> {
  const tree = withReadLimit(files);
  const topLevel = topLevelOf(tree);

  async function readWorkflow(path: string): Promise<{ workflow: Workflow; steps: StepReader[] }> {
    const document = await readDocument(tree, path);
    const name = scalar(document.name) ?? path;
    const workflow: Workflow = { path, name, triggers: triggersOf(document), jobs: [] };
    if ("run-name" in document) workflow.namesItsRuns = true;
    const events = Object.keys(workflow.triggers);
    if (events.every((event) => event === "workflow_call")) return { workflow, steps: [] };

    // A workflow that cannot run can only explain a missing proof, which is not worth a request
    // for each of its scripts.
    const readableTree = mayRun(workflow) ? tree : topLevel;
    const steps = await readJobs({ tree: readableTree, workflow, document });
    return { workflow, steps };
  }

  const paths = [...topLevel.blobs.keys()].filter((path) => WORKFLOW_FILE.test(path));
  const results = await Promise.all(paths.sort().map(readWorkflow));
  return {
    tree: files,
    workflows: results.map(({ workflow }) => workflow),
    steps: await readSteps(results.flatMap(({ steps }) => steps)),
  };
}

async function readSteps(readers: StepReader[]): Promise<WorkflowStep[]> {
  const limit = pLimit(STEPS_AT_ONCE);
  try {
    return await Promise.all(readers.map((read) => limit(read)));
  } finally {
    limit.clearQueue();
  }
}

/** The workflows and the files of the root folder. */
function topLevelOf(tree: FileTree): FileTree {
  const blobs = new Map(
    [...tree.blobs].filter(([path]) => !path.includes("/") || WORKFLOW_FILE.test(path)),
  );
  return {
    blobs,
    truncated: false,
    read: async (path) => (blobs.has(path) ? tree.read(path) : undefined),
  };
}

/** A few small files that call each other many times over would otherwise take for ever. */
function withReadLimit(tree: FileTree): FileTree {
  let reads = 0;
  const read: FileTree["read"] = async (path) => {
    reads += 1;
    if (reads <= MAX_READS) return tree.read(path);
    throw new InputError(
      `The workflows call scripts, actions and other workflows more than ${MAX_READS} times.`,
      `Look for a circle of calls through \`${path}\`.`,
    );
  };
  return { blobs: tree.blobs, truncated: tree.truncated, read };
}
