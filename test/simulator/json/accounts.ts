import { canPush, idOf, isBot } from "../model/accounts.js";
import type { Installation, Repo, World } from "../model/types.js";
import { examplePayload, type Json, linksLike } from "./examples.js";

const EXAMPLE = examplePayload("pull_request", "opened");
const EPOCH = "2020-01-01T00:00:00Z";

export function apiUrl(repo: Repo): string {
  return `${repo.world.apiUrl}/repos/${repo.name}`;
}

export function webUrl(repo: Repo): string {
  return `${repo.world.url}/${repo.name}`;
}

export function userJson(world: World, login: string, type = isBot(login) ? "Bot" : "User"): Json {
  const id = idOf(login);
  return {
    ...EXAMPLE.sender,
    ...linksLike(EXAMPLE.sender, `${world.apiUrl}/users/${encodeURIComponent(login)}`),
    login,
    id,
    node_id: `U_${id}`,
    type,
    avatar_url: `${world.url}/avatars/${id}`,
    html_url: `${world.url}/${isBot(login) ? `apps/${login.replace("[bot]", "")}` : login}`,
  };
}

export function profileJson(world: World, login: string): Json {
  return {
    ...userJson(world, login),
    name: null,
    company: null,
    blog: null,
    location: null,
    email: null,
    hireable: null,
    bio: null,
    public_repos: 0,
    public_gists: 0,
    followers: 0,
    following: 0,
    created_at: EPOCH,
    updated_at: EPOCH,
  };
}

/** Membership of the organisation is private, so a writer shows as a mere contributor. */
export function associationOf(repo: Repo, login: string): string {
  return canPush(repo, login) ? "CONTRIBUTOR" : "NONE";
}

/** The repository, or the fork of it that `fork` owns. */
export function repositoryJson(repo: Repo, fork?: string): Json {
  const { world } = repo;
  const name = repo.name.slice(repo.owner.length + 1);
  const fullName = `${fork ?? repo.owner}/${name}`;
  const id = fork ? idOf(fullName) : repo.id;
  const html = `${world.url}/${fullName}`;
  return {
    ...EXAMPLE.repository,
    ...linksLike(EXAMPLE.repository, `${world.apiUrl}/repos/${fullName}`),
    id,
    node_id: `R_${id}`,
    name,
    full_name: fullName,
    owner: fork ? userJson(world, fork) : userJson(world, repo.owner, "Organization"),
    private: repo.private,
    visibility: repo.private ? "private" : "public",
    fork: fork !== undefined,
    default_branch: repo.defaultBranch,
    html_url: html,
    svn_url: html,
    clone_url: `${html}.git`,
    git_url: `${html}.git`,
    ssh_url: `${html}.git`,
    created_at: repo.createdAt,
    updated_at: repo.createdAt,
    pushed_at: repo.createdAt,
    has_discussions: false,
    is_template: false,
    topics: [],
  };
}

export function appJson(world: World, slug = world.app.slug): Json {
  const own = slug === world.app.slug;
  const id = own ? world.app.id : idOf(slug);
  return {
    id,
    slug,
    node_id: `A_${id}`,
    name: slug,
    description: null,
    owner: userJson(world, `${slug}-owner`, "Organization"),
    external_url: `${world.url}/apps/${slug}`,
    html_url: `${world.url}/apps/${slug}`,
    created_at: EPOCH,
    updated_at: EPOCH,
    permissions: own ? world.app.permissions : { checks: "write" },
    events: own ? world.app.events : [],
  };
}

export function installationJson(world: World, { id, owner, createdAt }: Installation): Json {
  return {
    id,
    // The description asks for a user and an enterprise at once.
    account: {
      ...userJson(world, owner, "Organization"),
      name: owner,
      slug: owner,
      created_at: EPOCH,
      updated_at: EPOCH,
    },
    app_id: world.app.id,
    app_slug: world.app.slug,
    target_id: idOf(owner),
    target_type: "Organization",
    repository_selection: "selected",
    access_tokens_url: `${world.apiUrl}/app/installations/${id}/access_tokens`,
    repositories_url: `${world.apiUrl}/installation/repositories`,
    html_url: `${world.url}/organizations/${owner}/settings/installations/${id}`,
    permissions: world.app.permissions,
    events: world.app.events,
    created_at: createdAt,
    updated_at: createdAt,
    single_file_name: null,
    suspended_by: null,
    suspended_at: null,
  };
}

/** `performed_via_github_app`, which names the App behind a bot. */
export function viaAppJson(world: World, login: string): Json | null {
  return isBot(login) ? appJson(world, login.replace("[bot]", "")) : null;
}
