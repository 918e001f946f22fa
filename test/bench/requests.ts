import { setTimeout as sleep } from "node:timers/promises";
import { manyWorkflows } from "../e2e/many-workflows.js";
import { CART } from "../e2e/projects.js";
import { startApp } from "../simulator/app.js";
import { startSimulator } from "../simulator/github.js";
import { usageOf } from "../simulator/traffic.js";
import { atMost, type Row } from "./row.js";

const LATENCY_MS = 60;
const edit = (version: number) => ({
  files: { "src/cart.js": `export const add = (cart) => [...cart, ${version}];\n` },
});

/**
 * Four sweeps, the first with a new token. The simulator only outdates the ETags, so add 1 for it.
 */
async function measureIdleHour(): Promise<number> {
  const github = await startSimulator({ fixture: "shop", validate: false });
  const app = await startApp(github);
  for (let index = 0; index < 20; index += 1) {
    github.repo.openPull({ body: "Phase: 02 B1", ...edit(index) }).ci();
  }
  await app.settle();
  await app.sweep();
  await app.sweep();
  github.traffic.etagEpoch += 1;
  const hour = await github.measure(async () => {
    for (let quarter = 0; quarter < 4; quarter += 1) {
      github.clock.advance(900);
      await app.sweep();
    }
  });
  await github.close();
  return hour.costing + 1;
}

/** From a start with nothing cached to the green check. */
async function measureFirstEvaluation(files: Record<string, string>): Promise<number> {
  const github = await startSimulator({ fixture: "shop", files, validate: false });
  const app = await startApp(github);
  const pr = github.repo.openPull({ body: "Phase: 02", files: CART });
  pr.ci({ workflow: "CI" });
  const { costing } = await github.measure(() => app.settle());
  const state = pr.verdict()?.state;
  await github.close();
  if (state !== "success") throw new Error(`The App left the pull request at ${state}.`);
  return costing;
}

/** The App with its real debounce, against a simulator that counts what each action costs. */
export async function measureRequests(): Promise<Row[]> {
  const github = await startSimulator({ fixture: "shop", validate: false });
  const app = await startApp(github, { tuning: { debounceMs: 1500 } });
  const { repo } = github;
  const cost = (action: () => unknown) =>
    github.measure(async () => {
      await action();
      await app.settle();
    });

  const pr = repo.openPull({ body: "Phase: 02", files: CART });
  await cost(() => pr.ci());
  const push = await cost(() => pr.push(edit(1)));
  const pushed = github.webhooks.last("pull_request.synchronize")!;
  const again = await cost(() => github.webhooks.deliver(pushed));
  const anew = await cost(() => github.webhooks.deliver({ ...pushed, id: "another" }));

  const burst = await cost(async () => {
    pr.push(edit(2));
    const ci = pr.ci({ status: "in_progress" });
    for (let check = 1; check <= 32; check += 1) {
      repo.check(pr.head, `suite ${check}`, "success");
      await sleep(5000 / 32);
    }
    ci.finish();
  });

  github.latencyMs = LATENCY_MS;
  const command = await cost(() => pr.comment("/phase-gate 02 B1"));
  github.latencyMs = 0;
  const written = command.requests.find(
    ({ method, path }) => method !== "GET" && path.includes("/check-runs"),
  )!;
  const upToCheck = command.requests.filter(
    (request) => request === written || request.ended! < written.started,
  );
  const trips = usageOf(upToCheck).depth;

  const stack = Array.from({ length: 25 }, (_, index) =>
    repo.openPull({ body: "Phase: 02 B1", ...edit(100 + index) }),
  );
  await app.settle();
  const stacked = await cost(() => {
    for (const [index, each] of stack.entries()) {
      each.push(edit(200 + index));
      each.ci();
      for (let check = 1; check <= 32; check += 1) {
        repo.check(each.head, `suite ${check}`, "success");
      }
    }
  });

  const bare = github.addRepository({
    name: "acme/bare",
    files: { "README.md": "No plan here.\n" },
  });
  const other = bare.openPull(edit(1));
  await app.settle();
  const noPlan = await cost(() => other.push(edit(2)));
  await github.close();

  const onShop = await measureFirstEvaluation({});
  const amongMany = await measureFirstEvaluation(manyWorkflows());

  const requests = (work: string, { costing }: { costing: number }, limit: number): Row => ({
    work,
    measured: `${costing} costing requests`,
    budget: atMost(limit, costing, "costing requests"),
  });
  return [
    requests("A push to a linked PR, warm", push, 10),
    {
      work: "The same event again",
      measured: `${again.writes} writes, ${again.costing} costing requests`,
      budget: {
        text: "0 writes, ≤ 2 costing requests",
        holds: again.writes === 0 && again.costing <= 2,
      },
    },
    {
      work: "The same payload as a new delivery",
      measured: `${anew.writes} writes, ${anew.costing} costing requests`,
    },
    requests("A push with 32 checks finishing over 5 s", burst, 30),
    requests("A PR event in a repository with no plan, warm", noPlan, 4),
    requests(
      "A first evaluation among 75 workflows, against the shop's",
      { costing: amongMany },
      onShop,
    ),
    requests("An idle hour for a repository with 20 PRs", { costing: await measureIdleHour() }, 10),
    {
      work: "From a command to the check",
      measured: `${trips} round trips`,
      budget: atMost(5, trips, "round trips"),
    },
    {
      work: "25 linked PRs with 32 checks each, pushed at once",
      measured: `${stacked.costing} costing requests`,
    },
  ];
}
