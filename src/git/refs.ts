import { git, type Repository } from "./spawn.js";

export interface Branch {
  name: string;
  sha: string;
}

export interface Refs {
  local: Map<string, string>;
  origin: Map<string, string>;
  /** The branch that is checked out. */
  current?: string;
  /** The branch that `origin/HEAD` names. */
  originHead?: string;
  /** `git replace` has given some commit other contents or parents. */
  hasReplacements?: boolean;
}

const LOCAL = "refs/heads/";
const ORIGIN = "refs/remotes/origin/";
const REPLACED = "refs/replace/";
const USUAL_DEFAULTS = ["main", "master", "trunk", "develop"];

export async function readRefs(repository: Repository): Promise<Refs> {
  const format = "--format=%(refname)%00%(objectname)%00%(symref)%00%(HEAD)";
  const refs: Refs = { local: new Map(), origin: new Map() };
  const listing = await git(repository, ["for-each-ref", format, LOCAL, ORIGIN, REPLACED]);
  for (const line of listing.split("\n")) {
    const [ref = "", sha = "", pointsTo = "", mark] = line.split("\0");
    if (ref.startsWith(REPLACED)) refs.hasReplacements = true;
    if (mark === "*") refs.current = ref.slice(LOCAL.length);
    if (ref === `${ORIGIN}HEAD`) refs.originHead = pointsTo.slice(ORIGIN.length);
    else if (ref.startsWith(ORIGIN)) refs.origin.set(ref.slice(ORIGIN.length), sha);
    else if (ref.startsWith(LOCAL)) refs.local.set(ref.slice(LOCAL.length), sha);
  }
  return refs;
}

/**
 * Origin's copy comes first: a pull request is compared with that, and the local branch is often
 * stale.
 */
export function tipOf(refs: Refs, name: string): string | undefined {
  return refs.origin.get(name) ?? refs.local.get(name);
}

/** The branch that a ref such as `main`, `origin/main` or `HEAD` names, if it names one. */
export function branchNamed(refs: Refs, ref: string): string | undefined {
  if (ref === "HEAD") return refs.current;
  const name = ref.replace(/^(?:refs\/heads\/|(?:refs\/remotes\/)?origin\/)/, "");
  return tipOf(refs, name) ? name : undefined;
}

export function defaultBranchOf(refs: Refs, bare: boolean): Branch | undefined {
  const candidates = [refs.originHead, ...USUAL_DEFAULTS];
  if (bare) candidates.push(refs.current);
  // The only branch of a clone may be a feature branch, but that of a repository with no origin is
  // its trunk.
  if (refs.origin.size === 0 && refs.local.size === 1) candidates.push(...refs.local.keys());

  for (const name of candidates) {
    if (!name) continue;
    const sha = tipOf(refs, name);
    if (sha) return { name, sha };
  }
  return undefined;
}
