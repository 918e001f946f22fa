import { anyOf, either, literal } from "../../text/regex.js";
import { PROGRAM, PROGRAM_NEEDING_ARGUMENTS } from "../../tools/programs.js";
import { TOOLS } from "../../tools/registry.js";

const CHANGE_OF_FOLDER = String.raw`\(?cd \S+ (?:&&|;) `;
const VARIABLE = String.raw`[A-Z_][A-Z\d_]*=\S* `;
const SCRIPT = either(
  String.raw`\./[\w./-]+`,
  String.raw`(?:[\w.-]+/)*(?:bin|scripts)/[\w-]+(?:\.sh)?`,
  String.raw`[\w./-]+\.sh(?= )`,
);
const COMMAND = new RegExp(
  `^(?:${CHANGE_OF_FOLDER})?(?:${VARIABLE})*${either(PROGRAM, SCRIPT)}(?: |$)`,
);
/** A folder, or a file that is no script. */
const PATH = String.raw`\./\S*(?:/|\.(?!sh$|py$)\w+)`;
const ONLY_A_NAME = new RegExp(`^${either(PROGRAM_NEEDING_ARGUMENTS, PATH)}$`);

const LAUNCHER = either("run|npm|pnpm|yarn|bun|make|just|next|vite|task");
const SERVER_SCRIPT = either("dev|start|serve|preview|watch|storybook");
const NEVER_ENDS = new RegExp(
  either(
    String.raw`\b${LAUNCHER} ${SERVER_SCRIPT}(?![\w-]|:(?:test|check))`,
    String.raw`--watch(?![\w=])`,
    String.raw`\b(?:runserver|uvicorn)\b`,
    String.raw`compose (?:-f \S+ )?up\b`,
    "^(?:flutter|dotnet|make) run(?: |$)",
  ),
);

const CHORE = either(
  String.raw`cd \S+$`,
  String.raw`(?:export|source|\.|set|echo|mkdir|cp|rm|sleep) `,
  "git (?!diff --)",
);
const INSTALLS = either(
  "npm ci|go get|go mod (?:download|init)",
  String.raw`(?!\S*mvnw? )\S+ (?:install|i|add|sync)`,
);
const PREPARES = new RegExp(String.raw`^${CHORE}|^(?:cd \S+ && )?${INSTALLS}(?: [^&]*)?$`);

/** Not Go's `./...`, Bazel's `//...` or git's `main...`. */
const ELLIPSIS = /(?:^|[ +=])(?:\.\.\.|…)(?: |$)/;
/** `<name>`, `[file name]` or an ellipsis. */
const PLACEHOLDER = anyOf([/<[\w -]+>|\[(?:[a-z]+[ _-])+[a-z]+\]/, ELLIPSIS]);
const SHELL_WORDS = /^[a-z][a-z\d_-]*(?:$| (?![=:(<{]))/;

/** Not a tool such as `black`, which rewrites files unless it is told to check them. */
const CHECKING_TOOLS = TOOLS.filter(({ needs }) => !needs).map(({ name }) => literal(name));
/** The registry knows Gradle and Maven by their own names, and plans by their wrappers'. */
const WRAPPER = /\.\/(?<tool>gradle|mvn)w /g;
const CHECKS_SOMETHING = new RegExp(
  either(
    String.raw`\btest|spec\b|vet\b|\bci$`,
    "lint|check|build|fmt|format|validate|verify|analy[sz]e|e2e",
    String.raw`\bctest`,
    ...CHECKING_TOOLS,
  ),
);

/** Such a command does work, although it has the name of a check. */
const REWRITES_FILES = anyOf([
  /[ :]-{0,2}(?:fix|write|update[\w-]*)(?: |$)/,
  /[ :](?:fmt|format)(?: |$)(?!.*(?:check|verify|dry-run))/,
]);
const FLAG_OF_A_CHECK = /^--(?:check|test)$/;
const NO_PART_OF_THE_NAME = /^["'-]|=/;
const WORDS_IN_A_NAME = 4;

export function looksLikeCommand(code: string): boolean {
  return COMMAND.test(code) && !ONLY_A_NAME.test(code);
}

/** A command that ends by itself with a verdict, unlike a server, an installation or a template. */
export function isVerifying(code: string): boolean {
  return looksLikeCommand(code) && runsToAnEnd(code) && !PREPARES.test(code);
}

/** It has the shape of such a command, though its program may be one that we do not know. */
export function mayBeCommand(code: string): boolean {
  return SHELL_WORDS.test(code) && runsToAnEnd(code);
}

export function onlyPrepares(code: string): boolean {
  return PREPARES.test(code) || NEVER_ENDS.test(code) || code.startsWith("/");
}

/** The command names a check, unlike one that does work, such as a migration. */
export function checksSomething(command: string): boolean {
  return CHECKS_SOMETHING.test(command.replace(WRAPPER, "$<tool> "));
}

/**
 * Stricter, for a command that no heading vouches for. Its own name must be a check's, so not
 * `cli list --format json`, and it must change no file.
 */
export function onlyChecks(command: string): boolean {
  return !REWRITES_FILES.test(command) && command.split(" && ").some(isNamedAsCheck);
}

function isNamedAsCheck(command: string): boolean {
  const words = command.toLowerCase().replaceAll("_", "-").split(" ");
  const name = words.filter((word) => !NO_PART_OF_THE_NAME.test(word)).slice(0, WORDS_IN_A_NAME);
  return checksSomething(name.join(" ")) || words.some((word) => FLAG_OF_A_CHECK.test(word));
}

/** One line that runs them all. A `cd` goes in a subshell, so that it moves no later command. */
export function joinCommands(commands: string[]): string {
  const isolated = commands.map((command, index) => {
    const movesLaterOnes = command.startsWith("cd ") && index < commands.length - 1;
    return movesLaterOnes ? `(${command})` : command;
  });
  return isolated.join(" && ");
}

function runsToAnEnd(code: string): boolean {
  return !NEVER_ENDS.test(code) && !PLACEHOLDER.test(code);
}
