/**
 * Made-up text that is as costly to read as the plans of jikig-ai/soleur. What costs is markup and
 * variety, more than length: in a thousand characters, those plans have about nine code spans,
 * five brackets, three phrases in bold and two dashes.
 */
import type { Random } from "../simulation/random.js";

const WORDS = (
  "the a of to and in that is for with on when each from not must after before only new " +
  "cart order price queue worker session token report route schema index cache retry limit " +
  "header record field reads writes keeps checks migration existing deployment permission " +
  "configuration behaviour unchanged fallback assertion workflow pending complete"
).split(" ");
const VERBS = "Add Update Remove Create Verify Run Write Extend Confirm Replace Ensure".split(" ");
const EXTENSIONS = ["ts", "test.ts", "tsx", "sh", "md", "yml", "sql", "ts:42"];
const COMMANDS = ["npm test --", "npx vitest run", "grep -c limit", "bash", "npx tsc --noEmit -p"];

export function repeat(times: number, make: (n: number) => string, separator = "\n"): string {
  return Array.from({ length: times }, (_, index) => make(index + 1)).join(separator);
}

function plainWord(random: Random): string {
  return random.pick(WORDS)!;
}

/** Made-up names keep the text from compressing, and its lines from repeating. */
function name(random: Random): string {
  return `${plainWord(random)}_${random.below(36 ** 3).toString(36)}`;
}

function plainWords(random: Random, average: number): string {
  return repeat(1 + random.below(2 * average - 1), () => plainWord(random), " ");
}

export function title(random: Random): string {
  const text = `${plainWords(random, 2)} ${name(random)}`;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function verb(random: Random): string {
  return random.pick(VERBS)!;
}

export function path(random: Random): string {
  return `apps/web/${plainWord(random)}/${name(random)}.${random.pick(EXTENSIONS)}`;
}

export function command(random: Random): string {
  return `${random.pick(COMMANDS)} ${path(random)}`;
}

/** How many of a thousand words are of each kind. The rest are plain. */
const MARKED: [share: number, make: (random: Random) => string][] = [
  [15, (random) => `\`${path(random)}\``],
  [55, (random) => `\`${name(random)}\``],
  [15, (random) => `\`${name(random)}(${plainWord(random)})\``],
  [3, (random) => `\`${command(random)}\``],
  [35, (random) => `(${plainWords(random, 3)})`],
  [14, (random) => `**${plainWords(random, 2)}**`],
  [20, () => "—"],
  [8, (random) => random.pick(["→", "≥", "§2", "✓", "…", "and/or", "e.g."])!],
  [10, (random) => `#${random.below(9000)}`],
  [4, (random) => `*${plainWord(random)}*`],
  [2, (random) => `[${plainWord(random)}](../${name(random)}.md)`],
  [70, (random) => plainWord(random) + random.pick([",", ",", ".", ";", ":"])],
];

function word(random: Random): string {
  let roll = random.below(1000);
  for (const [share, make] of MARKED) {
    if (roll < share) return make(random);
    roll -= share;
  }
  return plainWord(random);
}

export function words(random: Random, average: number): string {
  return repeat(1 + random.below(2 * average), () => word(random), " ");
}
