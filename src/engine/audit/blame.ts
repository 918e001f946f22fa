import { ignoreInputError } from "../../errors.js";
import { placesOfPlan } from "../../plan/companion-paths.js";
import { findItem, refOf, sameId } from "../../plan/identity.js";
import type { PlanReader } from "../../plan/reader.js";
import type { Item, Phase, Plan } from "../../plan/types.js";
import type { Commit } from "../ports.js";
import { parseTrailers, type TrailerPhase, type Trailers } from "../trailers.js";
import type { Archive } from "./archive.js";

/** A ticked box or, with no item, a phase's own "done". */
export interface AuditedMark {
  phase: Phase;
  item?: Item;
}

export interface Origin {
  /** The commit that last made the mark. Missing when it is not committed. */
  commit?: Commit;
  /** That commit is known to lie on the head's line of first parents. */
  isOnMainLine?: boolean;
  /** The trailers that prove it, in that commit or a later one. */
  proof?: Trailers;
  /**
   * A task that a PR ticked itself was its claim, so the trailers that later settled that PR answer
   * for it too. These settled the task's phase, each for some PR.
   */
  settlements?: Trailers[];
}

/** Trailers, and where the plan was when they were written. */
interface TickRecord {
  block: Trailers;
  path: string;
}

interface Past {
  archive: Archive;
  reader: PlanReader;
}

/** One walk back through a plan's history. */
interface Search {
  past: Past;
  origins: Map<AuditedMark, Origin>;
  /** The marks whose first commit is still to be found. */
  sought: Set<AuditedMark>;
  /** The trailers of the commits walked so far. */
  later: TickRecord[];
  /** The commits that are known to lie on the head's line of first parents. */
  mainLine: Set<string>;
}

/** A commit, with the plan as it left it and as its parents had it. */
interface Revision {
  commit: Commit;
  after: Plan | undefined;
  before: Plan[];
  records: TickRecord[];
}

/**
 * `git blame` for marks: follows each back through rewrites, merges and renames to where it was
 * last open.
 */
export async function blame(
  past: Past,
  plan: Plan,
  head: string,
  marks: AuditedMark[],
): Promise<Map<AuditedMark, Origin>> {
  const origins = new Map<AuditedMark, Origin>(marks.map((mark) => [mark, {}]));
  const committed = await planAt(past, head, plan.path);
  if (!committed) return origins;
  const sought = new Set(marks.filter((mark) => findMark(committed, mark)));
  await walkBack({ past, origins, sought, later: [], mainLine: new Set([head]) }, head, committed);
  return origins;
}

async function walkBack(search: Search, from: string, plan: Plan): Promise<void> {
  const { path } = plan;
  const { past, sought, mainLine } = search;
  for (const commit of await commitsTouchingPlan(search, plan, from)) {
    if (sought.size === 0) return;
    const revision = await readRevision(past, commit, path);
    search.later.push(...revision.records);
    for (const mark of sought) traceMark(search, revision, mark);

    const renamedFrom = revision.before.find((parent) => parent.path !== path);
    if (renamedFrom && commit.parents.length === 1) {
      const [parent = ""] = commit.parents;
      if (mainLine.has(commit.sha)) mainLine.add(parent);
      return walkBack(search, parent, renamedFrom);
    }
  }
}

async function readRevision(past: Past, commit: Commit, path: string): Promise<Revision> {
  const [after, before] = await Promise.all([
    planAt(past, commit.sha, path),
    plansBefore(past, commit, path),
  ]);
  const records = parseTrailers(commit.message).map((block) => ({ block, path }));
  return { commit, after, before, records };
}

