import { bareText } from "../markdown/inline.js";
import { type Block, descendants } from "../markdown/outline.js";
import type { Section } from "./section.js";

export const BACKLOG_FILE = /(?:^|[/._-])backlog\.\w+$/i;
const WORD = /[\p{L}\p{N}]+/gu;
const WORDS_IN_ID = 3;

/**
 * Every box of a backlog is work, so a heading with boxes beside its numbered phases is a phase
 * too, named by its words.
 */
export function withBacklogSections(sections: Section[], blocks: Block[], path: string): Section[] {
  const [first] = sections;
  if (!first?.head || !BACKLOG_FILE.test(path)) return sections;

  const { level } = first.head;
  const peers = blocks.filter((block) => block.kind === "heading" && block.level === level);
  const taken = new Set(
    sections.flatMap(({ head, body, mentions }) => [head, body, mentions].flat()),
  );
  const ids = new Set(sections.map(({ id }) => id));

  const added: Section[] = [];
  for (const head of peers) {
    if (head.topic || taken.has(head)) continue;
    const body = descendants(blocks, head);
    const hasBoxes = body.some(({ box }) => box);
    if (!hasBoxes || body.some((block) => taken.has(block))) continue;

    const title = bareText(head.text);
    const id = title.toLowerCase().match(WORD)?.slice(0, WORDS_IN_ID).join("-");
    if (!id || ids.has(id)) continue;
    ids.add(id);
    added.push({ id, title, series: first.series, head, body, mentions: [], wholeFile: false });
  }
  return sections.concat(added).sort((a, b) => (a.head?.index ?? 0) - (b.head?.index ?? 0));
}
