import { InputError } from "../errors.js";
import { canonicalId, naturalOrder } from "../plan/identity.js";
import { isFinished, isSamePhase, type PlannedPhase } from "../plan/phase.js";
import type { Plan } from "../plan/types.js";
import { codeSpan } from "../text/escape.js";
import { listed } from "../text/wording.js";
import { showsWorkOn } from "./elimination.js";
import { answersTo, findPhasesWithId, phasesOf } from "./phase-search.js";
import { narrow, seriesPrefix } from "./plan-choice.js";
import { findPlanPaths, readPlans, type Search, UnknownPhase } from "./search.js";
import { meansAllPhases, type Selection } from "./selection.js";

const RANGE = /^(?<from>\w+(?:\.\d+)*)(?:-|–|\.\.)(?<to>\w+(?:\.\d+)*)$/;
/** The most plans that are worth reading only to word an error or to try an inferred signal. */
const FEW_PLANS = 20;

/**
 * Finds the phases that a selection names. It lists the candidates, and never guesses among them.
 */
export async function locatePhases(search: Search, selection: Selection): Promise<PlannedPhase[]> {
  const paths = findPlanPaths(search, selection.plan);
  const words = selection.phases.length > 0 ? selection.phases : ["all"];
  const found: PlannedPhase[] = [];
  for (const word of words) {
    for (const next of await locateWord(search, paths, word)) {
      const isKnown = found.some((known) => isSamePhase(known, next));
      if (!isKnown) found.push(next);
    }
  }
  return found;
}

/** The plans that a PR may be about when it names no phase: those it points at, or all of a few. */
export async function findLikelyPlans(search: Search): Promise<Plan[]> {
  return readLikelyPlans(search, findPlanPaths(search));
}

async function readLikelyPlans(search: Search, paths: string[]): Promise<Plan[]> {
  const likely = narrow(paths, (path) => path, search);
  if (likely.length > FEW_PLANS) return [];
  return readPlans(search, likely);
}

function isOpen({ phase }: PlannedPhase): boolean {
  return !isFinished(phase);
}

async function locateWord(search: Search, paths: string[], word: string): Promise<PlannedPhase[]> {
  if (meansAllPhases(word)) return locateAll(search, paths);

  const single = await locateOne(search, paths, word);
  if (single) return [single];

  const range = await locateRange(search, paths, word);
  if (range) return range;
  throw await explainUnknownPhase(search, paths, word);
}

async function locateRange(
  search: Search,
  paths: string[],
  word: string,
): Promise<PlannedPhase[] | undefined> {
  const { from, to } = RANGE.exec(word)?.groups ?? {};
  if (!from || !to) return undefined;
  const first = await locateOne(search, paths, from);
  if (!first) return undefined;

  const series = await readSeries(search, paths, first);
  const start = series.findIndex(({ phase }) => phase.id === first.phase.id);
  const end = series.findIndex(({ phase }, index) => index >= start && answersTo(phase, to));
  if (end < 0) return undefined;
  return series.slice(start, end + 1);
}

async function locateOne(
  search: Search,
  paths: string[],
  id: string,
): Promise<PlannedPhase | undefined> {
  const found = await findPhasesWithId(search, paths, id);
  const matches = narrow(found, ({ plan }) => plan.path, search);
  if (matches.length <= 1) return matches[0];

  const areInOnePlan = matches.every(({ plan }) => plan === matches[0]?.plan);
  if (areInOnePlan) {
    const qualifiedIds = matches.map(({ phase }) => phase.id);
    throw ambiguousPhase(id, qualifiedIds);
  }

  const open = matches.filter(isOpen);
  const [onlyOpen] = open;
  if (onlyOpen && open.length === 1) {
    const finished = matches.filter((match) => match !== onlyOpen);
    if (!search.diff || showsWorkOn(search.diff, onlyOpen, finished)) return onlyOpen;
  }
  const candidates = open.length > 1 ? open : [...new Set(open.concat(matches))];
  const choices = candidates.map(({ plan, phase }) => `${phase.id} ${planOption(plan.path)}`);
  throw ambiguousPhase(id, choices);
}

function ambiguousPhase(id: string, choices: string[]): InputError {
  return new InputError(
    `Phase ${codeSpan(id)} is ambiguous.`,
    `Say which one: ${listed(choices.map(codeSpan), 10)}.`,
  );
}

/**
 * The phases that belong to one plan with this one, in order, whether they share a file or have one
 * each.
 */
async function readSeries(
  search: Search,
  paths: string[],
  { plan }: PlannedPhase,
): Promise<PlannedPhase[]> {
  if (plan.phases.length > 1) return phasesOf([plan]);
  const series = paths.filter((path) => seriesPrefix(path) === seriesPrefix(plan.path));
  const phases = phasesOf(await readPlans(search, series));
  return phases.sort((a, b) => naturalOrder(canonicalId(a.phase.id), canonicalId(b.phase.id)));
}

/** `all` means the open phases, as long as they are of one plan. */
async function locateAll(search: Search, paths: string[]): Promise<PlannedPhase[]> {
  const likely = narrow(paths, (path) => path, search);
  if (likely.length > FEW_PLANS) throw ambiguousAll(likely);

  const open = phasesOf(await readPlans(search, likely)).filter(isOpen);
  if (open.length === 0) throw new InputError("No phase is open.", "Name a phase by its id.");

  const openPaths = [...new Set(open.map(({ plan }) => plan.path))];
  const series = new Set(openPaths.map(seriesPrefix));
  if (series.size > 1) throw ambiguousAll(openPaths);
  return open;
}

function ambiguousAll(paths: string[]): InputError {
  const options = paths.map((path) => codeSpan(planOption(path)));
  return new InputError(
    "`all` is ambiguous: there are several plans.",
    `Add one of ${listed(options, 10)}.`,
  );
}

async function explainUnknownPhase(
  search: Search,
  paths: string[],
  word: string,
): Promise<UnknownPhase> {
  const phases = phasesOf(await readLikelyPlans(search, paths));
  const ids = [...new Set(phases.map(({ phase }) => codeSpan(phase.id)))];
  const problem = `There is no phase ${codeSpan(word)}`;
  const advice = `Use one of ${listed(ids, 20)}`;

  const ticked = paths.filter((path) => search.ticked?.includes(path));
  if (ticked.length > 0) {
    const tickedPlans = listed(ticked.map(codeSpan), 3);
    return new UnknownPhase(
      `${problem} in ${tickedPlans}, which this pull request ticks.`,
      `${advice}, or name another plan with \`plan=PATH\`.`,
    );
  }
  const place = paths.length === 1 ? codeSpan(paths[0] ?? "") : "any plan";
  const fix = ids.length > 0 ? `${advice}.` : "`phase-gate status` lists every phase.";
  return new UnknownPhase(`${problem} in ${place}.`, fix);
}

/** The option that names a plan in a command. */
export function planOption(path: string): string {
  return /\s/.test(path) ? `plan="${path}"` : `plan=${path}`;
}
