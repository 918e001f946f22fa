import type { Env } from "./call.js";

const COSMETIC = /^(CI|TERM|TZ|LANG|LC_\w+|\w*COLORS?|RUST_(BACKTRACE|LOG)|PYTHON(UNBUFFERED|DONTWRITEBYTECODE))$/;
const CONNECTION =
  /(^|_)(URL|URI|DSN|HOST|PORT|USER(NAME)?|PASS(WORD)?|KEY|TOKEN|SECRET|ID|DB|DATABASE|REGION|ENDPOINT|EMAIL)$|^PG[A-Z]+$/;
const TOOLING =
  /(^|_)(ENV|ENVIRONMENT|HOME|VERSION|CACHE|CACHE_DIR|LOG_LEVEL)$|TELEMETRY|_DOWNLOAD$|^(PYTHONPATH|CGO_ENABLED|DISPLAY|HUSKY|SKIP_ENV_VALIDATION|CARGO_INCREMENTAL)$|^(NEXT_PUBLIC|VITE)_/;
/** Variables that pass flags on, with the values that leave the run whole. */
const HARMLESS_FLAGS: Record<string, RegExp> = {
  NODE_OPTIONS: /^(\s*--(max[-_]old[-_]space[-_]size=\d+|experimental-vm-modules|enable-source-maps|no-warnings))+$/,
  RUSTFLAGS: /^-D ?warnings$/,
  RUSTDOCFLAGS: /^-D ?warnings$/,
  GOFLAGS: /^-(mod|buildvcs)=\w+$/,
};
const SELECTS =
  /SKIP|ONLY|FILTER|GREP|SHARD|EXCLUDE|IGNORE|DISABLE|FAST|QUICK|SLOW|SMOKE|SHORT|SUBSET|SUITE|PATTERN|DRY_?RUN|TEST|SPEC|(OPTS|OPTIONS|FLAGS|ARGS|TAGS|PKGS?|PACKAGES?)$|^(NPM_CONFIG_|BASH_ENV$|TOXENV$)/i;

function isHarmless(name: string, value: string): boolean {
  return HARMLESS_FLAGS[name]?.test(value) || [COSMETIC, CONNECTION, TOOLING].some((known) => known.test(name));
}

/**
 * Keeps the variables of a job or workflow whose names suggest that they choose what runs. Most are there for
 * other steps, unlike a variable set on the command or its step, which counts unless it is known to be harmless.
 */
export function ambientEnv(env: Env): Env {
  return Object.fromEntries(
    Object.entries(env).filter(([name, value]) => SELECTS.test(name) && !isHarmless(name, value)),
  );
}

/** The first variable that may make the actual run differ from the wanted one. */
export function differingVariable(wanted: Env, actual: Env): string | undefined {
  const lacking = Object.keys(wanted).find((name) => !COSMETIC.test(name) && wanted[name] !== actual[name]);
  return lacking ?? Object.entries(actual).find(([name, value]) => !(name in wanted || isHarmless(name, value)))?.[0];
}
