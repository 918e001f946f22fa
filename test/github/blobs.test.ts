import nock from "nock";
import { expect, test, vi } from "vitest";
import { blobId } from "../../src/files/tree.js";
import { hostForToken } from "../../src/github/client.js";
import { simulate } from "../simulator/simulate.js";

const numbered = (count, folder = "a") =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`${folder}/${index}`, `${folder} é ${index}\r\n`]),
  );

async function openTree(files, options = {}) {
  const github = await simulate({ files, ...options });
  const heard = { onWrite: vi.fn(), onQuota: vi.fn() };
  const host = await hostForToken({
    apiUrl: github.apiUrl,
    repository: github.repo.name,
    token: github.repo.token("read-only"),
    verdicts: "status",
    ...heard,
  });
  const tree = await host.history.tree(github.repo.tip());
  heard.onQuota.mockClear();

  /** Reads the files together, compares their bytes, and says what that cost. */
  async function costOf(wanted) {
    const { requests, writes } = await github.measure(async () => {
      const read = await Promise.all(Object.keys(wanted).map((path) => tree.read(path)));
      const ids = Object.values<string>(wanted).map((content) => blobId(Buffer.from(content)));
      expect(read.map((bytes) => bytes && blobId(bytes))).toEqual(ids);
    });
    expect(writes).toBe(0);
    const queries = requests.filter(({ path }) => path === "/graphql").length;
    return { queries, rest: requests.length - queries };
  }
  return { github, costOf, ...heard };
}

test.each([
  [9, { queries: 0, rest: 9 }],
  [10, { queries: 1, rest: 0 }],
  [103, { queries: 1, rest: 3 }],
  [110, { queries: 2, rest: 0 }],
])("%i files that are read together cost %o, and nothing the next time", async (count, cost) => {
  const { costOf } = await openTree(numbered(count));
  expect(await costOf(numbered(count))).toEqual(cost);
  expect(await costOf(numbered(count))).toEqual({ queries: 0, rest: 0 });
});

test.each([false, true])(
  "a query is no write, and says nothing of the REST quota (Enterprise Server: %s)",
  async (enterprise) => {
    const { costOf, onWrite, onQuota } = await openTree(numbered(10), { enterprise });
    expect(await costOf(numbered(10))).toEqual({ queries: 1, rest: 0 });
    expect(onWrite).not.toHaveBeenCalled();
    expect(onQuota).not.toHaveBeenCalled();
  },
);

test("a file whose text is not its bytes is read again by REST", async () => {
  const files = {
    ...numbered(10),
    empty: "",
    binary: Buffer.from([1, 0, 2]),
    latin1: Buffer.from("café", "latin1"),
    long: "- [ ] Cart\n".repeat(50_000),
  };
  const { costOf } = await openTree(files);
  expect(await costOf(files)).toEqual({ queries: 1, rest: 3 });
});

test.each([404, 403, 401, 502, 0, 200])(
  "after a query fails with status %i, REST serves for an hour",
  async (status) => {
    const [first, second, third] = ["a", "b", "c"].map((folder) => numbered(10, folder));
    const { github, costOf } = await openTree({ ...first, ...second, ...third });
    github.fault({ on: /graphql/, status });
    expect(await costOf(first)).toEqual({ queries: 1, rest: 10 });
    expect(await costOf(second)).toEqual({ queries: 0, rest: 10 });

    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 3_600_000);
    const later = await costOf(third).finally(() => clock.mockRestore());
    expect(later).toEqual({ queries: 1, rest: 0 });
  },
);

test("errors in an answer of 200 are a failure like any other", async () => {
  const { github, costOf } = await openTree({ ...numbered(10), ...numbered(10, "b") });
  const endpoint = nock(github.url, { allowUnmocked: true })
    .post("/graphql")
    .reply(200, { errors: [{ type: "RATE_LIMITED", message: "API rate limit exceeded" }] });
  expect(await costOf(numbered(10))).toEqual({ queries: 0, rest: 10 });
  expect(endpoint.isDone()).toBe(true);
  expect(await costOf(numbered(10, "b"))).toEqual({ queries: 0, rest: 10 });
});
