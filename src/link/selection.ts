/** What a person asks for. With no tasks, it is every open task of the phases. */
export interface Selection {
  /** Ids, ranges such as `1-3`, or `all`. */
  phases: string[];
  /** Task ids, ranges or the words of a group's name. */
  tasks: string[];
  plan?: string;
}

const PLAN_OPTION = /(?:^|\s)plan=(?:"(?<quoted>[^"]+)"|(?<bare>\S+))/i;
const WORD_PHASE = /^phases?\s+(?=\S)/i;
const PUNCTUATION = /^[*_([:—–-]+|[*_)\].:;!]{1,20}$/g;
const MAX_LENGTH = 2000;

function words(text: string, separator: RegExp): string[] {
  return text
    .split(separator)
    .map((word) => word.replace(PUNCTUATION, ""))
    .filter(Boolean);
}

/** Reads `02`, `02 B1 B2`, `1-3`, `1, 4`, `all` and `2 plan=docs/a.md`. */
export function parseSelection(text: string): Selection {
  const line = text.slice(0, MAX_LENGTH).replaceAll("`", "");
  const withoutPlan = line.replace(PLAN_OPTION, " ").trim();
  const ids = withoutPlan.replace(WORD_PHASE, "");
  // With the spaces around commas gone, the first word holds every phase.
  const [phases = "", ...tasks] = ids.replace(/\s+/g, " ").replace(/ ?, ?/g, ",").split(" ");

  const selection: Selection = {
    phases: words(phases, /,/),
    tasks: words(tasks.join(" "), /[\s,]+/),
  };
  const plan = readPlanOption(line);
  if (plan) selection.plan = plan;
  return selection;
}

function readPlanOption(line: string): string | undefined {
  const option = PLAN_OPTION.exec(line)?.groups;
  const path = option?.quoted ?? option?.bare;
  return path?.replace(/^\.?\//, "");
}

/**
 * Whether a word can only be meant as a phase, so that not finding it is a mistake. `X` and `N`
 * stand in templates.
 */
export function looksLikeId(word: string): boolean {
  return /\d|^(?![XN])[A-Z]$/.test(word);
}

export function meansAllPhases(word: string): boolean {
  return word.toLowerCase() === "all";
}
