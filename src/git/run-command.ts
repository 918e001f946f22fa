import { type ChildProcess, spawn } from "node:child_process";
import type { CommandResult, RunCommand } from "../gates/types.js";
import type { LogReader } from "../test-results/log.js";

interface RunnerOptions {
  cwd: string;
  timeoutSeconds: number;
  env: Record<string, string | undefined>;
}

/** The end of the output is where tools say what failed. */
const MAX_OUTPUT_BYTES = 8 * 1024;
/** A process that left the group may hold the pipes open for ever. */
const DRAIN_MS = 500;
const MAX_TIMER_MS = 2 ** 31 - 1;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs gate commands in a shell, each with a time-out, and leaves nothing of them running. */
export function commandRunner(options: RunnerOptions): RunCommand {
  return async (command) => {
    const { createLogReader } = await import("../test-results/log.js");
    return runCommand(command, options, createLogReader());
  };
}

function runCommand(
  command: string,
  options: RunnerOptions,
  log: LogReader,
): Promise<CommandResult> {
  const child = startShell(command, options);
  const readOutput = keepEndOfOutput(child);
  feedOutput(child, log);
  const stopForwarding = forwardSignals(child);

  let timedOut = false;
  const timeoutMs = Math.min(options.timeoutSeconds * 1000, MAX_TIMER_MS);
  const timer = setTimeout(() => {
    timedOut = true;
    killGroup(child);
  }, timeoutMs);

  child.on("exit", () => {
    clearTimeout(timer);
    killGroup(child);
    setTimeout(closePipes, DRAIN_MS, child).unref();
  });

  return new Promise((resolve) => {
    const finish = (result: string): void => {
      clearTimeout(timer);
      stopForwarding();
      resolve({ ok: result === "success", result, output: readOutput(), tests: log.results() });
    };
    child.on("error", (error) => finish(`could not start: ${error.message}`));
    child.on("close", (code, signal) => {
      if (timedOut) finish(`timed out after ${options.timeoutSeconds} s`);
      else finish(describeExit(code, signal));
    });
  });
}

function startShell(command: string, { cwd, env }: RunnerOptions): ChildProcess {
  const posix = process.platform !== "win32";
  const script = posix ? `set -e\n${command}` : command;
  return spawn(script, {
    cwd,
    env,
    shell: true,
    detached: posix,
    stdio: ["ignore", "pipe", "pipe"],
  });
}

function feedOutput({ stdout, stderr }: ChildProcess, log: LogReader): void {
  for (const stream of [stdout, stderr]) {
    const lines = log.open();
    stream?.on("data", lines.write).on("end", lines.end);
  }
}

/** Returns a function that reads what has been kept so far. */
function keepEndOfOutput(child: ChildProcess): () => string {
  let output = Buffer.alloc(0);
  const keep = (chunk: Buffer): void => {
    output = Buffer.concat([output, chunk]).subarray(-MAX_OUTPUT_BYTES);
  };
  child.stdout?.on("data", keep);
  child.stderr?.on("data", keep);
  return () => output.toString();
}

/**
 * The command has a process group of its own, so Ctrl-C does not reach it. Returns a function that
 * stops the forwarding.
 */
function forwardSignals(child: ChildProcess): () => void {
  const forward = (signal: NodeJS.Signals): void => {
    killGroup(child);
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, forward);
  return () => {
    for (const signal of SIGNALS) process.off(signal, forward);
  };
}

function closePipes(child: ChildProcess): void {
  child.stdout?.destroy();
  child.stderr?.destroy();
}

function describeExit(code: number | null, signal: NodeJS.Signals | null): string {
  if (code === 0) return "success";
  if (signal) return `ended by ${signal}`;
  return `exit code ${code}`;
}

function killGroup({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (process.platform === "win32") {
      spawn("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore" });
    } else process.kill(-pid, "SIGKILL");
  } catch {
    // The whole group has ended already.
  }
}
