import type { PlanLocation } from "../format.js";
import { sameId } from "../identity.js";
import { ancestors, type Block } from "../markdown/outline.js";
import {
  boxesIn,
  type Candidate,
  countBoxes,
  isAmongGates,
  isPlausible,
  seriesOf,
  toCandidates,
} from "./candidates.js";
import { findNamedHeads, kindOfHead, type NamedHead } from "./heads.js";
import {
  findNumberedSubsections,
  findNumberedTasks,
  findUnnumberedPhases,
} from "./implied-series.js";
import { readSureName } from "./names.js";
import { type NumberingStyle, SERIES } from "./numbering.js";

/** One way to divide the plan: its candidates of one kind and one numbering style. */
type Series = Candidate[];
type SeriesFinder = (kind: Block["kind"], style: NumberingStyle) => Series;

/** These words name a phase in a list item too. "Task" and "Step" there are tasks. */
const STYLES_IN_ITEMS: NumberingStyle[] = ["phase", "stage", "milestone", "sprint", "unit"];
const STYLES_IN_LABELS = SERIES.slice(0, SERIES.indexOf("week"));
const WORDLESS_STYLES: NumberingStyle[] = ["code", "number", "version"];
const SCHEDULE = /timeline|schedule|estimat|roll-?out|roll-?back/i;

/** Picks the series that the plan's work is divided by. None means that the plan is one phase. */
export function chooseSeries(blocks: Block[], location: PlanLocation): Series {
  const named = findNamedHeads(blocks);
  const findSeries: SeriesFinder = (kind, style) =>
    toCandidates(blocks, selectHeads(named, kind, style));

  // From the surest way to divide a plan to the least sure.
  const inHeadings = findHeadingSeries(findSeries);
  const options = inHeadings.concat(findListSeries(blocks, findSeries, inHeadings));
  options.push(findNumberedTasks(blocks, findSeries("item", "number"), location));
  if (!inHeadings.some(isCalledPhases)) {
    options.push(...findNumberedSubsections(blocks, selectHeads(named, "heading", "number")));
  }
  options.push(findUnnumberedPhases(blocks));

  const usable = options.filter((series) => series.length > 0 && !leavesWorkOut(series, blocks));
  const chosen = pickHolderOfWork(usable);
  if (chosen) return chosen;

  const lone = findLonePhase(blocks, findSeries);
  return lone ? [lone] : [];
}

function selectHeads(named: NamedHead[], kind: Block["kind"], style: NumberingStyle): NamedHead[] {
  return named.filter((each) => each.name.series === style && kindOfHead(each) === kind);
}

function findHeadingSeries(findSeries: SeriesFinder): Series[] {
  const plausible = SERIES.map((style) => findSeries("heading", style)).filter(isPlausible);
  const worded = plausible.filter((series) => !WORDLESS_STYLES.includes(seriesOf(series)));
  return plausible.filter((series) => {
    if (STYLES_IN_ITEMS.includes(seriesOf(series))) return true;
    // "Week 1" may stand above "Task 1" or below it, and the outer of the two divides the plan.
    return !worded.some((other) => liesWithin(series, other));
  });
}

function findListSeries(blocks: Block[], findSeries: SeriesFinder, inHeadings: Series[]): Series[] {
  const inLabels = STYLES_IN_LABELS.map((style) => findSeries("label", style));
  const inItems = STYLES_IN_ITEMS.map((style) => findSeries("item", style));
  const inItemsWithBoxes = inItems.filter((series) => boxesIn(series) > 0);
  return inLabels
    .concat(inItemsWithBoxes)
    .filter(isPlausible)
    .filter((series) => !summarises(series, inHeadings))
    .filter((series) => seriesOf(series) !== "phase" || !findLonePhase(blocks, findSeries));
}

