import picocolors from "picocolors";
import type { Colors } from "picocolors/types.js";
import { nameOf } from "../../files/paths.js";
import { filePhase } from "../../plan/file-phase.js";
import type { NextSteps, Parallel, ReadyPhase } from "../../plan/roadmap/next.js";
import { latestFirst } from "../../plan/roadmap/order.js";
import type { Roadmap, RoadmapEntry } from "../../plan/roadmap/roadmap.js";
import type { Item } from "../../plan/types.js";
import { clip, terminalText } from "../../text/escape.js";
import { count, listed } from "../../text/wording.js";
import {
  fitOnScreen,
  fitsOnScreen,
  foldNote,
  type Listing,
  MOST_SECTIONS,
  type ScreenSection,
  sectionText,
} from "./screen.js";
import { NO_PLAN, standingJson } from "./status.js";
import { stateInWords } from "./words.js";

/** How a listing looks, and how many of each thing it shows. */
interface Look {
  colors: Colors;
  tasks: number;
  overlaps: number;
  /** Phases that are blocked, or only listed after another. */
  laterPhases: number;
  ids: number;
}

const FOLDED = { tasks: 8, overlaps: 3, laterPhases: 5, ids: 12 };
const UNFOLDED = { tasks: Infinity, overlaps: Infinity, laterPhases: Infinity, ids: Infinity };
const TEXT_WIDTH = 96;

export function nextJson(steps: NextSteps[], { refused }: Roadmap): object {
  return {
    version: 1,
    ready: steps.flatMap(({ ready }) => ready.map(readyPhaseJson)),
    blocked: steps.flatMap(({ blocked }) => blocked.map(standingJson)),
    parallel: steps.map(({ series, sideBySide, overlaps }) => ({ series, sideBySide, overlaps })),
    refused,
  };
}

function readyPhaseJson({ entry, tasks, ...rest }: ReadyPhase): object {
  return { ...standingJson(entry), readyTasks: tasks.map(readyTaskJson), ...rest };
}

function readyTaskJson({ id, text, line, files }: Item): object {
  return { id, text, line, files: files.map(({ pattern }) => pattern) };
}

export function renderNext(steps: NextSteps[], { plans }: Roadmap, listing: Listing): string {
  if (plans.length === 0) return NO_PLAN;
  if (steps.length === 0) return "Every phase is finished.";
  const colors = picocolors.createColors(listing.color);
  if (listing.all) {
    const look = { colors, ...UNFOLDED };
    return steps.map((step) => sectionText(seriesSection(step, look))).join("\n\n");
  }

  const first = steps.toSorted(mostCurrentFirst).slice(0, MOST_SECTIONS);
  const sections = first.map((step) => seriesSection(step, { colors, ...FOLDED }));
  const lines = sections.flatMap((section) => section.lines);
  if (fitsOnScreen(steps.length, lines.length)) return sections.map(sectionText).join("\n\n");

  const shown = fitOnScreen(sections, colors);
  return [...shown, foldNote([[steps.length - shown.length, "open plan"]], colors)].join("\n\n");
}

function mostCurrentFirst(a: NextSteps, b: NextSteps): number {
  const byReadiness = Number(offersTask(b)) - Number(offersTask(a));
  return byReadiness || latestFirst(a.series, b.series);
}

function offersTask({ ready }: NextSteps): boolean {
  return ready.some(({ tasks, follows }) => tasks.length > 0 && follows === undefined);
}

function seriesSection(step: NextSteps, look: Look): ScreenSection {
  const first = step.ready.filter(({ follows }) => follows === undefined);
  const lines = [
    first.flatMap((ready) => phaseLines(ready, step.series, look)),
    followerLines(step, look),
    parallelLines("Phases", step, look),
    blockedLines(step, look),
  ].flat();
  return { heading: look.colors.bold(terminalText(step.series)), lines: indent(lines, 2) };
}

function followerLines({ ready }: NextSteps, { colors, laterPhases }: Look): string[] {
  const lines: string[] = [];
  for (const { entry, follows } of ready) {
    if (follows === undefined) continue;
    const name = idAndText(entry.phase.id, entry.phase.title);
    lines.push(colors.dim(`○ ${name}  (listed after ${terminalText(follows)})`));
  }
  if (lines.length <= laterPhases) return lines;
  const rest = count(lines.length - laterPhases, "later phase");
  return [...lines.slice(0, laterPhases), colors.dim(`… ${rest}`)];
}

function blockedLines({ blocked }: NextSteps, { colors, laterPhases }: Look): string[] {
  if (blocked.length === 0) return [];
  const shown = blocked.slice(0, laterPhases);
  const reasons = shown.map((entry) => `${entry.phase.id} is ${stateInWords(entry)}`);
  if (blocked.length > shown.length) reasons.push(`and ${blocked.length - shown.length} more`);
  return [colors.yellow(terminalText(`Not ready: ${reasons.join("; ")}`))];
}

function phaseLines(ready: ReadyPhase, series: string, look: Look): string[] {
  const { entry, tasks } = ready;
  const name = idAndText(entry.phase.id, entry.phase.title);
  const lines = tasks.slice(0, look.tasks).map(({ id, text }) => idAndText(id, text));
  const rest = describeTasksNotShown(ready, lines.length);
  if (rest) lines.push(look.colors.dim(rest));
  return [
    look.colors.cyan(`○ ${name}`) + look.colors.dim(fileSuffix(entry, series)),
    ...indent(lines.concat(parallelLines("Tasks", ready, look)), 4),
  ];
}

/** In a folder of one-phase plans every id is `1`, so only the file tells them apart. */
function fileSuffix({ plan }: RoadmapEntry, series: string): string {
  if (plan.path === series || filePhase(plan.path)) return "";
  return `  ${terminalText(nameOf(plan.path))}`;
}

function describeTasksNotShown({ tasks, waiting }: ReadyPhase, shown: number): string {
  if (tasks.length + waiting === 0) {
    return "No task is open: what is left is to pass its gates and mark it done";
  }
  const notes: string[] = [];
  if (tasks.length > shown) notes.push(`${tasks.length - shown} more ready`);
  if (waiting > 0) notes.push(`${count(waiting, "task")} waiting for others`);
  return notes.join("; ");
}

function parallelLines(what: string, { sideBySide, overlaps }: Parallel, look: Look): string[] {
  const lines: string[] = [];
  if (sideBySide.length > 0) {
    const together = `${what} that can run side by side: ${listed(sideBySide, look.ids)}`;
    lines.push(look.colors.green(terminalText(together)));
  }
  for (const overlap of overlaps.slice(0, look.overlaps)) {
    const clash = `${overlap.id} shares ${overlap.file} with ${overlap.with}`;
    lines.push(look.colors.dim(terminalText(clash)));
  }
  return lines;
}

function idAndText(id: string, text: string): string {
  return terminalText(`${id}  ${clip(text, TEXT_WIDTH)}`);
}

function indent(lines: string[], spaces: number): string[] {
  return lines.map((line) => " ".repeat(spaces) + line);
}
