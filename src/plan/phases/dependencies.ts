import { range } from "../items/dependencies.js";
import { bareText } from "../markdown/inline.js";
import { ancestors, type Block, descendants } from "../outline.js";
import { PHASE_ID, PHASE_WORD } from "./names.js";
import { holdersWithin, type Section } from "./sections.js";

const anyCase = (pattern: string): string =>
  pattern.replace(/(?<![\\?])[a-zа-я]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
const ID = `(?:${PHASE_ID})(?![A-Za-z\\d])`;
const IDS = `${ID}(?:(?: ?[–,&+/-] ?|,? and | to | through )${ID})*`;
const WORDED = new RegExp(`(?<!\\p{L})(${anyCase(PHASE_WORD)})[sS]?[ _-]?(${IDS})`, "gu");
const ONLY_IDS = new RegExp(`^#?${IDS}\\.?$`, "u");
const ID_OR_RANGE = new RegExp(`(${ID})(?:(?: ?[–-] ?| to | through )(${ID}))?`, "gu");
const NONE = /^(?:none|nothing|no\b|n\/a|independent)/i;
/** What follows these is no longer a dependency: "Phase 1, but can run in parallel with Phase 3". */
const TURN =
  /\b(?:parallel|but|not|no|independent(?:ly)?|blocks?|before|alongside|enables|unblocks|optional(?:ly)?|soft|recommended)\b|[;|]|\. /i;
const REMARK = /\([^()]*\)/g;
const STATES_DEPENDENCY = /^(.{1,120}?):? (?:[—–-] )?(?:all )?(?:depends? on|requires) (.+)/i;

/** The phase ids in the value of a "Depends on" field or cell. `word` is what the plan calls its phases. */
export function phasesNamedIn(value: string, word?: string): string[] {
  const text = bareText(value.slice(0, 1000)).replace(/["[\]]/g, "");
  if (NONE.test(text)) return [];
  for (const version of [text.replace(REMARK, ""), text]) {
    const clause = (version.split(TURN)[0] ?? "").replace(/\s+/g, " ").replaceAll(" ,", ",").trim();
    const worded = [...clause.matchAll(WORDED)].filter(([, used = ""]) => isPhaseWord(used, word));
    const lists = ONLY_IDS.test(clause) ? [clause] : worded.map(([, , ids = ""]) => ids);
    const ids = lists.flatMap((list) =>
      [...list.matchAll(ID_OR_RANGE)].flatMap(([, first = "", last]) => (last ? range(first, last) : first)),
    );
    if (ids.length > 0) return ids;
  }
  return [];
}

/** In a plan of phases, "Task 3" is not a phase. */
function isPhaseWord(used: string, word: string | undefined): boolean {
  return word ? used.toLowerCase() === word.toLowerCase() : !/^(?:task|step|pr|week|day|month)/i.test(used);
}

/** What a phase's own fields say. A field under one of its tasks is that task's. */
export function ownDependencies(blocks: Block[], { head, body }: Section): string[] {
  const word = new RegExp(`^\\P{L}*(${PHASE_WORD})(?!\\p{L})`, "iu").exec(head?.text ?? "")?.[1];
  return body.flatMap((block) => {
    const above = holdersWithin(block, { head });
    const ofTask = above.some(
      ({ box, kind, topic, text }) =>
        box || topic === "dependents" || (kind === "heading" && /^\W*(?:task|step|\d+\.\d)/i.test(text)),
    );
    if (ofTask) return [];
    const inline =
      block.kind === "label" ? /\| \*\*(?:Dependencies|Depends on):?\*\*:?(.*)/i.exec(block.text)?.[1] : undefined;
    if (block.topic !== "depends") return phasesNamedIn(inline ?? "", word);

    // In a list or a paragraph, only a line that starts with a phase is surely a dependency.
    const entries = descendants(blocks, block).filter(({ parent, topic, text }) => {
      const start = bareText(text).replace(/^(?:requires|depends on|after):? /i, "");
      return (
        parent === block &&
        topic !== "dependents" &&
        (start.search(WORDED) === 0 || ONLY_IDS.test(start)) &&
        !/\b(?:depends|will|uses)\b/.test(start)
      );
    });
    return [block.field?.value ?? "", ...entries.map(({ text }) => text.split(/: | [—–-] /)[0] ?? "")].flatMap(
      (value) => phasesNamedIn(value, word),
    );
  });
}

/** spec-kit's closing list: "**User Story 1 (Phase 2)**: Depends on Setup". Gives the ids by the phase that depends. */
export function statedDependencies(outside: Block[], sections: Section[]): [string, string[]][] {
  const entries = outside.filter(
    (block) => block.kind === "item" && ancestors(block).some(({ text }) => /dependenc/i.test(text)),
  );
  return entries.flatMap((block): [string, string[]][] => {
    const [, subject = "", object = ""] = STATES_DEPENDENCY.exec(bareText(block.text)) ?? [];
    const named = phasesNamedIn(object);
    const firstWord = /^(?:the )?(\p{L}{4,})(?: phase| completion|$| \(| [—–-])/iu.exec(object)?.[1]?.toLowerCase();
    const titled = sections.filter(({ title }) => firstWord && title.toLowerCase().startsWith(firstWord));
    const ids = named.length > 0 || titled.length !== 1 ? named : titled.map(({ id }) => id);
    const subjects = /\d\+/.test(subject)
      ? []
      : phasesNamedIn(/\((phase[^()]*)\)/i.exec(subject)?.[1] ?? subject.split(":")[0] ?? "");
    return subjects.map((id) => [id, ids]);
  });
}
