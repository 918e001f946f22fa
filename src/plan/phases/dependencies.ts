import { groupBy } from "../../group-by.js";
import { sequence } from "../../text/regex.js";
import { sameId } from "../identity.js";
import { frontList } from "../markdown/front-matter.js";
import { bareText } from "../markdown/inline.js";
import { ancestors, type Block, descendants } from "../markdown/outline.js";
import { namesPart } from "./names.js";
import {
  dependencyClause,
  idsAfterPhaseWord,
  phasesNamedIn,
  readIdList,
  withoutRemarks,
} from "./references.js";
import { holdersWithin, type Section } from "./section.js";

const AMONG_FIELDS = /\| \*\*(?:Dependencies|Depends on):?\*\*:?(?<value>.*)/;
const LEADING_VERB = /^(?:requires|depends on|after):? /i;
const ABOUT_THAT_PHASE = /\b(?:depends|will|uses)\b/;
const BEFORE_DESCRIPTION = /: | [—–-] /;
const WAITS_FOR = /(?:all )?(?:depends? on|requires|(?:can )?starts? after) /;
const STATES_DEPENDENCY = sequence(
  [/^(?<subject>.{1,120}?):? (?:[—–-] )?/, WAITS_FOR, /(?<object>.+)/],
  "i",
);
/** Korean, Japanese and Chinese put "once it is done" after the phase. */
const STATES_ONCE_DONE = sequence([
  /^(?<subject>[^:：]{1,120})[:：] ?(?<object>[^.。]{1,60}?) ?/,
  /완료 후|이후 시작|完了後|完成后/,
]);
const ALL_STORIES = /^(?:all (?:the )?(?:user )?stories|모든 (?:유저 )?스토리)/i;
const ALL_EARLIER = /^all (?:previous|prior|preceding|earlier) \w+(?: completed?)?\.?$/i;
const OPEN_RANGE = /\d\+/;
const PHASE_IN_REMARK = /\((?<phase>phase[^()]*)\)/i;
const EXPLANATION = / [—–-] (?!\d)/;
const TITLE_WORD = /^(?:the )?(?<word>\w{4,})(?: phase| completion|$| ?\(| [—–+-])/i;
/** spec-kit numbers its stories apart from its phases: "Phase 3: User Story 1". */
const STORY = /^(?:user story |US ?)(?<number>\d+)/i;
const STORIES = /\b(?:user story |US ?)(?<number>\d+)/gi;
const TASK_ID = /^T\d+$/i;

interface PhaseIndex {
  sections: Section[];
  byStory: Map<string | undefined, Section[]>;
}

type Dependency = [phase: string, dependsOn: string[]];

/** What a phase's own fields say. A field under one of its tasks is that task's. */
export function readOwnDependencies(blocks: Block[], section: Section, all: Section[]): string[] {
  const values: string[] = [];
  for (const block of section.body) {
    const amongFields = valueAmongFields(block);
    if (block.topic !== "depends" && amongFields === undefined) continue;
    if (holdersWithin(block, section).some(isAboutSomethingElse)) continue;

    if (amongFields !== undefined) values.push(amongFields);
    else if (block.kind === "front") values.push(...frontList(blocks, block));
    else values.push(block.field?.value ?? "", ...entriesUnder(blocks, block, section));
  }
  return values.flatMap((value) => {
    if (!ALL_EARLIER.test(bareText(value))) return phasesNamedIn(value, section.series);
    return all.slice(0, all.indexOf(section)).map(({ id }) => id);
  });
}

/** Reads spec-kit's closing list: "**User Story 1 (Phase 2)**: Depends on Setup". */
export function readStatedDependencies(outside: Block[], sections: Section[]): Dependency[] {
  const entries = outside.filter(isInDependencyList);
  const byStory = groupBy(sections, ({ title }) => STORY.exec(title)?.groups?.number);
  return entries.flatMap(({ text }) => readStatement(bareText(text), { sections, byStory }));
}

function valueAmongFields({ kind, text }: Block): string | undefined {
  if (kind !== "label") return undefined;
  return AMONG_FIELDS.exec(text)?.groups?.value;
}

function isAboutSomethingElse({ box, kind, topic, text }: Block): boolean {
  return box !== undefined || topic === "dependents" || (kind === "heading" && namesPart(text));
}

/** In a list or a paragraph, only a line that starts with a phase is surely a dependency. */
function entriesUnder(blocks: Block[], holder: Block, { id, series }: Section): string[] {
  const entries: string[] = [];
  for (const block of descendants(blocks, holder)) {
    if (block.parent !== holder || block.topic === "dependents") continue;
    const text = bareText(block.text).replace(LEADING_VERB, "");
    const startsWithPhase =
      idsAfterPhaseWord(text, series).length > 0 || readIdList(text).rest === "";
    if (!startsWithPhase || ABOUT_THAT_PHASE.test(text)) continue;

    const [entry = ""] = text.split(BEFORE_DESCRIPTION);
    const [firstId = ""] = idsAfterPhaseWord(entry, series);
    // A list that has an entry for this very phase is about the whole plan.
    if (sameId(firstId, id)) return [];
    entries.push(entry);
  }
  return entries;
}

export function isInDependencyList(block: Block): boolean {
  return block.kind === "item" && ancestors(block).some(({ text }) => /dependenc/i.test(text));
}

function readStatement(sentence: string, phases: PhaseIndex): Dependency[] {
  const statement = STATES_DEPENDENCY.exec(sentence) ?? STATES_ONCE_DONE.exec(sentence);
  const { subject, object } = statement?.groups ?? {};
  if (!subject || !object || OPEN_RANGE.test(subject)) return [];

  const [beforeColon = ""] = subject.split(":");
  const dependentText = PHASE_IN_REMARK.exec(subject)?.groups?.phase ?? beforeColon;
  const dependents = findPhasesAndStories(dependentText, phases);

  const [neededText = ""] = object.split(EXPLANATION);
  let needed = findPhasesAndStories(neededText, phases);
  if (ALL_STORIES.test(object)) needed = storyPhases(phases.sections);
  if (needed.length === 0) needed = findByTitle(object, phases.sections);

  return dependents.map((id) => [id, needed.filter((other) => !sameId(other, id))]);
}

function findPhasesAndStories(text: string, { sections, byStory }: PhaseIndex): string[] {
  const named = phasesNamedIn(text, sections[0]?.series);
  const ids = named.filter((id) => !STORY.test(id) && !isTaskId(id, sections));
  const clause = dependencyClause(withoutRemarks(text));
  for (const story of clause.matchAll(STORIES)) {
    for (const { id } of byStory.get(story.groups?.number) ?? []) ids.push(id);
  }
  return ids;
}

/** A phase may be said to wait for `T001`, which is then no unknown phase. */
function isTaskId(id: string, sections: Section[]): boolean {
  return TASK_ID.test(id) && !sections.some((section) => sameId(section.id, id));
}

function storyPhases(sections: Section[]): string[] {
  return sections.filter(({ title }) => STORY.test(title)).map(({ id }) => id);
}

/** "Setup completion" names the one phase whose title starts with that word. */
function findByTitle(text: string, sections: Section[]): string[] {
  const word = TITLE_WORD.exec(text)?.groups?.word?.toLowerCase();
  if (!word) return [];
  const [only, another] = sections.filter(({ title }) => title.toLowerCase().startsWith(word));
  return only && !another ? [only.id] : [];
}
