import { anyOf } from "../../text/regex.js";
import { canonicalId, sameId } from "../identity.js";
import { ancestors, type Block, hasChildren } from "../markdown/outline.js";
import { topicOf } from "../vocabulary.js";
import type { Candidate } from "./candidates.js";
import { readPhaseName, wordsOf } from "./names.js";
import { withoutRemarks } from "./references.js";

/** A phase's own head, and other places that speak of it: a timeline, or "Phase 1 Notes". */
export interface FoundPhase {
  main: Candidate;
  mentions: Candidate[];
}

/** The heading of a part that goes over phases which are defined elsewhere. */
const REVIEWS_PHASES = anyOf(
  [
    /timeline|schedule|estimat/,
    /progress|tracking|status|summary|overview/,
    /criteria|metrics|dependenc|rollback|testing/,
  ],
  "i",
);
/** How many lines of text a box is worth, in deciding where the phases are defined. */
const BOX_WEIGHT = 100;

/** "Phase 1: Cart" starts a phase, while "Phase 1 Test Plan" only speaks of one. */
const HAS_OWN_TITLE = /[:：—–]|\. | - /;

/** Tells a phase that is mentioned again from another phase that has the same id. */
export function gatherRepeats(candidates: Candidate[]): FoundPhase[] {
  const byId = new Map<string, FoundPhase>();
  const phases: FoundPhase[] = [];
  // The parents of lists that repeat phases from elsewhere, such as a timeline.
  const recaps = new Set<Block | undefined>();
  for (const candidate of likeliestFirst(candidates)) {
    const { head, name } = candidate;
    const key = `${canonicalId(name.id)} ${milestoneAbove(head)?.index}`;
    const known = byId.get(key) ?? findListedPhase(candidate, phases);
    if (known && !isAnotherPhase(known.main, candidate)) {
      known.mentions.push(candidate);
      if (known.main.head.parent !== head.parent) recaps.add(head.parent);
      continue;
    }
    const phase: FoundPhase = { main: candidate, mentions: [] };
    phases.push(phase);
    if (!known) byId.set(key, phase);
  }

  return withoutStrayRemarks(withoutStrayWeakNames(phases))
    .filter(({ main }) => main.boxes > 0 || !recaps.has(main.head.parent))
    .sort((a, b) => a.main.head.index - b.main.head.index);
}

/** A plain bullet that repeats a phase only points to it, whichever milestone it stands under. */
function findListedPhase(bullet: Candidate, phases: FoundPhase[]): FoundPhase | undefined {
  if (bullet.head.kind !== "item" || bullet.boxes > 0) return undefined;
  return phases.find(({ main }) => main.boxes > 0 && sameId(main.name.id, bullet.name.id));
}

/** Puts the candidates that most likely define a phase before those that only speak of one. */
function likeliestFirst(candidates: Candidate[]): Candidate[] {
  const weights = weighParents(candidates);
  const weightOf = ({ head }: Candidate): number => weights.get(head.parent) ?? 0;
  return candidates.toSorted(
    (a, b) =>
      Number(looksLikeMention(a)) - Number(looksLikeMention(b)) ||
      weightOf(b) - weightOf(a) ||
      Math.sign(b.boxes) - Math.sign(a.boxes) ||
      a.head.index - b.head.index,
  );
}

/** Where some names are sure, a weak one must stand beside one, or at its level and hold boxes. */
function withoutStrayWeakNames(phases: FoundPhase[]): FoundPhase[] {
  const sure = phases.filter(({ main }) => !main.name.weak);
  if (sure.length === 0) return phases;
  const levels = new Set(sure.map(({ main }) => main.head.level));
  const parents = new Set(sure.map(({ main }) => main.head.parent));
  return phases.filter(({ main: { name, head, boxes } }) => {
    if (!name.weak) return true;
    return levels.has(head.level) && !head.topic && (boxes > 0 || parents.has(head.parent));
  });
}

/** "Phase 0 Blocker Assessment", in another chapter than "Phase 1: Cart" and "Phase 2: Pay". */
function withoutStrayRemarks(phases: FoundPhase[]): FoundPhase[] {
  const titled = phases.filter(({ main }) => HAS_OWN_TITLE.test(main.head.text));
  if (titled.length * 2 <= phases.length) return phases;
  const parents = new Set(titled.map(({ main }) => main.head.parent));
  return phases.filter(({ main: { head, name, boxes } }) => {
    return parents.has(head.parent) || boxes > 0 || name.title === "";
  });
}

/** The nearest heading that groups phases, such as "Milestone 2" or "v2". */
export function milestoneAbove(head: Block): Block | undefined {
  return ancestors(head).find((block) => {
    const isTitle = block.index === 0;
    if (block.kind !== "heading" || isTitle || !hasChildren(block)) return false;
    const name = readPhaseName(block.text);
    return name !== undefined && name.series !== "number";
  });
}

/** Phases are defined where the boxes are, or failing that, where the most text is. */
function weighParents(candidates: Candidate[]): Map<Block | undefined, number> {
  const weights = new Map<Block | undefined, number>();
  for (const { head, boxes, body } of candidates) {
    const { parent } = head;
    const isRecap = parent?.parent !== undefined && REVIEWS_PHASES.test(parent.text);
    const boxWeight = isRecap ? 1 : BOX_WEIGHT;
    const soFar = weights.get(parent) ?? 0;
    weights.set(parent, soFar + boxes * boxWeight + body.length);
  }
  return weights;
}

function looksLikeMention({ name, head }: Candidate): boolean {
  return name.weak === true || (head.topic !== undefined && !HAS_OWN_TITLE.test(head.text));
}

function isAnotherPhase(first: Candidate, other: Candidate): boolean {
  if (looksLikeMention(other) && !first.name.weak) return false;
  const title = first.name.title;
  const otherTitle = other.name.title;
  if (topicOf(otherTitle) === "gates") return false;

  if (first.head.parent === other.head.parent) {
    const continues = otherTitle.startsWith(title) || title.startsWith(otherTitle);
    return !continues && HAS_OWN_TITLE.test(other.head.text);
  }
  if (REVIEWS_PHASES.test(other.head.parent?.text ?? "")) return false;
  const bothHoldWork = first.boxes > 0 && other.boxes > 0;
  return bothHoldWork && !sharesTitle(title, otherTitle);
}

/** Most words of the shorter title are in the other. An empty title agrees with any. */
export function sharesTitle(a: string, b: string): boolean {
  const first = wordsOf(withoutRemarks(a));
  const second = wordsOf(withoutRemarks(b));
  const shorter = Math.min(first.length, second.length);
  const shared = second.filter((word) => first.includes(word));
  return shorter === 0 || shared.length * 2 > shorter;
}
