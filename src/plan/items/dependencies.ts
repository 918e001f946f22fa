import { groupBy } from "../../group-by.js";
import { anyOf, capture, optional, sequence } from "../../text/regex.js";
import { expandIdRange } from "../id-range.js";
import { canonicalId } from "../identity.js";
import { plainText } from "../markdown/inline.js";
import type { Block } from "../markdown/outline.js";
import { withoutRemarks } from "../phases/references.js";
import type { Item } from "../types.js";
import { TASK_NAME, TASK_NUMBER } from "./ids.js";

const NOT_NEGATED = /(?<!\bnot |\bno |never |longer |n't )/;
const SAYS_DEPENDS = anyOf([
  /depends(?: on)?|blocked ?by/,
  /(?:dependencies|deps)(?=:)/,
  /(?<=\()(?:after|requires|needs)/,
]);
const CLAUSE_START = sequence([NOT_NEGATED, /\b/, SAYS_DEPENDS, /:? ?/], "i");
const CLOSING_FIELD = /(?: [—–-] | )(?:Depends on|Dependencies|Depends|Blocked by): ?[^.]*$/;
const REMARK_ON_DEPENDENCIES = / ?\((?:depends on|blocked by):? [^()]*\)/;
const CLOSING_CLAUSE = anyOf([CLOSING_FIELD, REMARK_ON_DEPENDENCIES], "i");
const ID = anyOf([TASK_NAME, TASK_NUMBER]);
/** `M3-T1` is one name, but `T04-T06` is a range. */
const SAME_PREFIX_TWICE = /\b(?<prefix>[A-Z]+)(?<number>\d+)-(?=\k<prefix>\d)/g;
const JOINER = /,? (?:and|&|\+) |[,;/] ?| /;
const TASK_WORD = /[Tt]asks? ?|[Ss]teps? /;
const RANGE_SIGN = / ?(?:[–-]|\.\.) ?| (?:to|through) /;
const REMARK = / \([^()]*\)/;
/** Sticky, so that the list ends at the first words that are no reference. */
const REFERENCE = sequence(
  [
    optional(JOINER),
    optional(TASK_WORD),
    /#?/,
    capture("first", ID),
    optional(RANGE_SIGN, /#?/, capture("last", ID)),
    /(?!\w)/,
    optional(REMARK),
  ],
  "gy",
);

const COMES_BEFORE = / (?:must (?:be )?(?:completed?|done|finish) before|blocks) /;
const RUNS_AFTER = /(?:can|must) (?:run|start|begin) (?:any ?time |only )?after/;
const NEEDS = anyOf([/depends? on|blocked by|requires?/, RUNS_AFTER]);
const COMES_AFTER = sequence([/ /, NOT_NEGATED, NEEDS, / /]);
const ARROW = / ?(?:→|->) ?/;
const STATES_ORDER = sequence([/^(?<earlier>.{1,80}?)/, COMES_BEFORE, /(?<later>.+)/]);
const STATES_NEED = sequence([/^(?<later>.{1,80}?)/, COMES_AFTER, /(?<earlier>.+)/]);
/** A bare "2 depends on 1" may be about phases. */
const CALLS_IT_A_TASK = /^(?:#|[Tt]asks? )/;
const CHAIN_LABEL = /^[^:→>]{1,60}: /;
const ONE_TASK_NAME = sequence([/^/, TASK_NAME, /\.?$/]);
const BETWEEN_NAMES = / ?[,+] ?/;

interface Order {
  earlier: string;
  later: string;
}

/** The task ids that an item says it depends on, in its own sentence or in a field under it. */
export function readWrittenDependencies(text: string, under: Block[]): string[] {
  const fields = under.filter(({ topic }) => topic === "depends");
  // A field's name may be in any language.
  const sentences = fields.map((field) => plainText(field.text).replace(/^[^:]*:/, "depends:"));
  return [text, ...sentences].flatMap(readReferences);
}

/** Adds what a closing list says: "T001 must complete before T002-T003", "#4 depends on #2". */
export function addStatedOrder(items: Item[], statements: string[]): void {
  if (statements.length === 0) return;
  const tasks = items.filter(({ role }) => role !== "gate");
  const byId = groupBy(tasks, ({ id }) => canonicalId(id));
  for (const { earlier, later } of statements.flatMap(readOrders)) {
    const needed = readTaskList(earlier);
    for (const id of readTaskList(later)) {
      const [task, another] = byId.get(canonicalId(id)) ?? [];
      if (!task || another || !(task.named || CALLS_IT_A_TASK.test(later))) continue;
      task.dependsOn = task.dependsOn.concat(needed);
    }
  }
}

function readOrders(statement: string): Order[] {
  const chain = readChain(statement);
  if (chain.length > 0) return chain;
  const stated = STATES_ORDER.exec(statement) ?? STATES_NEED.exec(statement);
  const { earlier = "", later = "" } = stated?.groups ?? {};
  return [{ earlier, later }];
}

/** "T001 → T002 → T003", perhaps after a label. An arrow in a remark is about something else. */
function readChain(statement: string): Order[] {
  const links = withoutRemarks(statement).replace(CHAIN_LABEL, "").split(ARROW);
  const names = links.flatMap((link) => link.trim().split(BETWEEN_NAMES));
  if (!names.every((name) => ONE_TASK_NAME.test(name))) return [];
  return links.slice(1).map((later, index) => ({ earlier: links[index] ?? "", later }));
}

export function withoutDependencies(text: string): string {
  return text.replace(CLOSING_CLAUSE, "") || text;
}

/**
 * Spells each dependency as the task itself does, and drops what cannot be a task of this plan, as
 * in "depends on ES2022". `B9` in a plan of `B1` and `B2` stays, as the mistake that it is.
 */
export function resolveDependencies(items: Item[]): void {
  const tasks = items.filter(({ role }) => role !== "gate");
  const spellings = new Map(tasks.map(({ id }) => [canonicalId(id), id]));
  const prefixes = new Set(items.filter(({ named }) => named).map(({ id }) => prefixOf(id)));
  for (const item of items) {
    const resolved = new Set<string>();
    for (const id of item.dependsOn) {
      const spelling = spellings.get(canonicalId(id));
      if (spelling !== undefined) resolved.add(spelling);
      else if (prefixes.has(prefixOf(id))) resolved.add(id);
    }
    item.dependsOn = Array.from(resolved);
  }
}

function readReferences(sentence: string): string[] {
  const clause = CLAUSE_START.exec(sentence);
  if (!clause) return [];
  return readTaskList(sentence.slice(clause.index + clause[0].length));
}

/** Reads the "T1, T4-T6" that a text starts with. */
export function readTaskList(text: string): string[] {
  const list = text.replaceAll("`", "").replace(SAME_PREFIX_TWICE, "$<prefix>$<number>–");

  const ids: string[] = [];
  for (const reference of list.matchAll(REFERENCE)) {
    const { first = "", last } = reference.groups ?? {};
    if (last) ids.push(...expandIdRange(first, last));
    else ids.push(first);
  }
  return ids;
}

function prefixOf(id: string): string {
  return canonicalId(id).replace(/\d.*/, "");
}
