import { createForge, type Forge } from "./forge.js";
import { createHost } from "./host.js";
import { createLedger, type Ledger } from "./ledger.js";
import { createOracle } from "./oracle.js";
import { createPeople } from "./people.js";
import { isArchived, render } from "./plans.js";
import { createProcess } from "./process.js";
import { createRandom } from "./random.js";
import type { Counts } from "./results.js";

const ACTIONS = 22;
const MAX_STEPS = 5000;
const MAX_ROUNDS = 5;

/** Plays one history, and returns what went wrong in it. */
export async function playHistory(seed: number) {
  const random = createRandom(seed);
  const story: string[] = [];
  const events: Counts = {};
  const tell = (line: string) => void story.push(line);
  function note(kind: string, detail = "") {
    events[kind] = (events[kind] ?? 0) + 1;
    tell(`${kind} ${detail}`);
  }

  const forge: Forge = createForge({
    onMain: (before, after) => oracle.onMain(before, after),
    onVerdict(sha, { state }) {
      if (state === "pass") oracle.onGreenCheck(sha);
    },
  });
  const ledger = createLedger(forge);
  const oracle = createOracle(forge, ledger);
  const people = createPeople({ forge, ledger, random, note });
  const isProtected = random.chance(0.3);
  const app = createProcess(forge, random, createHost(forge, isProtected), tell);
  tell(`main is ${isProtected ? "protected" : "open"}`);

  app.weather.faults = random.pick([0, 0.01, 0.03, 0.06])!;
  for (let action = 0; action < ACTIONS; action += 1) {
    forge.wait(10);
    people.act();
    let steps = random.pick([0, 0, 3, 12, 40, 150])!;
    for (; steps > 0 && (await app.step()); steps -= 1) {
      if (random.chance(app.weather.faults / 4)) app.restart();
    }
  }

  async function settle() {
    forge.wait(10);
    let steps = 0;
    while (steps < MAX_STEPS && (await app.step())) steps += 1;
    if (steps === MAX_STEPS) oracle.faults.push("the App keeps answering its own events");
    forge.wait(10);
  }

  app.weather.faults = 0;
  tell("the faults stop");
  people.finishCi();
  await settle();
  app.sweep();
  await settle();
  oracle.app.hasCaughtUp = true;
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    const told = story.length;
    for (const each of ledger.stories.filter(({ merged }) => merged)) people.attend(each);
    await settle();
    people.mergeTickPull();
    await settle();
    if (story.length === told) break;
  }

  const counts: Counts = { ...app.counts, ...oracle.conclude() };
  const crashes = app.crashes.map((error) => `the engine threw ${(error as Error).stack}`);
  const faults = [...new Set([...oracle.faults, ...checkComments(forge, ledger), ...crashes])];
  if (faults.length > 0) story.push(...describeEnd(forge));
  return { faults, story, counts, events };
}

function checkComments({ comments, store }: Forge, { stories }: Ledger): string[] {
  const hasLivePlans = !Object.values(store.tip("main").plans).some(isArchived);
  const faults: string[] = [];
  for (const { pull, stated } of stories) {
    const own = comments.filter(({ issue, author }) => issue === pull.number && author.self);
    const isLinked = hasLivePlans && stated.length > 0 && pull.state === "open";
    if (own.length > 1 || (own.length === 0 && isLinked)) {
      faults.push(`#${pull.number} has ${own.length} comments`);
    }
    if (own[0]?.body.includes("A person closed")) {
      faults.push(`#${pull.number} blames a person for our own close`);
    }
  }
  return faults;
}

/** The App's comments without their receipts, and the plans on main. */
function describeEnd({ comments, store }: Forge): string[] {
  const own = comments.filter(({ author }) => author.self);
  const shown = own.map(({ issue, body }) => `On #${issue}: ${body.replace(/<!--.*?-->/gs, "")}`);
  return [...shown, ...Object.values(store.tip("main").plans).map(render)];
}
