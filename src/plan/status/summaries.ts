import { groupBy } from "../group-by.js";
import { canonicalId } from "../identity.js";
import { bareText } from "../markdown/inline.js";
import type { Cell } from "../markdown/tables.js";
import type { Block } from "../outline.js";
import { phasesNamedIn } from "../phases/dependencies.js";
import { phaseName, titleText } from "../phases/names.js";
import { sharesTitle } from "../phases/repeats.js";
import { topicOf } from "../vocabulary.js";
import { cellMark, type Mark, titleMarks } from "./marks.js";

/** A row of an overview table, or an entry in a list of phases. */
export interface Summary {
  block: Block;
  id: string;
  title: string;
  /** It says "Phase". A plain number may count anything, so then the titles must agree too. */
  certain: boolean;
  marks: Mark[];
  dependsOn: string[];
}

const NAMES_PHASES =
  /^(?:phases?|fase|stage|etapa|milestone|sprint|unit|story|этап|фаза|阶段|フェーズ)(?: ?(?:#|id|no\.?))?$/;
const NAMES_ANYTHING = /^(?:#|id|no\.?|task|step)$/;
const CELL_KINDS: [Mark["kind"], RegExp][] = [
  ["gate", /^gate$/],
  ["count", /^(?:plans|tasks)(?: complete| done)?$/],
  ["date", /^(?:completed|completed on|date completed)$/],
  ["commit", /^commit$/],
];

export function findSummaries(path: string, blocks: Block[]): Summary[] {
  return blocks.flatMap(
    (block) => (block.cells ? rowSummary(path, block, block.cells) : entrySummary(path, block)) ?? [],
  );
}

/** Looks up the summaries of a phase. Where an id is used more than once, its title must tell which is meant. */
export function summaryIndex(summaries: Summary[]): (phase: { id: string; title: string }) => Summary[] {
  const byId = groupBy(summaries, ({ id }) => canonicalId(id));
  return ({ id, title }) => {
    const found = byId.get(canonicalId(id.slice(id.indexOf("/") + 1))) ?? [];
    const titled = found.filter((summary) => summary.title !== "" && sharesTitle(summary.title, title));
    if (id.includes("/")) return titled;
    const perList = groupBy(found, ({ block }) => block.parent);
    return found.filter(
      (summary) => titled.includes(summary) || (summary.certain && perList.get(summary.block.parent)?.length === 1),
    );
  };
}

/** The row's marks, whichever phase it is about. */
export function rowMarks(path: string, { cells = [], line }: Block): Mark[] {
  return cells.flatMap((cell) => {
    const kind =
      topicOf(cell.header) === "status" ? "status" : CELL_KINDS.find(([, header]) => header.test(cell.header))?.[0];
    return kind ? cellMark(kind, path, line, cell) : [];
  });
}

function rowSummary(path: string, block: Block, cells: Cell[]): Summary | undefined {
  const at = cells.slice(0, 2).findIndex(({ header }) => NAMES_PHASES.test(header));
  const cell = cells[Math.max(at, 0)];
  if (!cell) return undefined;
  const text = bareText(cell.text);
  const worded = phaseName(text);
  const name =
    at >= 0 || NAMES_ANYTHING.test(cell.header)
      ? (phaseName(`Phase ${text}`) ?? worded)
      : worded?.series === "phase" && worded;
  if (!name || /^\S*\d ?[–-] ?\d/.test(text.replace(/^\p{L}+ /u, ""))) return undefined;

  const depends = cells.find(({ header }) => topicOf(header) === "depends");
  const title = name.title || titleText(cells[Math.max(at, 0) + 1]?.text ?? "");
  const certain = at >= 0 || worded?.series === "phase";
  return {
    block,
    id: name.id,
    title,
    certain,
    marks: rowMarks(path, block),
    dependsOn: phasesNamedIn(depends?.text ?? ""),
  };
}

function entrySummary(path: string, block: Block): Summary | undefined {
  const name = block.kind === "item" ? phaseName(block.text) : undefined;
  if (!name || name.trailing || name.series === "number") return undefined;
  const marks = titleMarks(path, block);
  const certain =
    name.series === "phase" && (name.title === "" || /^\W*\S+ \S*(?::|\.| [—–-])/.test(bareText(block.text)));
  return marks.length > 0 ? { block, id: name.id, title: name.title, certain, marks, dependsOn: [] } : undefined;
}
