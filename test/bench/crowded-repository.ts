/** Documents in the numbers and sizes of jikig-ai/soleur: 2,800 plans of over 50 MB, and notes. */
import { createRandom, type Random } from "../simulation/random.js";
import { command, path, repeat, title, verb, words } from "./crowded-prose.js";

const LONG_PLANS = 1540;
const TASK_LISTS = 1270;
const NOTES = 6600;
const NOTE_SECTIONS = 8;
const HEADINGS = (
  "Overview|Problem|Research|Design|Alternatives considered|Risks|Test scenarios|Rollback|" +
  "Non-goals|Open questions|Dependencies|References|Review notes|Observability"
).split("|");
const LABELS = "Goal Why Status Files Decision Verification Note Impact".split(" ");

type Write = (random: Random) => string;

/** Some items wrap, and some hold a list or a listing. */
function withDetails(random: Random, item: string, indent = "  "): string {
  if (random.chance(0.2)) return `${item}\n${indent}${words(random, 10)}`;
  if (random.chance(0.02)) return `${item}\n\n${listing(random).replace(/^/gm, indent)}\n`;
  if (!random.chance(0.08)) return item;
  return `${item}\n${repeat(1 + random.below(3), () => `${indent}- ${words(random, 10)}`)}`;
}

function label(random: Random): string {
  return `**${random.chance(0.3) ? random.pick(LABELS) : title(random)}:**`;
}

function sentence(random: Random, length: number): string {
  const start = random.chance(0.4) ? label(random) : verb(random);
  return `${start} ${words(random, length)}.`;
}

function listing(random: Random): string {
  const lines = repeat(2 + random.below(14), () => " ".repeat(random.below(5)) + words(random, 4));
  return `\`\`\`${random.pick(["ts", "bash", "yaml", ""])}\n${lines}\n\`\`\``;
}

function paragraph(random: Random): string {
  return repeat(1 + random.below(3), () => sentence(random, 22));
}

function bullets(random: Random): string {
  return repeat(1 + random.below(5), () => withDetails(random, `- ${sentence(random, 22)}`));
}

function steps(random: Random): string {
  const step = (n: number) => withDetails(random, `${n}. ${sentence(random, 26)}`, "   ");
  return repeat(2 + random.below(5), step);
}

function table(random: Random): string {
  const row = () => `| ${words(random, 4)} | ${words(random, 13)} | ${words(random, 13)} |`;
  return `| Claim | Finding | Answer |\n|---|---|---|\n${repeat(2 + random.below(5), row)}`;
}

/** The only part that needs the Markdown parser. */
function quote(random: Random): string {
  const quoted = random.pick([paragraph, bullets, steps])!(random).replace(/^/gm, "> ");
  const comment = random.chance(0.3) ? `<!--\n${paragraph(random)}\n-->\n\n` : "";
  return `${comment}${quoted}\n\n---`;
}

const COMMON_PARTS: Write[] = [paragraph, paragraph, paragraph, bullets];
const RARE_PARTS: Write[] = [steps, steps, table, table, listing, listing, bullets, quote];

function body(random: Random): string {
  const part = () => random.pick(random.chance(0.67) ? COMMON_PARTS : RARE_PARTS)!(random);
  return repeat(1 + random.below(2), part, "\n\n");
}

function background(random: Random): string {
  const heading = random.chance(0.5) ? random.pick(HEADINGS) : title(random);
  return `${random.pick(["##", "##", "###"])} ${heading}\n\n${body(random)}\n`;
}

function box(random: Random): string {
  return random.chance(0.5) ? "- [x]" : "- [ ]";
}

function taskList(random: Random): string {
  const phase = (id: number) => {
    const task = (n: number) => `${box(random)} ${id}.${n} ${verb(random)} ${words(random, 15)}`;
    const tasks = repeat(2 + random.below(8), (n) => withDetails(random, task(n)));
    return `## Phase ${id} — ${title(random)}\n\n${tasks}\n`;
  };
  return `# Tasks: ${title(random)}\n\n${paragraph(random)}\n\n${repeat(5, phase)}`;
}

function fileList(random: Random, action: string): string {
  const entry = () => `- \`${path(random)}\` — ${words(random, 20)}`;
  return `## Files to ${action}\n\n${repeat(1 + random.below(6), entry)}\n`;
}

function criterion(random: Random, n: number): string {
  const proof = random.chance(0.4) ? `\`${command(random)}\` passes` : title(random);
  return withDetails(random, `${box(random)} **AC${n}** ${proof} ${words(random, 24)}`);
}

/** Work in steps and prose, with no boxes. */
function describedPhase(random: Random, id: number): string {
  const file = () => `- ${verb(random)} \`${path(random)}\` (${words(random, 4)})`;
  const parts = [
    `### Phase ${id}: ${title(random)}`,
    `**Files:**\n${repeat(1 + random.below(3), file)}`,
    random.pick([steps, bullets, body])!(random),
    body(random),
    `**Verify:** \`${command(random)}\` ${words(random, 10)}`,
  ];
  return `${parts.join("\n\n")}\n`;
}

function longPlan(random: Random): string {
  return [
    `---\ntitle: ${title(random)}\ntype: feature\nissue: ${random.below(9000)}\n---\n`,
    `# ${title(random)}\n`,
    repeat(12, () => background(random)),
    `## Implementation Phases\n\n${repeat(2 + random.below(4), (id) => describedPhase(random, id))}`,
    fileList(random, "Create"),
    fileList(random, "Edit"),
    `## Acceptance Criteria\n\n${repeat(11, (n) => criterion(random, n))}\n`,
    repeat(9, () => background(random)),
  ].join("\n");
}

export const SAMPLE_PLAN: [path: string, text: string] = [
  "project/plans/2031-01-01-sample-plan.md",
  longPlan(createRandom(0)),
];

export function* crowdedDocuments(): Generator<[path: string, text: string]> {
  const random = createRandom(1);
  yield SAMPLE_PLAN;
  for (let n = 0; n < LONG_PLANS; n++) {
    yield [`project/plans/2030-01-${10 + (n % 20)}-topic-${n}-plan.md`, longPlan(random)];
  }
  for (let n = 0; n < TASK_LISTS; n++) {
    yield [`project/specs/feat-${n}/tasks.md`, taskList(random)];
  }
  for (let n = 0; n < NOTES; n++) {
    yield [
      `project/learnings/${n % 1500}/note-${n}.md`,
      repeat(NOTE_SECTIONS, () => background(random)),
    ];
  }
}
