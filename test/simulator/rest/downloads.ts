import { crc32, deflateRawSync } from "node:zlib";
import { walk } from "../git/trees.js";
import { found, Refusal } from "../model/refusal.js";
import type { Artifact, Job, World } from "../model/types.js";
import { counted, type Reply, type RepoCall, type RepoRoutes } from "./route.js";

/** Stands for GitHub's storage, which is another host and no part of the API. */
export const STORAGE = "/_storage/";

const needs = ["actions"];
const TIMESTAMP = "2026-01-05T10:00:00.0000000Z";
const stored = new WeakMap<World, Buffer[]>();

function redirectTo({ world }: RepoCall, content: Buffer): Reply {
  const files = stored.get(world) ?? [];
  stored.set(world, files);
  const location = `${world.url}${STORAGE}${files.push(content) - 1}?sig=signed`;
  return { status: 302, body: Buffer.alloc(0), headers: { location } };
}

export function storedFile(world: World, path: string): Buffer | undefined {
  return stored.get(world)?.[Number(path.slice(STORAGE.length))];
}

/** As the runner writes it: a byte order mark, a time on each line, and a group for each script. */
export function logOf({ steps }: Pick<Job, "steps">): Buffer {
  const lines = steps.flatMap(({ command, log = "" }) => {
    const heading = command ? [`##[group]Run ${command}`, "shell: bash", "##[endgroup]"] : [];
    return [...heading, log].flatMap((text) => text.split("\n"));
  });
  return Buffer.from(`\uFEFF${lines.map((line) => `${TIMESTAMP} ${line}\n`).join("")}`);
}

export function zipOf(files: Record<string, string | Buffer>): Buffer {
  const entries: Buffer[] = [];
  const index: Buffer[] = [];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const name = Buffer.from(path);
    const packed = deflateRawSync(content);
    const common = Buffer.alloc(26);
    common.writeUInt16LE(20, 0);
    common.writeUInt16LE(8, 4);
    common.writeUInt32LE(crc32(content), 10);
    common.writeUInt32LE(packed.length, 14);
    common.writeUInt32LE(Buffer.byteLength(content), 18);
    common.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    const entry = Buffer.concat([Buffer.from("PK\x03\x04"), common, name, packed]);
    entries.push(entry);
    index.push(Buffer.concat([Buffer.from("PK\x01\x02\x14\x00"), common, place, name]));
    offset += entry.length;
  }
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  end.writeUInt16LE(index.length, 8);
  end.writeUInt16LE(index.length, 10);
  end.writeUInt32LE(Buffer.concat(index).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...entries, ...index, end]);
}

function artifactJson({ world }: RepoCall, { id, name, files, expired = false }: Artifact) {
  const url = `${world.apiUrl}/artifacts/${id}`;
  return {
    id,
    node_id: `A_${id}`,
    name,
    size_in_bytes: zipOf(files).length,
    url,
    archive_download_url: `${url}/zip`,
    expired,
    created_at: null,
    expires_at: null,
    updated_at: null,
  };
}

export const downloadRoutes: RepoRoutes = {
  "GET /actions/jobs/{job_id}/logs": {
    needs,
    answer(call) {
      const jobs = call.repo.runs.flatMap((run) => run.jobs);
      const job = jobs.find(({ check }) => check.id === call.params.job_id);
      return redirectTo(call, logOf(found(job?.check.status === "completed" ? job : undefined)));
    },
  },

  "GET /zipball/{ref}": {
    needs: ["contents"],
    answer(call) {
      const { store } = call.repo;
      const commit = found(store.resolve(call.params.ref));
      const files: Record<string, Buffer> = {};
      for (const [path, { sha }] of walk(store, store.commit(commit).tree)) {
        const content = store.blobs.get(sha);
        if (content) files[`repository-${commit.slice(0, 7)}/${path}`] = content;
      }
      return redirectTo(call, zipOf(files));
    },
  },

  "GET /actions/runs/{run_id}/artifacts": {
    needs,
    answer(call) {
      const { artifacts = [] } = found(call.repo.runs.find(({ id }) => id === call.params.run_id));
      return counted(call, "artifacts", artifacts, (artifact) => artifactJson(call, artifact));
    },
  },

  "GET /actions/artifacts/{artifact_id}/{archive_format}": {
    needs,
    answer(call) {
      const artifacts = call.repo.runs.flatMap((run) => run.artifacts ?? []);
      const artifact = found(artifacts.find(({ id }) => id === call.params.artifact_id));
      if (artifact.expired) throw new Refusal(410, "Artifact has expired");
      return redirectTo(call, zipOf(artifact.files));
    },
  },
};
