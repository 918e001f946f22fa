import { nameOf } from "../../files/paths.js";
import { groupBy } from "../../group-by.js";
import { findItemMarks } from "../companions/item-marks.js";
import { locatePlan } from "../file-phase.js";
import type { PlanLocation } from "../format.js";
import { FORMATS } from "../formats/registry.js";
import { canonicalId } from "../identity.js";
import { distinctFiles, readContents } from "../items/contents.js";
import { findPlanFiles } from "../items/file-maps.js";
import { findFilesInTrees } from "../items/file-trees.js";
import { plainText } from "../markdown/inline.js";
import { type Block, descendants } from "../markdown/outline.js";
import type { PlanSource } from "../markdown/source.js";
import { readOwnDependencies, readStatedDependencies } from "../phases/dependencies.js";
import { divide, undivided } from "../phases/divide.js";
import { readPhaseName, titleText } from "../phases/names.js";
import type { Section } from "../phases/section.js";
import { findTitleBlock } from "../phases/whole-file.js";
import type { PhaseDraft, PlanDraft } from "../plan-draft.js";
import {
  boxMark,
  findFieldMarks,
  findTitleMarks,
  type ProgressMark,
  showsDone,
  statusOf,
} from "../status/marks.js";
import { findSummaries, indexSummaries } from "../status/summaries.js";
import { findOwnStatus, isParked } from "./own-status.js";
import { closingChecks, closingGates, commonContents } from "./plan-wide.js";
import { addOrderOfTasks } from "./stated-order.js";

/** A plan's own file, divided into phases. */
interface DividedFile {
  location: PlanLocation;
  blocks: Block[];
  sections: Section[];
  /** The blocks that belong to no phase. */
  outside: Block[];
}

/** How many lines of a list stand for a goal. Prose is taken whole. */
const GOAL_LINES = 3;

/** Reads what a plan's own file says. */
export function draftPlan(source: PlanSource): PlanDraft {
  const { path, blocks } = source;
  const location = locatePlan(path);
  const { sections, problems } = divideSource(source);
  const outside = findBlocksOutside(sections, blocks);
  const file: DividedFile = { location, blocks, sections, outside };

  const phases = draftPhases(file);
  const last = phases.findLast(({ marks }) => marks.map(statusOf).find(Boolean) !== "skipped");
  if (last) {
    last.items = last.items.concat(closingGates(blocks, outside, sections));
    last.items = last.items.concat(closingChecks(blocks, outside, sections));
    last.files = distinctFiles(
      last.files.concat(findPlanFiles(outside), findFilesInTrees(outside)),
    );
  }

  const items = phases.flatMap((phase) => phase.items);
  addOrderOfTasks(phases, outside, blocks);

  const plan: PlanDraft = {
    path,
    title: readTitle(file),
    phases,
    problems,
    sources: [path],
    otherMarks: [],
    marks: findPlanMarks(file),
    ownStatus: findOwnStatus(path, blocks, outside),
    itemMarks: findItemMarks(source, items),
  };
  const boxesOutside = outside.flatMap((block) => boxMark(path, block));
  if (boxesOutside.some(showsDone)) plan.ticksOutsidePhases = true;
  return plan;
}

export function divideSource(source: PlanSource): ReturnType<typeof divide> {
  const location = locatePlan(source.path);
  const isOnePhase = FORMATS.some((format) => format.isOnePhase?.(source));
  return isOnePhase ? undivided(source.blocks, location) : divide(source.blocks, location);
}

function findBlocksOutside(sections: Section[], blocks: Block[]): Block[] {
  const heads = new Set(sections.map(({ head }) => head));
  const bodies = new Set(sections.flatMap(({ body }) => body));
  return blocks.filter((block) => !heads.has(block) && !bodies.has(block));
}

function readTitle({ location, sections, outside }: DividedFile): string {
  const first = findTitleBlock(outside);
  if (first?.level === 1) return titleText(first.text);
  const head = sections.find(({ wholeFile }) => wholeFile)?.head;
  return titleText(head?.text ?? nameOf(location.path));
}

/** A milestone's status is that of its phases. Another plan's "Draft" is about the document. */
function findPlanMarks({ location, blocks, outside }: DividedFile): ProgressMark[] {
  if (!location.filePhase) return [];
  const marks = findFieldMarks(location.path, blocks, {
    head: findTitleBlock(outside),
    body: outside,
  });
  return marks.filter(statusOf);
}

/** Each phase as its section has it, with what the rest of the file says about it. */
function draftPhases(file: DividedFile): PhaseDraft[] {
  const { location, blocks, sections, outside } = file;
  const summariesOf = indexSummaries(findSummaries(location.path, outside));
  const stated = groupBy(readStatedDependencies(outside, sections), ([id]) => canonicalId(id));
  const common = commonContents(blocks, outside);

  return sections.map((section) => {
    const phase = draftPhase(file, section);
    const summaries = summariesOf(section);
    const statements = stated.get(canonicalId(section.id)) ?? [];
    phase.dependsOn = phase.dependsOn.concat(
      summaries.flatMap(({ dependsOn }) => dependsOn),
      statements.flatMap(([, ids]) => ids),
    );
    // Each phase numbers a shared gate for itself, and so needs its own copy.
    phase.items = phase.items.concat(common.items.map((item) => ({ ...item })));
    phase.boundaries = phase.boundaries.concat(common.boundaries);
    phase.marks = phase.marks.concat(summaries.flatMap(({ marks }) => marks));
    if (isParked(section)) phase.parked = true;
    return phase;
  });
}

function draftPhase(file: DividedFile, section: Section): PhaseDraft {
  return {
    id: section.id,
    title: section.title,
    line: section.head?.line ?? 1,
    goal: readGoal(file.blocks, section),
    dependsOn: readOwnDependencies(file.blocks, section, file.sections),
    ...readContents(file.blocks, section),
    marks: findPhaseMarks(file, section),
    body: section.body,
  };
}

/** The marks in a phase's own section, with the one that decides first. */
function findPhaseMarks({ location, blocks }: DividedFile, section: Section): ProgressMark[] {
  const { head, body, mentions, wholeFile } = section;
  // "# Parser - TODO" is a document's name, and no status.
  const namesDocument = wholeFile && !location.filePhase && !readPhaseName(head?.text ?? "");
  const heads = head && !namesDocument ? [head, ...mentions] : mentions;

  const ofFormats = FORMATS.flatMap((format) => format.statusMarks?.(location, body) ?? []);
  const inFields = findFieldMarks(location.path, blocks, section);
  const inTitles = heads.flatMap((block) => findTitleMarks(location.path, block));
  return ofFormats.concat(inFields, inTitles);
}

function readGoal(blocks: Block[], { body }: Section): string | undefined {
  const goal = body.find(({ topic }) => topic === "goal");
  if (!goal) return undefined;
  const paragraph = descendants(blocks, goal).filter(({ gap }, index) => index === 0 || !gap);
  const opening = paragraph.filter(({ kind }, index) => index < GOAL_LINES || kind === "text");
  const lines = opening.map(({ text }) => text);
  return plainText(goal.field?.value || lines.join(" ")) || undefined;
}
