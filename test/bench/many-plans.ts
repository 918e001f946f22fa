import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { crowdedHistory, type File, importStream, WORKED_PLAN } from "./crowded-history.js";
import { SAMPLE_PLAN } from "./crowded-repository.js";
import { atMost, percentile, type Row } from "./row.js";

const RUNS = 5;
const CLI = resolve("dist/cli.js");
const GREP = ["grep", "-c", "-F", "[ ]", "HEAD", "--", "*.md"];
const HISTORY_COMMANDS = ["audit --plan", "check 2 --plan"];
const ONE_PLAN_COMMANDS = [
  "status --plan",
  "next --plan",
  "brief 2 --plan",
  "plan",
  "lint",
  ...HISTORY_COMMANDS,
];
/** The exit codes for pass, fail and pending. */
const VERDICTS = [0, 1, 3];
const REPORT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

type CacheState = "empty" | "kept";

interface Run {
  ms: number;
  lines: number;
  stderr: string;
}

function run(cwd: string, file: string, args: string[], exitCodes = [0]): Run {
  const env = { PATH: process.env.PATH, XDG_CACHE_HOME: `${cwd}-cache` };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(file, args, { cwd, env, encoding: "utf8" });
  if (status === null || !exitCodes.includes(status)) {
    throw new Error(`${file} ${args.join(" ")} exited with ${status}: ${stderr}`);
  }
  return { ms: performance.now() - start, lines: stdout.split("\n").length - 1, stderr };
}

function cli(cwd: string, ...args: string[]): Run {
  return run(cwd, process.execPath, [CLI, ...args], VERDICTS);
}

function medianMs(once: () => Run): number {
  const times = Array.from({ length: RUNS }, () => once().ms);
  return percentile(times, 0.5);
}

/** The shop with more commits, which are packed as in a clone. */
function createRepository(root: string, commits: Buffer): string {
  cpSync("test/fixtures/shop", root, { recursive: true });
  const settings = ["user.name=bench", "user.email=bench@example.com", "gc.auto=0"];
  const git = (step: string, input?: Buffer) => {
    const args = [...settings.flatMap((setting) => ["-c", setting]), ...step.split(" ")];
    execFileSync("git", args, { cwd: root, input, env: { PATH: process.env.PATH } });
  };
  for (const step of ["init -qb main", "add -A", "commit -qm Start"]) git(step);
  git("fast-import --quiet", commits);
  git("reset -q --hard");
  return root;
}

/** Takes turns between the two, so that a busy machine slows both alike. */
function compareWithShop(crowded: string, shop: string, args: string[], cache: CacheState): Row {
  const timeIn = (cwd: string): number => {
    if (cache === "empty") rmSync(`${cwd}-cache`, { recursive: true, force: true });
    return cli(cwd, ...args).ms;
  };
  const pairs = Array.from({ length: RUNS }, () => [timeIn(crowded), timeIn(shop)]);
  const median = (side: number) =>
    percentile(
      pairs.map((pair) => pair[side]!),
      0.5,
    );
  const command = `\`${args.slice(0, -1).join(" ")} FILE\``;
  const plan = args.at(-1) === WORKED_PLAN[0] ? "an old task list" : "a long plan";
  const work = `${command} there, for ${plan}, cache ${cache}`;
  return timesRow(work, median(0), ["the shop with that plan", median(1)], 2);
}

function timesRow(work: string, ms: number, [name, baseMs]: [string, number], limit: number): Row {
  const times = ms / baseMs;
  return {
    work,
    measured: `${times.toFixed(1)} × (${ms.toFixed(0)} ms against ${baseMs.toFixed(0)} ms)`,
    budget: atMost(limit, times, `× ${name}`),
  };
}

export function measureManyPlans(): Row[] {
  const scratch = mkdtempSync(join(tmpdir(), "phase-gate-bench-"));
  try {
    const crowded = createRepository(join(scratch, "crowded"), crowdedHistory());
    const shop = createRepository(
      join(scratch, "shop"),
      importStream([[SAMPLE_PLAN, WORKED_PLAN]]),
    );
    // Git reads a file again and again if it is as new as the index, until the index is rewritten.
    run(crowded, "git", GREP);
    run(crowded, "git", ["update-index", "--refresh", "--force-write-index"]);
    const grep: [string, number] = ["`git grep`", medianMs(() => run(crowded, "git", GREP))];
    // A child's peak memory starts at its parent's, so a small shell stands between the two.
    const status = [process.execPath, "--import", REPORT_PEAK, CLI, "status"];
    const cold = run(crowded, "sh", ["-c", '"$@"; exit $?', "sh", ...status]);
    const againMs = medianMs(() => cli(crowded, "status"));
    const peakMb = Math.max(...cold.stderr.trim().split("\n").map(Number)) / 1024;

    const withPlan = (command: string, [path]: File, cache: CacheState = "empty"): Row =>
      compareWithShop(crowded, shop, [...command.split(" "), path], cache);
    return [
      timesRow("`status` among 2,800 plans, cold", cold.ms, grep, 40),
      timesRow("The same again", againMs, grep, 4),
      {
        work: "Its output",
        measured: `${cold.lines} lines`,
        budget: atMost(60, cold.lines, "lines"),
      },
      {
        work: "Its peak memory, cold",
        measured: `${peakMb.toFixed(0)} MB`,
        budget: atMost(300, peakMb, "MB"),
      },
      ...ONE_PLAN_COMMANDS.map((command) => withPlan(command, SAMPLE_PLAN)),
      withPlan("audit --plan", SAMPLE_PLAN, "kept"),
      ...HISTORY_COMMANDS.flatMap((command) => [
        withPlan(command, WORKED_PLAN),
        withPlan(command, WORKED_PLAN, "kept"),
      ]),
    ];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
