import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { crowdedFiles, SAMPLE_PLAN } from "./crowded-repository.js";
import { atMost, percentile, type Row } from "./row.js";

const RUNS = 5;
const CLI = resolve("dist/cli.js");
const GREP = ["grep", "-c", "-F", "[ ]", "HEAD", "--", "*.md"];
/** The exit codes for pass, fail and pending. */
const VERDICTS = [0, 1, 3];
const REPORT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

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
  return run(cwd, process.execPath, ["--import", REPORT_PEAK, CLI, ...args], VERDICTS);
}

function medianMs(once: () => Run): number {
  const times = Array.from({ length: RUNS }, () => once().ms);
  return percentile(times, 0.5);
}

/** The shop with more files, packed as a clone would be. */
function createRepository(root: string, files: Iterable<[string, string]>): string {
  cpSync("test/fixtures/shop", root, { recursive: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const settings = [
    "-c",
    "user.name=bench",
    "-c",
    "user.email=bench@example.com",
    "-c",
    "gc.auto=0",
  ];
  const steps = ["init -qb main", "add -A", "commit -qm Start", "repack -adq"];
  for (const step of steps) run(root, "git", [...settings, ...step.split(" ")]);
  return root;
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
    const crowded = createRepository(join(scratch, "crowded"), crowdedFiles());
    const shop = createRepository(join(scratch, "shop"), [SAMPLE_PLAN]);
    const grep: [string, number] = ["`git grep`", medianMs(() => run(crowded, "git", GREP))];
    const cold = cli(crowded, "status");
    const againMs = medianMs(() => cli(crowded, "status"));
    const peakMb = Math.max(...cold.stderr.trim().split("\n").map(Number)) / 1024;

    const withPlan = (...command: string[]): Row => {
      const timeIn = (cwd: string) => medianMs(() => cli(cwd, ...command, SAMPLE_PLAN[0]));
      const work = `\`${command.join(" ")} FILE\` there`;
      return timesRow(work, timeIn(crowded), ["the shop with that plan", timeIn(shop)], 2);
    };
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
      withPlan("status", "--plan"),
      withPlan("next", "--plan"),
      withPlan("brief", "2", "--plan"),
      withPlan("plan"),
      withPlan("lint"),
      withPlan("audit", "--plan"),
      withPlan("check", "2", "--plan"),
    ];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
