import { LRUCache } from "lru-cache";
import type { FileTree } from "../../files/tree.js";
import { isWork } from "../../plan/phase.js";
import type { PlanReader } from "../../plan/reader.js";
import type { Roadmap } from "../../plan/roadmap/roadmap.js";
import type { DeclaredFile, Item, Phase, Plan } from "../../plan/types.js";
import type { Audit, AuditedTick } from "../../report/roadmap/audit.js";
import type { SyntaxLoader } from "../../review/quality/types.js";
import { firstLineOf } from "../../text/wording.js";
import type { Archive } from "./archive.js";
import { type AuditedMark, blame, type Origin } from "./blame.js";
import { findNeverExisted } from "./files.js";
import { findMissingNames } from "./names.js";
import { pullsByCommit, readPullNumber } from "./pulls.js";

const TREES_KEPT = 16;

/** What the history says, read once for all ticks. */
interface Background {
  shallow: boolean;
  /** The PR that brought in each commit that made a mark. */
  pulls: Map<string, number>;
  /** Declared files that no commit ever held. */
  missing: Set<string>;
  missingNames: Map<Item, string[]>;
}

interface AuditSources {
  archive: Archive;
  reader: PlanReader;
  /** Without it, a stub is known only by its words. */
  syntax?: SyntaxLoader;
  /** Told before each plan's history is read. */
  onPlan?(index: number): void;
}

interface PlanMarks {
  plan: Plan;
  marks: AuditedMark[];
}

interface BlamedMark {
  plan: Plan;
  mark: AuditedMark;
  origin: Origin;
}

/** Finds what stands behind each tick in the roadmap's plans. */
export async function audit(sources: AuditSources, roadmap: Roadmap): Promise<Audit> {
  const archive = withRecentTrees(sources.archive);
  const { shallow } = archive;
  const plans = roadmap.plans.map(({ plan }) => ({ plan, marks: plan.phases.flatMap(marksOf) }));
  if (plans.every(({ marks }) => marks.length === 0)) return { shallow, ticks: [] };
  const files = plans.flatMap(({ marks }) => marks.flatMap(filesOf));
  const [blamed, missing] = await Promise.all([
    blameAll({ ...sources, archive }, plans),
    findNeverExisted(archive, files),
  ]);

  const oldTicks = blamed.flatMap(({ plan, mark: { phase, item }, origin: { commit } }) =>
    item?.role === "task" && commit ? { plan, phase, item, sha: commit.sha } : [],
  );
  const [pulls, missingNames] = await Promise.all([
    findPulls(archive, blamed),
    findMissingNames(archive, oldTicks, sources.syntax),
  ]);
  const background = { shallow, pulls, missing, missingNames };
  const ticks = blamed.map(({ plan, mark, origin }) =>
    describeTick(plan.path, mark, origin, background),
  );
  return { shallow, ticks };
}

async function blameAll(sources: AuditSources, plans: PlanMarks[]): Promise<BlamedMark[]> {
  const blamed: BlamedMark[] = [];
  for (const [index, { plan, marks }] of plans.entries()) {
    sources.onPlan?.(index);
    if (marks.length === 0) continue;
    for (const [mark, origin] of await blame(sources, plan, sources.archive.head, marks)) {
      blamed.push({ plan, mark, origin });
    }
  }
  return blamed;
}

/** Which PR brought a commit in depends on nothing older than that commit. */
async function findPulls(archive: Archive, blamed: BlamedMark[]): Promise<Map<string, number>> {
  const origins = blamed.map(({ origin }) => origin).filter(({ commit }) => commit);
  const commits = new Set(origins.flatMap(({ commit }) => commit ?? []));
  if (!origins.every(({ isOnMainLine }) => isOnMainLine)) {
    const shas = new Set(Array.from(commits, ({ sha }) => sha));
    return pullsByCommit(await archive.commitsFrom([...shas]), archive.head);
  }

  const pulls = new Map<string, number>();
  for (const { sha, message } of commits) {
    const pull = readPullNumber(firstLineOf(message));
    if (pull) pulls.set(sha, pull);
  }
  return pulls;
}

function describeTick(
  plan: string,
  mark: AuditedMark,
  origin: Origin,
  background: Background,
): AuditedTick {
  const { phase, item } = mark;
  const declared = new Set(filesOf(mark).map(({ pattern }) => pattern));
  const neverExisted = [...declared].filter((file) => background.missing.has(file));
  const names = item && background.missingNames.get(item);
  return {
    plan,
    phase: { id: phase.id, title: phase.title },
    item: item && { id: item.id, role: item.role, text: item.text },
    line: (item ?? phase).line,
    ...describeOrigin(origin, background),
    neverExisted,
    missing: neverExisted.concat(names ?? []),
  };
}

function describeOrigin(
  origin: Origin,
  background: Background,
): Pick<AuditedTick, "status" | "commit" | "proof"> {
  const unproven = describeCommit(origin, background);
  const ownPull = origin.commit && background.pulls.get(origin.commit.sha);
  const proof = origin.proof ?? origin.settlements?.find(({ pull }) => pull === ownPull);
  if (!proof) return unproven;
  const { pull, head, evidence, waived } = proof;
  return { ...unproven, status: "proven", proof: { pull, head, evidence, waived } };
}

function describeCommit(
  { commit }: Origin,
  { shallow, pulls }: Background,
): Pick<AuditedTick, "status" | "commit"> {
  if (!commit) return { status: "uncommitted" };
  if (shallow && commit.parents.length === 0) return { status: "before-history" };
  const { sha } = commit;
  const author = commit.authorName ?? commit.logins[0] ?? "unknown";
  const date = commit.authoredAt.slice(0, "YYYY-MM-DD".length);
  return { status: "no-proof", commit: { sha, author, date, pull: pulls.get(sha) } };
}

function marksOf(phase: Phase): AuditedMark[] {
  const boxes = phase.items.filter((item) => isWork(item) && item.box && item.done);
  const marks: AuditedMark[] = boxes.map((item) => ({ phase, item }));
  if (phase.status === "done") marks.push({ phase });
  return marks;
}

/** A phase's "done" answers for its file lists, and for its tasks that have no box. */
function filesOf({ phase, item }: AuditedMark): DeclaredFile[] {
  if (item) return item.role === "task" ? item.files : [];
  const boxless = phase.items.filter(({ role, box }) => role === "task" && !box);
  return phase.files.concat(boxless.flatMap(({ files }) => files));
}

/** Each commit is looked at as itself and as a parent, and the head for both files and names. */
function withRecentTrees(archive: Archive): Archive {
  const trees = new LRUCache<string, Promise<FileTree>>({ max: TREES_KEPT });
  function remember(key: string, list: () => Promise<FileTree>): Promise<FileTree> {
    const tree = trees.get(key) ?? list();
    trees.set(key, tree);
    return tree;
  }
  return {
    ...archive,
    history: { ...archive.history, tree: (sha) => remember(sha, () => archive.history.tree(sha)) },
    partOfTree: (sha, places) =>
      remember([sha, ...places].join("\0"), () => archive.partOfTree(sha, places)),
  };
}
