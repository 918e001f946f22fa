import { CONFIG_PATH, DEFAULT_CONFIG } from "../../config/defaults.js";
import { loadConfig } from "../../config/load.js";
import { InputError } from "../../errors.js";
import { memoryTree } from "../../files/tree.js";
import { linkPull } from "../../link/link.js";
import { subjectsOf } from "../../link/mentions.js";
import type { Signal } from "../../link/signals.js";
import type { Report } from "../../report/types.js";
import type { Pull } from "../ports.js";
import { blankReceipt, type Receipt } from "../receipt.js";
import { readTarget, type Target } from "../target.js";
import { errorReport, reportOf } from "../verdict.js";
import type { Context } from "../work.js";
import { headTree, readChange } from "./change.js";
import { type Conversation, readComments, readConversation, replies } from "./conversation.js";
import { judgeLinked } from "./judge-linked.js";
import { readNeighbours } from "./neighbours.js";
import { recordSignals, signalsOf } from "./signals.js";
import type { Judgement, JudgeOptions, LinkedPull, Reading, Surroundings } from "./types.js";

function once<T>(read: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => {
    result ??= read();
    return result;
  };
}

/** Reads a PR afresh and judges it. It writes nothing. */
export async function judgePull(context: Context, pull: Pull, options: JudgeOptions = {}): Promise<Judgement> {
  const { host } = context;
  const around: Surroundings = {
    ci: once(() => host.ci(pull.head.sha)),
    neighbours: once(() => readNeighbours(host, pull.number)),
  };
  const converse = async (): Promise<Conversation> => {
    const comments = await readComments(context, pull);
    // Whoever needs these later gets their failure too.
    if (comments.some(({ body }) => body.includes("phase-gate")))
      void Promise.allSettled([around.ci(), around.neighbours()]);
    const conversation = await readConversation(context, pull, comments);
    options.onConversation?.(conversation);
    return conversation;
  };
  const [conversation, reading] = await Promise.all([
    options.conversation ?? converse(),
    readAgainstTarget(context, pull, options.target).catch(inputError),
  ]);
  const recorded = await recordSignals(context, pull, conversation.receipt);
  const answered = Math.max(conversation.receipt?.answered ?? 0, conversation.said.at(-1)?.comment.id ?? 0);
  const receipt: Receipt = { ...(conversation.receipt ?? blankReceipt(pull.head.sha)), ...recorded, answered };
  const finish = (result: Pick<Judgement, "report"> & Partial<Judgement>): Judgement => ({
    pull,
    conversation,
    receipt,
    targetBranch: reading instanceof InputError ? pull.defaultBranch : reading.target.branch,
    sharing: async () => (await around.neighbours()).open.filter(({ head }) => head.sha === pull.head.sha),
    ...result,
    report: { ...result.report, notices: [...replies(conversation), ...result.report.notices] },
  });
  if (reading instanceof InputError) return finish({ report: await withBrokenTarget(context, pull, reading) });

  const signals = signalsOf(context, pull, conversation, recorded, subjectsOf(reading.comparison.commits));
  if (!hasPlans(context, reading) && !signals.some(({ source }) => source === "command")) {
    return finish({ report: reportOf(pull.head.sha, {}), sharing: async () => [] });
  }
  const judged = await link(context, pull, reading, signals, receipt)
    .then((linked) =>
      judgeLinked(context, {
        ...reading,
        ...linked,
        ...options,
        target: reading.target,
        pull,
        conversation,
        receipt,
        around,
      }),
    )
    .catch(inputError);
  return finish(judged instanceof InputError ? { report: errorReport(pull.head.sha, judged) } : judged);
}

function inputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

async function readAgainstTarget(context: Context, pull: Pull, known: Target | undefined): Promise<Reading> {
  const target = known ?? (await readTarget(context, pull.defaultBranch));
  const change = await readChange(context.host.history, pull, target);
  // After the merge, the target's config holds the PR's own edit of it.
  const editedConfig =
    pull.merge && change.comparison.diff.files.some((file) => [file.path, file.previousPath].includes(CONFIG_PATH));
  const config = editedConfig ? await loadConfig(change.against.tree).catch(inputError) : target.config;
  return { ...change, target, config: config instanceof InputError ? DEFAULT_CONFIG : config };
}

function hasPlans({ plans }: Context, { against, comparison, config }: Reading): boolean {
  const changed = memoryTree(Object.fromEntries(comparison.diff.files.map(({ path }) => [path, ""])));
  return [against.tree, changed].some((tree) => tree.truncated || plans.discover(tree, config.plans).length > 0);
}

async function link(
  { host: { history }, plans }: Context,
  pull: Pull,
  reading: Reading,
  signals: Signal[],
  { pins }: Receipt,
): Promise<LinkedPull> {
  const { against, comparison, config } = reading;
  const { diff, mergeBase } = comparison;
  const base = mergeBase === against.sha ? against.tree : await history.tree(mergeBase);
  const trees = { target: against.tree, base, head: await headTree(history, pull.head.sha, base, diff), diff };
  const knewTarget = async ({ comment }: Signal): Promise<boolean> =>
    comment !== undefined && Date.parse((await history.commit(against.sha)).committedAt) < Date.parse(comment.at);
  return {
    trees,
    linked: await linkPull({ ...trees, plans, config, signals, pins, knewTarget, branch: pull.head.branch }),
  };
}

/** A broken config blocks every PR but the one that does nothing except mend it. */
async function withBrokenTarget({ host: { history } }: Context, pull: Pull, error: InputError): Promise<Report> {
  const base = await history.tip(pull.base.branch);
  const files = base && pull.state === "open" ? (await history.compare(base, pull.head.sha, pull)).diff.files : [];
  const configOnly = files.length > 0 && files.every(({ path }) => path.replace(/\.yaml$/, ".yml") === CONFIG_PATH);
  const mended =
    configOnly && !((await loadConfig(await history.tree(pull.head.sha)).catch(inputError)) instanceof InputError);
  return mended
    ? reportOf(pull.head.sha, { notices: ["This pull request mends the config."] })
    : errorReport(pull.head.sha, error);
}
