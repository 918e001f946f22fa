/**
 * What jikig-ai/soleur has beside its plans: 40 MB of code, 80 MB of images, 75 workflows, and
 * 3,400 commits with long messages.
 */
import { createCipheriv } from "node:crypto";
import { manyWorkflows } from "../e2e/many-workflows.js";
import { createRandom } from "../simulation/random.js";
import { repeat, words } from "./crowded-prose.js";
import { crowdedDocuments } from "./crowded-repository.js";

export type File = [path: string, content: string | Buffer];

const COMMITS = 3400;
const SOURCES = 3700;
const FUNCTIONS_A_SOURCE = 45;
const IMAGES = 400;
const IMAGE_BYTES = 200_000;
const SENTENCES = 2000;
const SENTENCES_A_MESSAGE = 25;
const FIRST_COMMIT_SECONDS = 1_767_225_600;
const SECONDS_A_COMMIT = 3600;
/** The commit that brings the worked plan: halfway, as for the median plan. */
const WORKED_AT = COMMITS / 2;
const WORKED_FILES = 8;

const sourcePath = (n: number) => `apps/part-${n % 400}/module-${n}.ts`;

function task(n: number, box: string): string {
  return `- [${box}] ${n}.1 Update \`${sourcePath(n * 450)}\`\n- [${box}] ${n}.2 Implement \`handleCase${n * 400}x3()\``;
}

/**
 * Its tasks name files that later commits change, and functions that lie elsewhere, so to judge it
 * takes both the history and a search of the code.
 */
export const WORKED_PLAN: File = [
  "project/specs/feat-worked/tasks.md",
  `# Tasks\n\n## Phase 1: Done\n\n${repeat(WORKED_FILES / 2, (n) => task(n, "x"))}\n\n` +
    `## Phase 2: Open\n\n${repeat(WORKED_FILES / 2, (n) => task(n + WORKED_FILES / 2, " "))}\n`,
];

/** To make new text for each file would take longer than all the measuring. */
function createSentences(): () => string {
  const random = createRandom(2);
  const sentences = Array.from({ length: SENTENCES }, () => words(random, 14));
  return () => random.pick(sentences)!;
}

function* otherFiles(sentence: () => string): Generator<File> {
  for (let n = 0; n < SOURCES; n++) {
    const declare = (index: number) =>
      `// ${sentence()}\nexport function handleCase${n}x${index}(order) {\n  return order.total * ${index};\n}\n`;
    yield [sourcePath(n), repeat(FUNCTIONS_A_SOURCE, declare)];
  }
  const noise = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16));
  for (let n = 0; n < IMAGES; n++) {
    yield [`design/shot-${n}.png`, noise.update(Buffer.alloc(IMAGE_BYTES))];
  }
  yield* Object.entries(manyWorkflows());
}

/** The files that each commit writes. Every kind of file is spread over the whole history. */
function crowdedCommits(sentence: () => string): File[][] {
  const commits: File[][] = Array.from({ length: COMMITS }, () => []);
  const files = [...crowdedDocuments(), ...otherFiles(sentence)];
  for (const [index, file] of files.entries()) commits[index % COMMITS]!.push(file);
  commits[WORKED_AT]!.push(WORKED_PLAN);
  for (let n = 1; n <= WORKED_FILES; n++) {
    const [path, text] = files.find(([path]) => path === sourcePath(n * 450))!;
    commits.at(-n)!.push([path, `${text}// Revised.\n`]);
  }
  return commits;
}

export function crowdedHistory(): Buffer {
  const sentence = createSentences();
  return importStream(crowdedCommits(sentence), () => repeat(SENTENCES_A_MESSAGE, sentence));
}

/** Input for `git fast-import`, which adds these commits to `main`. */
export function importStream(commits: File[][], body = () => ""): Buffer {
  const parts: Buffer[] = [];
  const write = (text: string) => parts.push(Buffer.from(text));
  const writeData = (content: string | Buffer) => {
    write(`data ${Buffer.byteLength(content)}\n`);
    parts.push(Buffer.from(content));
  };
  for (const [index, files] of commits.entries()) {
    const seconds = FIRST_COMMIT_SECONDS + index * SECONDS_A_COMMIT;
    write(`commit refs/heads/main\ncommitter bench <bench@example.com> ${seconds} +0000\n`);
    writeData(`Change (#${index + 1})\n\n${body()}\n`);
    if (index === 0) write("from refs/heads/main^0\n");
    for (const [path, content] of files) {
      write(`M 100644 inline ${path}\n`);
      writeData(content);
    }
  }
  return Buffer.concat(parts);
}
