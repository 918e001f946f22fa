import { phaseIn } from "../../link/plan-edits.js";
import { findItem } from "../../plan/identity.js";
import type { Phase, Progress } from "../../plan/types.js";
import { type Commit, type Pull, Unavailable } from "../ports.js";
import { commitBefore } from "../pull/change.js";
import { parseTrailers, type TrailerPhase } from "../trailers.js";
import type { Context } from "../work.js";
import { reverts } from "./reverts.js";

export type MergedPull = Pull & Required<Pick<Pull, "merge">>;

export function isMerged(pull: Pull): pull is MergedPull {
  return pull.merge !== undefined;
}

/** What has happened on the target since a PR was merged. */
export interface Aftermath {
  merge: Commit;
  /** Oldest first. */
  commits: Commit[];
  revert?: Commit;
  /** Our own commits for this PR, oldest first. */
  ours: { commit: Commit; phases: TrailerPhase[] }[];
}

const MAX_VERSIONS = 50;

export async function readAftermath({ host }: Context, pull: MergedPull, tip: string): Promise<Aftermath> {
  const { history } = host;
  const { sha } = pull.merge;
  const [merge, since] = await Promise.all([history.commit(sha), tip === sha ? undefined : history.compare(sha, tip)]);
  if (since && since.mergeBase !== sha)
    throw new Unavailable(`The target branch does not show the merge of #${pull.number}.`);
  const commits = since?.commits ?? [];
  const suspects = commits.filter(({ message }) => /revert/i.test(message));
  const landed =
    suspects.length > 0 ? (await history.compare(await commitBefore(history, pull, sha), sha)).commits : [];
  const revert = suspects.find((commit) =>
    reverts(
      commit,
      pull,
      landed.map((each) => each.sha),
      host.repository.name,
    ),
  );
  const ours = commits.flatMap((commit) =>
    parseTrailers(commit.message)
      .filter((trailers) => trailers.pull === pull.number && trailers.head === pull.head.sha)
      .map(({ phases }) => ({ commit, phases })),
  );
  return { merge, commits, revert, ours };
}

/**
 * Drops what was already as wanted at some time since `from`. If it is not so now, a person changed it back, and that
 * stands. This reads the plan's own history, so it holds with no receipt and no trailers.
 */
export async function withoutOverruled(
  { host: { history }, plans }: Context,
  aftermath: Aftermath,
  tip: string,
  { progress, sources, current }: { progress: Progress; sources: string[]; current: Phase },
): Promise<Progress> {
  const versions = await versionsSince(
    aftermath,
    progress,
    (path) => history.commitsTouching(path, tip, aftermath.merge.committedAt),
    sources,
  );
  const phases = await Promise.all(
    versions.map(async (sha) => phaseIn(await plans.read(await history.tree(sha), progress.plan), progress.phase)),
  );
  const overruled = (isDone: (phase: Phase) => boolean | undefined): boolean =>
    isDone(current) !== progress.done && phases.some((phase) => phase && isDone(phase) === progress.done);
  const dropped = progress.items.filter((ref) => overruled((phase) => findItem(phase, ref)?.done));
  const stillOpen = progress.done && dropped.length > 0;
  return {
    ...progress,
    items: progress.items.filter((ref) => !dropped.includes(ref)),
    status: progress.status && !stillOpen && !overruled(({ status }) => status === "done"),
  };
}

/** The commits that changed a plan since the merge, the revert, or our own last move in the other direction. */
async function versionsSince(
  { merge, commits, revert, ours }: Aftermath,
  { done }: Progress,
  touching: (path: string) => Promise<Commit[]>,
  sources: string[],
): Promise<string[]> {
  const opposite = ours.findLast(({ phases }) => phases.some(({ action }) => (action === "tick") !== done))?.commit;
  const line = [merge, ...commits];
  const [start, ...later] = line.slice(
    Math.max(...[merge, revert, opposite].map((commit) => (commit ? line.indexOf(commit) : 0))),
  );
  const changed =
    later.length > 0 ? new Set((await Promise.all(sources.map(touching))).flat().map(({ sha }) => sha)) : undefined;
  return [start ?? merge, ...later.filter(({ sha }) => changed?.has(sha)).slice(-MAX_VERSIONS)].map(({ sha }) => sha);
}
