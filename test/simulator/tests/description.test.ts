import { describe, expect, it } from "vitest";
import { responseMismatches } from "../description.js";
import { SERVED_ROUTES } from "../rest/router.js";
import { simulate } from "../simulate.js";
import { appJwt, client } from "./client.js";

describe("GitHub's description", () => {
  it("holds for every route that is served", async () => {
    const github = await simulate({ fixture: "shop", enterprise: true });
    const { repo } = github;
    const pr = repo.openPull({ files: { "a.txt": "a\n", "package.json": null }, labels: ["bug"] });
    const comment = pr.comment("Hello");
    const [run] = pr.ci({ annotations: { check: [{ message: "Ran" }] } }).runs;
    repo.status(pr.head, "deploy", "success");
    repo.openPull({ files: { "b.txt": "b\n" }, by: "outsider" }).merge();
    repo.commit({ branch: "spare", files: { "c.txt": "c\n" } });

    const api = client(github);
    const asApp = client(github, appJwt(github));
    const [{ id: installation }] = (await asApp("GET /app/installations")).data;
    for (const path of ["/app", `/app/installations/${installation}`, "installation"])
      await asApp(`GET ${path}`);
    await asApp(`POST /app/installations/${installation}/access_tokens`);
    await client(github, null)("POST /app-manifests/code/conversions");
    await client(github, repo.token("personal"))("GET /user");
    await client(github, repo.token("workflow"))(`POST statuses/${pr.head}`, { state: "pending" });

    const blob = (await api("POST git/blobs", { content: "new" })).data.sha;
    const entries = [{ path: "new.txt", mode: "100644", type: "blob", sha: blob }];
    const tree = (await api("POST git/trees", { base_tree: repo.tip(), tree: entries })).data.sha;
    const commit = (await api("POST git/commits", { message: "New", tree, parents: [repo.tip()] }))
      .data.sha;
    const check = (await api("POST check-runs", { name: "own", head_sha: pr.head })).data.id;
    const inline = [{ path: "a.txt", line: 1, body: "Why?" }];
    const writes: [string, unknown?][] = [
      ["POST git/refs", { ref: "refs/heads/new", sha: commit }],
      ["PATCH git/refs/heads/main", { sha: commit }],
      ["DELETE git/refs/heads/new"],
      [`PATCH check-runs/${check}`, { conclusion: "success" }],
      ["POST pulls", { title: "Spare", head: "spare", base: "main" }],
      ["PATCH pulls/3", { state: "closed" }],
      ["POST pulls/1/reviews", { event: "COMMENT", body: "See below", comments: inline }],
      ["POST issues", { title: "Track", labels: ["phase:02"] }],
      ["PATCH issues/4", { state: "closed", state_reason: "not_planned" }],
      ["POST issues/1/labels", { labels: ["needs-human"] }],
      ["DELETE issues/1/labels/bug"],
      ["POST issues/1/comments", { body: "Hi" }],
      [`PATCH issues/comments/${comment.id}`, { body: "Edited" }],
      [`POST issues/comments/${comment.id}/reactions`, { content: "eyes" }],
    ];
    for (const [route, body] of writes) await api(route, body);
    run!.artifacts = [{ id: 1, name: "junit", files: { "junit.xml": "<testsuites/>" } }];
    const reads = [
      `actions/jobs/${run!.jobs[0]!.check.id}/logs`,
      `actions/runs/${run!.id}/artifacts`,
      "actions/artifacts/1/zip",
      "zipball/main",
      "activity?ref=main",
      ...[
        "",
        "/installation/repositories",
        "collaborators/maintainer/permission",
        "contents/docs",
        "contents/new.txt",
      ],
      ...[
        "git/ref/heads%2Fmain",
        `git/trees/${tree}?recursive=1`,
        `git/blobs/${blob}`,
        `git/commits/${commit}`,
      ],
      ...[
        "commits",
        "compare/main...spare",
        "pulls?state=all",
        "issues?state=all",
        "issues/comments",
      ],
      ...["", "/pulls", "/check-runs", "/status", "/statuses"].map(
        (part) => `commits/${pr.head}${part}`,
      ),
      ...["1", "2", "1/files", "1/commits", "1/reviews", "1/comments"].map(
        (part) => `pulls/${part}`,
      ),
      ...["1", "1/events", "2/events", "4/events", "1/comments", `comments/${comment.id}`].map(
        (part) => `issues/${part}`,
      ),
      ...[`check-runs/${check}`, `check-runs/${run!.jobs[0]!.check.id}/annotations`],
      ...["runs", "workflows", "workflows/ci.yml/runs"].map((part) => `actions/${part}`),
      ...["", "/jobs", "/attempts/1/jobs"].map((part) => `actions/runs/${run!.id}${part}`),
    ];
    for (const path of reads) await api(`GET ${path}`);
    await api(`DELETE issues/comments/${comment.id}`);

    github.assertValid();
    expect(github.requests.filter(({ status }) => status >= 300 && status !== 302)).toEqual([]);
    expect(new Set(github.requests.map(({ route }) => route))).toEqual(new Set(SERVED_ROUTES));
  });

  const sha = "0".repeat(40);
  const annotation = {
    path: "a",
    start_line: 1,
    end_line: 1,
    annotation_level: "notice",
    message: "m",
  };
  const overfull = { title: "t", summary: "s", annotations: Array(51).fill(annotation) };
  it.each([
    ["GET releases", undefined, "no such route"],
    ["GET pulls?state=merged", undefined, "state must be equal to one of the allowed values"],
    ["GET pulls?head_sha=1", undefined, "no query parameter head_sha"],
    ["POST issues", { title: "T", label: "bug" }, "no field label"],
    ["POST git/refs", { sha }, "must have required property 'ref'"],
    ["POST git/refs", undefined, "the body is missing"],
    [
      "POST check-runs",
      { name: "n", head_sha: sha, output: overfull },
      "must NOT have more than 50 items",
    ],
  ])("is violated by %s", async (route, body, problem) => {
    const github = await simulate();
    await client(github)(route, body);
    await expect(github.close()).rejects.toThrow(problem);
  });

  it("is violated by a response that lacks a field, or has a status of its own", () => {
    const route = "POST /repos/{owner}/{repo}/git/blobs";
    expect(responseMismatches(route, 201, { sha })).toEqual([
      "response must have required property 'url'",
    ]);
    expect(responseMismatches(route, 200, {})).toEqual(["status 200 is not described"]);
  });
});
