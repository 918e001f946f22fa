import { describe, expect, it } from "vitest";
import { blobId } from "../../src/files/tree.js";
import { searchArchive } from "../../src/github/search-archive.js";
import { zipOf } from "../simulator/rest/downloads.js";
import { manyFiles, simulatedHost } from "./simulated.js";

const CODE = {
  "src/cart.js": "export function addItem() {}\n",
  "src/more.js": 'addItems("dry-run");\n',
  "README.md": "addItem\n",
};

async function crowded(files = { ...CODE, ...manyFiles(40) }) {
  const { github, repo, host } = await simulatedHost({ files });
  const tree = await host.history.tree(repo.tip());
  return { github, tree, again: () => host.history.tree(repo.tip()) };
}

describe("a search of a commit on GitHub", () => {
  it("finds whole words in code with one request, and brings their files along", async () => {
    const { github, tree } = await crowded();
    const { requests } = await github.measure(async () => {
      const found = await tree.search(["addItem", "dry-run", "dropItem"]);
      expect(Object.fromEntries(found)).toEqual({
        addItem: ["src/cart.js"],
        "dry-run": ["src/more.js"],
        dropItem: [],
      });
      expect(Buffer.from(await tree.read("src/cart.js")).toString()).toBe(CODE["src/cart.js"]);
    });
    expect(requests).toHaveLength(1);
    expect([tree.isAtHand("src/cart.js"), tree.isAtHand("many/1.txt")]).toEqual([true, false]);
  });

  it("is not paid for twice", async () => {
    const { github, tree, again } = await crowded();
    await tree.search(["addItem"]);
    const { requests } = await github.measure(async () => {
      const later = await again();
      await later.search(["addItem"]);
      await later.read("src/cart.js");
    });
    expect(requests).toEqual([]);
  });

  it.each([403, 404])("has no answer after a %i, and does not ask again", async (status) => {
    const { github, tree } = await crowded();
    github.fault({ on: /zipball/, status, message: "Resource not accessible by integration" });
    expect(await tree.search(["addItem"])).toBeUndefined();
    expect(await tree.search(["dropItem"])).toBeUndefined();
  });

  it("leaves a small repository to be read file by file", async () => {
    const { tree } = await crowded(CODE);
    expect(await tree.search(["addItem"])).toBeUndefined();
  });
});

describe("an archive", () => {
  const limits = { packed: 10_000, unpacked: 10_000 };
  async function* chunksOf(bytes: Buffer) {
    yield bytes;
  }
  const search = (bytes: Buffer, listed: string[]) => {
    const blobs = new Map(listed.map((path) => [path, blobId(Buffer.from("total"))]));
    return searchArchive(chunksOf(bytes), { texts: ["total"], blobs, limits });
  };

  it("is refused when it leaves out a source file", async () => {
    await expect(search(zipOf({ "r/a.js": "" }), ["a.js", "tests/b.js"])).rejects.toThrow(/leaves/);
  });

  it("names any other file that it leaves out as a possible holder", async () => {
    const { holders } = await search(zipOf({ "r/a.js": "" }), ["a.js", "ci.yml"]);
    expect(holders.get("total")).toEqual(["ci.yml"]);
  });

  it("never stands in for a file whose bytes it has changed", async () => {
    const zip = zipOf({ "r/a.js": "total", "r/b.js": "total v1" });
    expect([...(await search(zip, ["a.js", "b.js"])).files.keys()]).toEqual(["a.js"]);
  });

  it.each([
    ["damaged", Buffer.from("PK and no more"), /not a whole zip/],
    ["too large once unpacked", zipOf({ "r/a.js": "a".repeat(20_000) }), /larger than/],
  ])("is refused when it is %s", async (_, bytes, reason) => {
    await expect(search(bytes, ["a.js"])).rejects.toThrow(reason);
  });
});
