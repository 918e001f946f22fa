import { type FileChange, type PatchLine, patchLines } from "../../../files/diff.js";
import {
  isDocs,
  isFixture,
  isGenerated,
  isSource,
  isTestSupport,
  isVendored,
} from "../../../files/kinds.js";
import { createPathSearch, createRootTest } from "../../../files/path-search.js";
import { nameOf } from "../../../files/paths.js";
import { isArchived, isArchivedAs } from "../../../plan/places.js";
import { codeSpan } from "../../../text/escape.js";
import { either } from "../../../text/regex.js";
import { locateChange } from "../changes.js";
import { declaredFilesOf, planFilesOf } from "../declared.js";
import type { SpecInput, SpecObservation, SpecRule } from "../input.js";

const MIGRATION_FOLDER = either("migrations?", "db/migrate", "alembic/versions");
/** A version number, Alembic's hash, or any SQL file. */
const MIGRATION_NAME = String.raw`(?:V?\d|[\da-f]{12}_|[^/]*\.sql$)`;
const MIGRATION = new RegExp(`(?:^|/)${MIGRATION_FOLDER}/(?:.{0,300}/)?${MIGRATION_NAME}`);
const ROLLBACK_FILE = /[./_](down|rollback)\.\w+$/;
/** Every migration that creates a table drops it again on the way down. */
const ROLLBACK_START = sectionStart("down");
const FORWARD_START = sectionStart("up");
const ASKS_FOR_MIGRATION = /migrat|\b(?:schema|tables?|columns?)\b/i;
const COMMENT = /^\s*(--|#|\/\/|\/?\*)/;

const DROP = String.raw`DROP\s+(?:TABLE|COLUMN|DATABASE|SCHEMA)`;
const TRUNCATE = String.raw`TRUNCATE(?:\s+TABLE|(?=\s+[\w."]+\s*(?:;|CASCADE)))`;
const DELETE_ALL = String.raw`DELETE\s+FROM(?=\s+[\w."]+\s*;)`;
const DESTRUCTIVE = new RegExp(String.raw`\b${either(DROP, TRUNCATE, DELETE_ALL)}`);
const DESTRUCTIVE_IN_ANY_CASE = new RegExp(DESTRUCTIVE, "i");

/** The PR destroys data, changes a migration, or deletes a file that the plan does not name. */
export const riskyChange: SpecRule<"risky-change"> = {
  id: "risky-change",
  defaultSeverity: "warning",
  check,
};

/** What opens one direction of a migration: a tool's comment, a function or a property. */
function sectionStart(direction: "up" | "down"): RegExp {
  const start = either(
    String.raw`\+(?:goose|migrate) ${direction}`,
    `migrate:${direction}`,
    String.raw`\b(?:def|function|func|async|const) ${direction}(?:grade)?\b`,
    String.raw`\b${direction} ?[:=(]`,
  );
  return new RegExp(start, "i");
}

function check(input: SpecInput): SpecObservation[] {
  const planFiles = planFilesOf(input);
  const files = input.diff.files.filter(
    ({ path }) => !planFiles.has(path) && !isVendored(path) && !isFixture(path),
  );
  const written = files.filter(
    ({ status, path }) => status !== "removed" && !isTestSupport(path) && !isDocs(path),
  );
  const databaseRisks = written.flatMap((change) => checkDatabaseRisk(input, change) ?? []);
  return databaseRisks.concat(checkDeletions(input, files));
}

function checkDatabaseRisk(input: SpecInput, change: FileChange): SpecObservation | undefined {
  const { path, status } = change;
  if (ROLLBACK_FILE.test(path)) return undefined;
  const statement = findDestructiveStatement(change);
  if (statement) {
    return {
      path,
      line: statement.line,
      message: `\`${statement.text}\` destroys data.`,
      fix: "Check that the data is backed up or no longer needed.",
    };
  }

  if (!MIGRATION.test(path)) return undefined;
  const name = codeSpan(path);
  if (status === "added") {
    return {
      path,
      aside: claimedTextsOf(input).some((text) => ASKS_FOR_MIGRATION.test(text)),
      series: { subjects: "files", predicate: "are migrations", name },
      message: `${name} is a migration.`,
      fix: "Check that it is safe to deploy and to roll back.",
    };
  }
  return {
    path,
    series: { subjects: "files", predicate: "are migrations that already exist", name },
    message: `${name} is a migration that already exists.`,
    fix: "Where it has already run, it will not run again: add a new one instead.",
  };
}

function findDestructiveStatement(
  change: FileChange,
): Pick<PatchLine, "text" | "line"> | undefined {
  const isSql = change.path.endsWith(".sql") || MIGRATION.test(change.path);
  if (!isSql && !isSource(change.path)) return undefined;
  // In other code only capitals count, so that "drop table rows here" in a string does not.
  const destructive = isSql ? DESTRUCTIVE_IN_ANY_CASE : DESTRUCTIVE;

  let isInRollback = false;
  for (const { kind, text, line } of patchLines(change)) {
    if (kind === "removed") continue;
    if (isInRollback && FORWARD_START.test(text)) isInRollback = false;
    if (isSql && ROLLBACK_START.test(text)) isInRollback = true;
    if (kind !== "added" || isInRollback || COMMENT.test(text)) continue;
    const statement = destructive.exec(text)?.[0];
    if (statement) return { text: statement.toUpperCase().replace(/\s+/, " "), line };
  }
  return undefined;
}

function checkDeletions(input: SpecInput, files: FileChange[]): SpecObservation[] {
  const deleted = files.filter(({ status }) => status === "removed").map(({ path }) => path);
  if (deleted.length === 0) return [];
  const searchDeleted = createPathSearch(deleted, createRootTest(input.target));
  const deletable = input.linkedPhases
    .flatMap((linkedPhase) => declaredFilesOf(input, linkedPhase))
    .filter(({ action, origin }) => action === "delete" || origin === "prose");
  const planned = new Set(deletable.flatMap(({ pattern }) => searchDeleted(pattern)));
  // Git sees no rename in a file that is rewritten on its way to the archive.
  const added = input.diff.files.filter(({ status }) => status === "added").map(({ path }) => path);
  const archived = added.filter(isArchived);
  const isMoved = (path: string): boolean => archived.some((other) => isArchivedAs(path, other));
  const taskTexts = claimedTextsOf(input).join("\n");
  const isExpected = (path: string): boolean =>
    planned.has(path) || isMoved(path) || taskTexts.includes(nameOf(path));
  return deleted.filter((path) => !isExpected(path)).map(describeDeletion);
}

function claimedTextsOf({ linkedPhases }: SpecInput): string[] {
  const claims = linkedPhases.flatMap((linkedPhase) => linkedPhase.claims);
  return claims.flatMap(({ text, details }) => [text, ...details]);
}

function describeDeletion(path: string): SpecObservation {
  return {
    ...locateChange({ path, removed: true }),
    // Nothing that runs can miss a page of prose, or what a build makes again.
    aside: isDocs(path) || isGenerated(path),
    message: `${codeSpan(path)} is deleted, and the plan does not say so.`,
    series: {
      subjects: "files",
      predicate: "are deleted, and the plan does not say so",
      name: codeSpan(path),
    },
    fix: "Check that nothing still needs it.",
  };
}
