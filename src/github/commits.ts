import type { Commit } from "../engine/ports.js";
import type { Data } from "./api.js";

export function toCommit(data: Data<"GET /repos/{owner}/{repo}/commits/{ref}">): Commit {
  // An address that belongs to no account comes as null or as an empty object.
  const logins = [data.author?.login, data.committer?.login].filter((login) => login !== undefined);
  return {
    sha: data.sha,
    parents: data.parents.map(({ sha }) => sha),
    message: data.commit.message,
    authoredAt: data.commit.author?.date ?? "",
    committedAt: data.commit.committer?.date ?? "",
    logins: [...new Set(logins)],
  };
}
