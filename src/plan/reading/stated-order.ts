import { sequence } from "../../text/regex.js";
import { sameId } from "../identity.js";
import { addStatedOrder, readTaskList } from "../items/dependencies.js";
import { plainText } from "../markdown/inline.js";
import type { Block } from "../markdown/outline.js";
import { isInDependencyList } from "../phases/dependencies.js";
import type { PhaseDraft } from "../plan-draft.js";

/** "Tests (T004-T007) before implementation (T008-T014)". */
const GROUP_BEFORE_GROUP = sequence([
  /^[^()]{1,40}\((?<earlier>[^()]+)\)/,
  / (?:before|needed for) /,
  /[^()]{1,40}\((?<later>[^()]+)\)$|(?<allOthers>all other phases)$/,
]);

/** "Dependencies: #2 blocked by #1; #3 blocked by #2", which often ends the last phase. */
const LISTS_DEPENDENCIES = /^\W{0,2}(?:task )?dependencies\b/i;

/** Adds the order that a closing list of dependencies gives in terms of tasks. */
export function addOrderOfTasks(phases: PhaseDraft[], outside: Block[], blocks: Block[]): void {
  const sentences = outside.filter(isInDependencyList).map(({ text }) => plainText(text));
  const items = phases.flatMap((phase) => phase.items);
  const inParagraphs = blocks
    .filter(({ kind, text }) => kind !== "item" && kind !== "code" && LISTS_DEPENDENCIES.test(text))
    .flatMap(({ text }) => plainText(text).split(/[;:] /));
  addStatedOrder(items, sentences.concat(inParagraphs));

  for (const sentence of sentences) {
    const { earlier = "", later = "", allOthers } = GROUP_BEFORE_GROUP.exec(sentence)?.groups ?? {};
    const needed = findWholePhase(phases, earlier);
    if (!needed) continue;
    const waiting = allOthers ? phases : [findWholePhase(phases, later)];
    for (const phase of waiting) {
      if (phase !== needed) phase?.dependsOn.push(needed.id);
    }
  }
}

/** The phase that starts and ends with the first and the last task of a range. */
function findWholePhase(phases: PhaseDraft[], range: string): PhaseDraft | undefined {
  const ids = readTaskList(range);
  const [first] = ids;
  const last = ids.at(-1);
  if (!first || !last) return undefined;
  return phases.find(({ items }) => {
    const named = items.filter((item) => item.named);
    return sameId(named[0]?.id ?? "", first) && sameId(named.at(-1)?.id ?? "", last);
  });
}
