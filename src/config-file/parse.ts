import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { DEFAULT_CONFIG, DEFAULT_EXEMPT_AUTHORS } from "../config/defaults.js";
import type { Approvals, Config, GateMapping, SeveritySetting } from "../config/types.js";
import { InputError, messageOf } from "../errors.js";
import { exceedsYamlLimits, YAML_LIMITS } from "../files/yaml-limits.js";
import { explain } from "./mistakes.js";
import { type ConfigFile, configSchema } from "./schema.js";
import { findStrayFence, tidyYaml } from "./tidy.js";

interface CommitStyle {
  severity?: SeveritySetting;
  pattern?: string;
}

/** What one file sets. `name` is what an error calls it. */
export function parseConfigFile(text: string, name: string): ConfigFile {
  const source = tidyYaml(text);
  if (exceedsYamlLimits(source)) {
    throw new InputError(
      `\`${name}\` has more than ${YAML_LIMITS}.`,
      "Look for a bracket that is never closed, or shorten the list with a glob.",
    );
  }
  const lineCounter = new LineCounter();
  const document = parseDocument(source, { lineCounter, prettyErrors: false });
  const placeAt = (offset: number): string =>
    `\`${name}\`, line ${lineCounter.linePos(offset).line}`;
  const [broken] = document.errors;
  const fenceLine = broken && findStrayFence(source);
  if (fenceLine) {
    throw new InputError(
      `\`${name}\`, line ${fenceLine}: this is a Markdown code fence, and not YAML.`,
      "Keep only the lines between the fences.",
    );
  }
  if (broken) {
    throw new InputError(
      `${placeAt(broken.pos[0])}: this is not valid YAML (${broken.message}).`,
      "Indent with spaces, and quote a value that holds `:` or starts with `*` or `@`.",
    );
  }
  const value = withoutEmptyKeys(plainValue(document, name));
  const parsed = configSchema.safeParse(value);
  if (parsed.success) return parsed.data;
  const { path, problem, fix } = explain(parsed.error, value);
  throw new InputError(`${placeAt(offsetOf(document, path))}: ${problem}`, fix);
}

function plainValue(document: Document, name: string): unknown {
  try {
    return document.toJS() ?? {};
  } catch (error) {
    throw new InputError(
      `\`${name}\` has an alias that cannot be resolved (${messageOf(error)}).`,
      "Quote a value that starts with `*`.",
    );
  }
}

/** A section whose lines are all commented out is null in YAML, and means "the defaults". */
function withoutEmptyKeys(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const kept = Object.entries(value).filter(([key, entry]) => {
    const isEmptySection = entry === null && key in configSchema.shape;
    return !isEmptySection;
  });
  return Object.fromEntries(kept);
}

/** Where the key at `path` stands in the file, or else the nearest of its parents. */
function offsetOf(document: Document, path: PropertyKey[]): number {
  if (path.length === 0) return 0;
  const node = findKeyNode(document, path);
  if (isNode(node) && node.range) return node.range[0];
  return offsetOf(document, path.slice(0, -1));
}

function findKeyNode(document: Document, path: PropertyKey[]): unknown {
  const parent = document.getIn(path.slice(0, -1), true);
  if (!isMap(parent)) return document.getIn(path, true);
  const pair = parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1));
  return pair?.key;
}

export function withDefaults(file: ConfigFile): Config {
  const { "commit-style": commitStyleEntry, ...rules } = file.rules ?? {};
  const commitStyle = readCommitStyle(commitStyleEntry);
  return {
    plans: file.plans === undefined ? undefined : toList(file.plans),
    branch: file.branch,
    requireLink: file.require_link ?? DEFAULT_CONFIG.requireLink,
    exemptAuthors: toLogins(file.exempt_authors ?? DEFAULT_EXEMPT_AUTHORS),
    ticksInPr: file.ticks_in_pr ?? DEFAULT_CONFIG.ticksInPr,
    gates: readGateMappings(file.gates),
    ignoreChecks: toList(file.ignore_checks),
    rules: { ...rules, "commit-style": commitStyle.severity },
    commitPattern: commitStyle.pattern ?? DEFAULT_CONFIG.commitPattern,
    approvals: readApprovals(file.approvals),
    independentReview: file.independent_review ?? DEFAULT_CONFIG.independentReview,
    confirmers: toLogins(file.confirmers),
    afterMerge: {
      requireGreen: file.after_merge?.require_green ?? DEFAULT_CONFIG.afterMerge.requireGreen,
      untickFailed: file.after_merge?.untick_failed ?? DEFAULT_CONFIG.afterMerge.untickFailed,
      skipCi: file.after_merge?.skip_ci ?? DEFAULT_CONFIG.afterMerge.skipCi,
    },
    dashboard: file.dashboard ?? DEFAULT_CONFIG.dashboard,
    reviewers: file.reviewers ?? [],
    dryRun: file.dry_run ?? DEFAULT_CONFIG.dryRun,
  };
}

function readGateMappings(gates: ConfigFile["gates"] = {}): GateMapping[] {
  return Object.entries(gates).map(([gate, value]) => {
    const isShortForm = typeof value === "string" || Array.isArray(value);
    if (isShortForm) return { gate, checks: toList(value), allow: [] };
    const mapping: GateMapping = { gate, checks: toList(value.check), allow: value.allow ?? [] };
    if (value.test !== undefined) mapping.tests = toList(value.test);
    return mapping;
  });
}

/** The rule is off by default, so giving it a pattern also turns it on. */
function readCommitStyle(entry: CommitStyle | SeveritySetting | undefined): CommitStyle {
  if (typeof entry !== "object") return { severity: entry };
  return { severity: entry.severity ?? "warning", pattern: entry.pattern };
}

function readApprovals(entry: ConfigFile["approvals"] = {}): Approvals {
  if (typeof entry === "number") return readApprovals({ count: entry });
  const { count = 0, significant } = entry;
  return {
    count,
    significant: significant && { ...significant, paths: toList(significant.paths) },
  };
}

function toLogins(value: string | string[] | undefined): string[] {
  return toList(value).map((login) => login.replace(/^@/, ""));
}

function toList(value: string | string[] | undefined): string[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}
