#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { VERSION } from "../package-root.js";
import { EXIT, showError } from "./output.js";
import { compileExpressionsOnce } from "./v8-settings.js";

// Before the compile cache is turned on, since its entries hold only under the same settings.
compileExpressionsOnce();

// From Node 22.8, this spares later runs the compiling of each command that is imported below.
const nodeModule: { enableCompileCache?(): unknown } = process.getBuiltinModule(
  "node:module",
) as object;
nodeModule.enableCompileCache?.();

/** Loads a command only when it runs, so that `check` does not pay for the server's imports. */
function lazy<Args extends unknown[]>(
  load: () => Promise<{ run(...args: Args): Promise<number> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    const command = await load();
    process.exitCode = await command.run(...args);
  };
}

const JSON_FLAG = ["--json", "print JSON"] as const;
const ALL_FLAG = ["--all", "show everything, however long"] as const;
const PLAN_FLAG = ["--plan <path>", "the plan to use, when there are several"] as const;
const BASE_FLAG = ["--base <ref>", "what to compare against (default: the target branch)"] as const;
const HEAD_FLAG = ["--head <ref>", "what to judge (default: the working tree)"] as const;
const RUN_FLAG = ["--run", "run the gates' commands here"] as const;
const TIMEOUT_FLAG = [
  "--timeout <seconds>",
  "how long each command may take with --run",
  "600",
] as const;

const HELP_FOOTER = `
Start in a repository that has a plan:
  phase-gate status               the plans, and how far each phase is
  phase-gate check                which of this branch's ticks are true
  phase-gate check --base HEAD~1  the same for the last commit
  phase-gate init --dry-run       what it takes to check pull requests

Exit codes: 0 pass or unlinked, 1 fail, 2 bad input or error, 3 pending.`;

const program = new Command("phase-gate")
  .description("Checks the ticks in a Markdown plan against the code and CI.")
  .version(VERSION)
  .addHelpText("after", HELP_FOOTER)
  .showHelpAfterError("Add --help for the usage.")
  .exitOverride();

program
  .command("check [phase] [tasks...]")
  .description("check the ticks of the working tree, a range or a pull request")
  .option(...BASE_FLAG)
  .option(...HEAD_FLAG)
  .option(...PLAN_FLAG)
  .option(...RUN_FLAG)
  .option(...TIMEOUT_FLAG)
  .option("--pr <owner/repo#n>", "read a pull request from GitHub, and write nothing")
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/check.js")));

program
  .command("review")
  .description("review the code quality of a change; needs no plan")
  .option(...BASE_FLAG)
  .option(...HEAD_FLAG)
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/review.js")));

program
  .command("plan [files...]")
  .description("show what phase-gate reads in a plan")
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/plan.js")));

program
  .command("lint [files...]")
  .description("find mistakes in plans")
  .option(...ALL_FLAG)
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/lint.js")));

program
  .command("status [files...]")
  .description("show every phase's progress and blockers")
  .option(...PLAN_FLAG)
  .option(...ALL_FLAG)
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/status.js")));

program
  .command("next [files...]")
  .description("show what is ready, and what can run side by side")
  .option(...PLAN_FLAG)
  .option(...ALL_FLAG)
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/next.js")));

program
  .command("brief [phase] [tasks...]")
  .description("write a self-contained hand-off for a person or an agent")
  .option(...PLAN_FLAG)
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/brief.js")));

program
  .command("new <phase> <title>")
  .description("add the next phase in the plan's own format")
  .option(...PLAN_FLAG)
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/new.js")));

program
  .command("audit [files...]")
  .description("show each tick's proof, and what the code lacks")
  .option(...PLAN_FLAG)
  .option(...ALL_FLAG)
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/audit.js")));

program
  .command("init")
  .description("write the GitHub Action's workflow, and show which gates CI will prove")
  .option("--uses <owner/repo@ref>", "where the Action is published")
  .option("--agents", "also add Claude Code's stop hook, and instructions to AGENTS.md")
  .option("--dry-run", "show what would be done, and write nothing")
  .option("--all", "list each gate, however many there are")
  .option(...JSON_FLAG)
  .action(lazy(() => import("./commands/init.js")));

program
  .command("hook")
  .description("answer a coding agent's hook")
  .command("stop")
  .description("read a stop event on standard input, and send the agent back if its ticks fail")
  .option(...BASE_FLAG)
  .option(...RUN_FLAG)
  .option(...TIMEOUT_FLAG)
  .exitOverride((error) => {
    // An agent takes exit code 2 as an order to go on, so a mistyped flag would never let it stop.
    error.exitCode = 0;
    throw error;
  })
  .action(lazy(() => import("./commands/hook-stop.js")));

program
  .command("serve")
  .description("run the GitHub App")
  .action(lazy(() => import("./commands/serve.js")));

// A reader such as `head` may close the pipe early, which is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own message. It also throws after `--help` and `--version`.
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.pass : EXIT.error;
    return;
  }
  showError(error);
  process.exitCode = EXIT.error;
});