/** Credits the mark to this commit, and ends the search for it if no parent has it. */
function traceMark(search: Search, revision: Revision, mark: AuditedMark): void {
  const { commit, records } = revision;
  const found = findMark(revision.after, mark);
  if (!found) return;

  let proof = search.origins.get(mark)?.proof;
  proof ??= records.find((record) => proves(record, found))?.block;
  const isInherited = revision.before.some((parent) => findMark(parent, mark));
  if (!isInherited) search.sought.delete(mark);
  const settlements = isInherited ? [] : findSettlements(search.later, found);
  const isOnMainLine = search.mainLine.has(commit.sha);
  search.origins.set(mark, { commit, isOnMainLine, proof, settlements });
}

async function commitsTouchingPlan(
  { past, mainLine }: Search,
  plan: Plan,
  head: string,
): Promise<Commit[]> {
  const { history, lifeOf } = past.archive;
  async function readOwnLife(): Promise<Commit[]> {
    const { commits, isStraight } = await lifeOf(plan.path, head);
    if (isStraight && mainLine.has(head)) for (const { sha } of commits) mainLine.add(sha);
    return commits;
  }

  const lists = await Promise.all(
    // No mark is older than the plan's own file, while a companion may have come and gone.
    plan.sources.map((path) =>
      path === plan.path ? readOwnLife() : history.commitsTouching(path, head),
    ),
  );
  const bySha = new Map(lists.flat().map((commit) => [commit.sha, commit]));
  const commits = [...bySha.values()];
  // One path's history is already in git's own order.
  if (lists.length <= 1) return commits;
  return commits.sort((a, b) => b.committedAt.localeCompare(a.committedAt));
}

/** The mark as an older version of the plan has it, if it was made by then. */
function findMark(plan: Plan | undefined, { phase, item }: AuditedMark): AuditedMark | undefined {
  const older = plan && findOlderPhase(plan, phase);
  if (!older) return undefined;
  if (!item) return older.status === "done" ? { phase: older } : undefined;
  const box = findItem(older, refOf(item));
  if (!box?.done) return undefined;
  return { phase: older, item: box };
}

/** Phases get renumbered, so a title that only one phase has counts for more than an id. */
function findOlderPhase(plan: Plan, phase: Phase): Phase | undefined {
  const sameTitle = plan.phases.filter(({ title }) => title !== "" && title === phase.title);
  if (sameTitle.length === 1) return sameTitle[0];
  return plan.phases.find(({ id }) => sameId(id, phase.id));
}

function ticksOf({ block, path }: TickRecord, phase: Phase): TrailerPhase[] {
  return block.phases.filter(
    (line) => line.action === "tick" && line.plan === path && sameId(line.phase, phase.id),
  );
}

function proves(record: TickRecord, { phase, item }: AuditedMark): boolean {
  const ticks = ticksOf(record, phase);
  if (!item) return ticks.some(({ status }) => status);
  return ticks.some(({ items }) => items.includes(item.id));
}

function findSettlements(later: TickRecord[], { phase, item }: AuditedMark): Trailers[] {
  if (item?.role !== "task") return [];
  return later.filter((record) => ticksOf(record, phase).length > 0).map(({ block }) => block);
}

/** The plan in each of a commit's parents, under whatever name it had there. */
async function plansBefore(past: Past, commit: Commit, path: string): Promise<Plan[]> {
  const plans = await Promise.all(
    commit.parents.map(async (parent) => {
      const earlier = await earlierPath(past.archive, parent, commit.sha, path);
      return earlier === undefined ? undefined : planAt(past, parent, earlier);
    }),
  );
  return plans.filter((plan) => plan !== undefined);
}

async function earlierPath(
  archive: Archive,
  parent: string,
  sha: string,
  path: string,
): Promise<string | undefined> {
  const before = await archive.partOfTree(parent, placesOfPlan(path));
  return before.blobs.has(path) ? path : archive.renamedFrom(path, parent, sha);
}

/** A version that cannot be read shows no marks. */
async function planAt(
  { archive, reader }: Past,
  sha: string,
  path: string,
): Promise<Plan | undefined> {
  const tree = await archive.partOfTree(sha, placesOfPlan(path));
  return reader.read(tree, path).catch(ignoreInputError);
}
