import type { Diff } from "../../files/diff.js";
import { WORKFLOW_FILE } from "../../files/paths.js";
import type { FileTree } from "../../files/tree.js";
import { type Mapping, mapping, readDocument, scalar } from "../../files/yaml.js";
import { expectationOf, triggersOf } from "./triggers.js";

/** A workflow whose runs on one branch share a `concurrency` group. */
export interface DisplacingWorkflow {
  path: string;
  name: string;
  /** Without `cancel-in-progress`, a new run cancels only one that waits for its turn. */
  cancelsRunning: boolean;
}

const LOCAL_WORKFLOW = /^[.$]\/(?<path>\.github\/workflows\/.+)$/;
const EMPTY_ON_PUSH = /^github\.(?:head_ref|event\.number|event\.pull_request\.[\w.]+)$/;
const NEW_ON_EACH_PUSH = /^github\.(?:sha|run_id|run_number)$/;

/** The workflows that a push of the diff to a branch starts, at the cost of their earlier run. */
export async function findDisplacing(
  tree: FileTree,
  branch: string,
  diff: Diff,
): Promise<DisplacingWorkflow[]> {
  async function readWorkflow(path: string): Promise<DisplacingWorkflow[]> {
    const document = await readDocument(tree, path);
    const name = scalar(document.name) ?? path;
    const workflow = { path, name, triggers: triggersOf(document), jobs: [] };
    if (expectationOf(workflow, { kind: "push", branch }, diff) !== "expected") return [];

    const settings = await readConcurrency(tree, path);
    const shared = settings.filter(({ group }) => isSharedByPushes(scalar(group)));
    if (shared.length === 0) return [];
    const cancelsRunning = shared.some((each) => mayBeTrue(each["cancel-in-progress"], branch));
    return [{ path, name, cancelsRunning }];
  }

  const paths = [...tree.blobs.keys()].filter((path) => WORKFLOW_FILE.test(path));
  const found = await Promise.all(paths.sort().map(readWorkflow));
  return found.flat();
}

/** The `concurrency` of a workflow, of its jobs, and of the local workflows that they call. */
async function readConcurrency(tree: FileTree, path: string): Promise<Mapping[]> {
  const settings: Mapping[] = [];
  const paths = new Set([path]);
  // A Set's iterator also visits what is added on the way.
  for (const each of paths) {
    const document = await readDocument(tree, each);
    const jobs = Object.values(mapping(document.jobs)).map(mapping);
    for (const { concurrency, uses } of [document, ...jobs]) {
      settings.push(
        typeof concurrency === "string" ? { group: concurrency } : mapping(concurrency),
      );
      const called = LOCAL_WORKFLOW.exec(scalar(uses) ?? "")?.groups?.path;
      if (called) paths.add(called);
    }
  }
  return settings;
}

function expressionsIn(text: string): string[] {
  const openings = text.split("${{").slice(1);
  return openings.map((opening) => opening.split("}}", 1).join("").trim());
}

/** A group with the commit or the run in its name, as in `head_ref || run_id`, holds one run. */
function isSharedByPushes(group: string | undefined): boolean {
  if (group === undefined) return false;
  return !expressionsIn(group).some((expression) => {
    const choices = expression.split("||").map((choice) => choice.trim());
    const chosen = choices.find((choice) => !EMPTY_ON_PUSH.test(choice));
    return NEW_ON_EACH_PUSH.test(chosen ?? "");
  });
}

/** Any expression may be true on a push, but for the usual ways of saying "on pull requests". */
function mayBeTrue(value: unknown, branch: string): boolean {
  const text = scalar(value) ?? "false";
  const [expression = text] = expressionsIn(text);
  const falseOnPush = [
    "false",
    "github.event_name=='pull_request'",
    "github.event_name!='push'",
    `github.ref!='refs/heads/${branch}'`,
    `github.ref_name!='${branch}'`,
  ];
  return !falseOnPush.includes(expression.replaceAll(" ", ""));
}
