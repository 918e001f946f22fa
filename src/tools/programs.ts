import { either, literal } from "../text/regex.js";
import { TOOL_PROGRAMS } from "./registry.js";

/**
 * Programs that start a command but have no row in the registry, because what they check depends
 * on their arguments or settings. CI proves such a command only by running the same one.
 */
const OTHER_PROGRAMS = `
  npm npx pnpm pnpx yarn bunx tsx turbo nx ng
  py uv uvx poetry pipenv pdm hatch tox nox isort bandit alembic mkdocs
  govulncheck rustfmt make just task mise cmake ctest ninja bazel zig nix
  bash sh pwsh shellcheck bats
  mvnw gradlew xcodebuild flutter fvm dart bundle composer brakeman devbox corepack
  docker docker-compose terraform helm buf forge actionlint hadolint yamllint
  openspec grep rg test`
  .trim()
  .split(/\s+/);

/** Alone, these are a tool's name or an ordinary word, and no command. */
const NEED_ARGUMENTS = `
  npm npx pnpm yarn bun deno node tsx next vite astro py uv go cargo
  task bash sh dotnet swift php docker grep rg test bundle rails mix`
  .trim()
  .split(/\s+/);

const PYTHON = String.raw`python[\d.]*`;
const MARKDOWNLINT = String.raw`markdownlint\S*`;
const NAMES = [...TOOL_PROGRAMS, ...OTHER_PROGRAMS].map(literal);

/** The pattern for any program that a plan's command may start with. */
export const PROGRAM = either(...NAMES, PYTHON, MARKDOWNLINT, "git diff");

/** The pattern for the programs that do nothing without arguments. */
export const PROGRAM_NEEDING_ARGUMENTS = either(...NEED_ARGUMENTS, PYTHON);
