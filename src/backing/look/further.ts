/** Looks for a name beyond the patches. */
import { isSource } from "../../files/kinds.js";
import { nameDefinedBy } from "../code/definitions.js";
import { isManifest } from "../code/manifests.js";
import { MOST_READS } from "../code/merged-code.js";
import { type CodeLine, createTextTest, isCode } from "../code/words.js";
import type { Promised } from "../types.js";
import type { SearchContext, TaskContext } from "./context.js";
import type { LineTest } from "./counts.js";
import { stemOf } from "./nearby-file.js";
import { isSameThing } from "./similar.js";
import { spellingsOf } from "./spelling.js";

const MOST_HOLDERS = 40;
const MOST_NAMESAKES = 2;
const MOST_EDITED = 5;
const MOST_MANIFESTS = 5;

/** `whole`: all the code was seen. `likely`: only the files where the name should be. */
export type Coverage = "whole" | "likely" | "partial";

export interface FurtherLook {
  line?: CodeLine;
  coverage: Coverage;
}

export async function lookFurther(
  context: SearchContext,
  task: TaskContext,
  promised: Promised,
  counts: LineTest,
): Promise<FurtherLook> {
  const holdsText = createTextTest(spellingsOf(promised));
  const { paths, coverage } = chooseFiles(context, task, promised);
  let isAllRead = context.code.isListedWhole;
  for (const path of paths) {
    const lines = await context.code.readRest(path);
    if (!lines) isAllRead = false;
    if (!lines || !mayHoldMember(task, promised, path, lines)) continue;
    const matches = lines.filter((line) => holdsText(line) && counts(line));
    const line = matches.find(({ code }) => nameDefinedBy(code) === promised.subject) ?? matches[0];
    if (line) return { line, coverage };
  }
  return { coverage: isAllRead ? coverage : "partial" };
}

/** The new `Cart.clear()` is not the `clear` of a file that knows nothing of `Cart`. */
function mayHoldMember(
  { homes }: TaskContext,
  { owner, isMade }: Promised,
  path: string,
  lines: CodeLine[],
): boolean {
  if (!owner || !isMade || homes.includes(path)) return true;
  return lines.some(({ code }) => code.includes(owner));
}

function chooseFiles(
  { code, holders }: SearchContext,
  task: TaskContext,
  promised: Promised,
): { paths: string[]; coverage: Coverage } {
  const homes = task.homes.filter(isCode);
  if (holders?.has(spellingsOf(promised)[0] ?? "")) {
    const known = spellingsOf(promised).flatMap((text) => holders.get(text) ?? []);
    const atHome = homes.filter((path) => known.includes(path));
    const paths = [...new Set([...code.unpatched, ...atHome, ...known.slice(0, MOST_HOLDERS)])];
    return { paths, coverage: known.length > MOST_HOLDERS ? "partial" : "whole" };
  }

  const all = code.paths.filter(isCode);
  if (all.length <= MOST_READS) {
    return { paths: [...new Set(homes.concat(all))], coverage: "whole" };
  }
  if (promised.form === "dependency") {
    const manifests = all.filter(isManifest);
    const coverage = manifests.length <= MOST_MANIFESTS ? "whole" : "likely";
    return { paths: homes.concat(manifests.slice(0, MOST_MANIFESTS)), coverage };
  }
  // To miss a name in passing takes all the code, so a few files are not worth their requests.
  if (promised.weight === "hint" && !promised.isMade) return { paths: [], coverage: "partial" };
  const sources = all.filter(isSource);
  const namesakes = sources.filter((path) => isSameThing(promised.subject, stemOf(path)));
  const edited = sources.filter((path) => code.written.has(path) && !code.added.has(path));
  // Before a task is blamed, the change's other files are worth their requests.
  const isWorthMore = promised.isMade && code.readsLeft() > MOST_READS / 2;
  const likely = new Set([
    ...code.unpatched,
    ...homes,
    ...namesakes.slice(0, MOST_NAMESAKES),
    ...(isWorthMore ? edited.slice(0, MOST_EDITED) : []),
  ]);
  return { paths: [...likely], coverage: "likely" };
}
