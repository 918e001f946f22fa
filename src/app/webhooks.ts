import type { Probot } from "probot";
import * as z from "zod";
import { workFor } from "../engine/events.js";
import type { Job } from "./queue/types.js";

const installation = z.object({ id: z.number() });
const repository = z.object({ full_name: z.string() });
const IN_REPOSITORY = z.object({ installation, repository });

/** Every App gets `installation_repositories`, without subscribing to it. */
const REPOSITORIES_ADDED = z.object({ installation, repositories_added: z.array(repository) });

export interface Listeners {
  onJob(job: Job): Promise<void>;
  onAdded(installation: number, repository: string): void;
}

/** A handler asks GitHub nothing, so a webhook is acknowledged as soon as its work is queued. */
export function listenToWebhooks(probot: Probot, { onJob, onAdded }: Listeners): void {
  probot.onAny(async ({ name, payload }) => {
    const source = IN_REPOSITORY.safeParse(payload).data;
    if (!source) return;
    const where = { installation: source.installation.id, repository: source.repository.full_name };
    await Promise.all(workFor(name, payload).map((work) => onJob({ ...where, work })));
  });

  probot.on("installation_repositories.added", ({ payload }) => {
    const added = REPOSITORIES_ADDED.parse(payload);
    for (const { full_name } of added.repositories_added) onAdded(added.installation.id, full_name);
  });
}