/** A timeline beside the boxes, or a few later phases at the foot of a to-do list. */
function leavesWorkOut(series: Series, blocks: Block[]): boolean {
  if (seriesOf(series) === "week") return isSchedule(series) && countBoxes(blocks) > 0;
  if (series[0]?.head.kind !== "item" || seriesOf(series) === "number") return false;
  const tasks = blocks.filter((block) => block.box && !isAmongGates(block));
  const outsidePhases = tasks.filter((block) => ![block, ...ancestors(block)].some(namesPhase));
  const held = new Set(series.flatMap(({ body }) => body));
  return outsidePhases.filter((block) => !held.has(block)).length * 2 > tasks.length;
}

function namesPhase({ text }: Block): boolean {
  const series = readSureName(text)?.series;
  return series !== undefined && STYLES_IN_ITEMS.includes(series);
}

/** The first series that holds a fair share of the boxes. A schedule is the last resort. */
function pickHolderOfWork(options: Series[]): Series | undefined {
  let richest: Series = [];
  for (const series of options) {
    if (boxesIn(series) > boxesIn(richest)) richest = series;
  }
  const holders = options.filter((series) => holdsTheWork(series, richest));
  return holders.find((series) => !isSchedule(series)) ?? holders[0];
}

function holdsTheWork(series: Series, richest: Series): boolean {
  const boxes = boxesIn(series);
  if (boxes * 2 >= boxesIn(richest) || boxes >= series.length * 2) return true;
  // Phases stay the phases under milestones or versions, though those may hold more boxes.
  if (seriesOf(series) !== "phase" || annotates(series, richest)) return false;
  // Shipped phases often keep a heading and no boxes, outside the milestone that is under way.
  const withBoxes = series.filter((candidate) => candidate.boxes > 0);
  return liesWithin(series, richest) || (withBoxes.length > 0 && liesWithin(withBoxes, richest));
}

/** "Phase 2 evidence" under "2. Checkout" is a note on that section, which has the boxes. */
function annotates(series: Series, outer: Series): boolean {
  const parents = new Set(series.map(({ head }) => head.parent));
  return seriesOf(outer) === "number" && boxesIn(series) === 0 && parents.size === series.length;
}

/** A list with a box for each phase, where the phases themselves have headings. */
function summarises(series: Series, inHeadings: Series[]): boolean {
  const isBrief = series[0]?.head.kind === "item" || boxesIn(series) <= series.length;
  return isBrief && inHeadings.some((other) => seriesOf(other) === seriesOf(series));
}

/** At least half of the series is nested in the outer one. */
function liesWithin(series: Series, outer: Series): boolean {
  const outerHeads = new Set(outer.map(({ head }) => head));
  const inside = series.filter(({ head }) =>
    ancestors(head).some((above) => outerHeads.has(above)),
  );
  return inside.length * 2 >= series.length;
}

function isCalledPhases(series: Series): boolean {
  return seriesOf(series) === "phase" && !isSchedule(series);
}

function isSchedule(series: Series): boolean {
  if (boxesIn(series) > 0) return false;
  return series.every(({ head: { parent } }) => {
    // The plan's own title may say "Rollout" or "Schedule" too.
    return parent !== undefined && parent.level > 1 && SCHEDULE.test(parent.text);
  });
}

/**
 * One "Phase 6" heading under a title is the plan's only phase, unless work lies outside it. Its
 * own box in a list of phases is no such work, and nor are those of the phases that have shipped.
 */
function findLonePhase(blocks: Block[], findSeries: SeriesFinder): Candidate | undefined {
  const [only, another] = findSeries("heading", "phase");
  if (!only?.head.parent || only.name.weak || another) return undefined;

  const inside = new Set(only.body);
  const listed = findSeries("item", "phase").filter(({ head }) => head.box && !inside.has(head));
  const spent = listed.filter(({ head, name }) => head.box?.done || sameId(name.id, only.name.id));
  return only.boxes + spent.length === countBoxes(blocks) ? only : undefined;
}
