import { ignoreInputError } from "../../errors.js";
import { type Diff, touchedPaths } from "../../files/diff.js";
import { MARKDOWN_EXTENSION } from "../../files/paths.js";
import type { Commit, Comparison, Host, Pull } from "../ports.js";
import type { Target } from "../target.js";
import { findCommitBefore, identityOf } from "./commit-before.js";
import { byMergeTime, isMerged, type MergedPull } from "./merged.js";
import { readRevertText, reverts } from "./reverts.js";

/** How a PR that was merged into another branch has reached the target. */
export interface Route {
  /** The PRs that took its commits along, in order. None where a push did. */
  carriers: MergedPull[];
  /** The last merge on the way, whose commit is on the target. */
  landed: MergedPull;
  /** The commit that this merge was made on. */
  before: string;
  /** The PR's commits as each branch on the way has them, which a revert would name. */
  shas: string[];
  /** Its work was taken out again on the way. */
  undone: boolean;
}

const MOST_CARRIERS = 10;
const RELEASE_BRANCH = /(?:^|\/)(?:release|rc|promote|hotfix)|^v\d/i;

/** Whether a PR's branch may hold another's merge. It costs no request, and proves nothing. */
export function mayCarry(carrier: MergedPull, pull: MergedPull): boolean {
  if (carrier.head.fork || byMergeTime(pull, carrier) > 0 || carrier === pull) return false;
  if (carrier.head.branch === pull.base.branch) return true;
  // A release is often cut from the branch that the work was merged into.
  return RELEASE_BRANCH.test(carrier.head.branch) && carrier.base.branch !== pull.base.branch;
}

/** Undefined while a PR's commits are still on their way, and for a PR that needs no way. */
export async function findRoute(
  host: Host,
  pull: Pull,
  target: Target,
): Promise<Route | undefined> {
  if (!isMerged(pull) || pull.base.branch === target.branch) return undefined;
  const { history } = host;
  const merged = await host.pulls.listMerged(pull.merge.at);
  const candidates = merged.filter(isMerged).sort(byMergeTime);

  const carriers: MergedPull[] = [];
  let landed = pull;
  while (landed.base.branch !== target.branch && carriers.length < MOST_CARRIERS) {
    const carrier = await findCarrier(host, landed, candidates, target);
    if (!carrier) break;
    carriers.push(carrier);
    landed = carrier;
  }
  if (landed.base.branch !== target.branch) {
    const pushed = await history.compare(landed.merge.sha, target.sha).catch(ignoreInputError);
    if (pushed?.mergeBase !== landed.merge.sha) return undefined;
  }
  const before = await findCommitBefore(history, landed, landed.merge.sha);
  return { carriers, landed, before, ...(await followCommits(host, pull, carriers)) };
}

/** A release branch may be merged back as well, so a PR for the target is tried first. */
async function findCarrier(
  { history }: Host,
  pull: MergedPull,
  candidates: MergedPull[],
  target: Target,
): Promise<MergedPull | undefined> {
  const possible = candidates.filter(
    (other) => other.number !== pull.number && mayCarry(other, pull),
  );
  const direct = possible.filter(({ base }) => base.branch === target.branch);
  for (const carrier of new Set(direct.concat(possible))) {
    const [merge, { commits }] = await Promise.all([
      history.commit(pull.merge.sha),
      history.compare(carrier.base.sha, carrier.head.sha, carrier),
    ]);
    // A branch that was rebased since holds copies, and no merge commit.
    const last = merge.parents.length > 1 ? await history.commit(pull.head.sha) : merge;
    if (commits.some((commit) => identityOf(commit) === identityOf(last))) return carrier;
  }
  return undefined;
}

async function followCommits(
  host: Host,
  pull: MergedPull,
  carriers: MergedPull[],
): Promise<Pick<Route, "shas" | "undone">> {
  const own = await readLanded(host, pull);
  const identities = new Set(own.commits.map(identityOf));
  const shas = own.commits.map(({ sha }) => sha);
  const isCopy = (commit: Commit): boolean => identities.has(identityOf(commit));

  let undone = false;
  const passed = [pull];
  for (const carrier of carriers) {
    const { commits, diff } = await host.history.compare(
      carrier.base.sha,
      carrier.head.sha,
      carrier,
    );
    const copies = commits.concat((await readLanded(host, carrier)).commits).filter(isCopy);
    shas.push(...copies.map(({ sha }) => sha));

    const texts = await Promise.all(commits.map((commit) => readRevertText(host, commit)));
    const text = texts.join("\n");
    const isReverted = passed.some((each) => reverts(text, each, shas, host.repository.name));
    if (isReverted || !keepsWork(diff, own.diff)) undone = true;

    passed.push(carrier);
    // The tip of a rebase is one commit among others, and reverting it leaves the rest.
    const merge = await host.history.commit(carrier.merge.sha);
    const isRebased = commits.some((commit) => identityOf(commit) === identityOf(merge));
    if (!isRebased) shas.push(merge.sha);
  }
  return { shas, undone };
}

/** What a merge added to its base branch. */
async function readLanded({ history }: Host, pull: MergedPull): Promise<Comparison> {
  const before = await findCommitBefore(history, pull, pull.merge.sha);
  return history.compare(before, pull.merge.sha);
}

/** Work can be taken out without the word "revert": then the carrier changes none of its files. */
function keepsWork(carried: Diff, own: Diff): boolean {
  const code = touchedPaths(own).filter((path) => !MARKDOWN_EXTENSION.test(path));
  if (code.length === 0 || !carried.complete) return true;
  const paths = new Set(touchedPaths(carried));
  const blobs = new Set(carried.files.map(({ blob }) => blob));
  const isMoved = own.files.some(
    ({ path, blob }) => code.includes(path) && blob && blobs.has(blob),
  );
  return isMoved || code.some((path) => paths.has(path));
}
