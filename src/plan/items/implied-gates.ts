/** Gates that no heading of their phase calls so, and whose sentence only has a check run. */
import { anyWord } from "../../text/regex.js";
import { codeSpans } from "../markdown/inline.js";
import type { Item } from "../types.js";
import { trimGateSentence, withCommandQuoted } from "./check-wording.js";
import { onlyChecks } from "./command-lines.js";
import { provingCommand } from "./commands.js";
import type { Draft } from "./draft.js";
import { splitId } from "./ids.js";
import { isStep } from "./roles.js";
import { inEnglish } from "./translations.js";

interface ImpliedGate extends Item {
  implied: true;
}

const MAY_HOLD_A_COMMAND = /`|\brun /i;
const ASKS_FOR_A_RUN = /^(?:(?:re-?)?run|verify|confirm|ensure) |^$/;
/** Before the command, these join other work to the run, or make it a look at the start. */
const MORE_THAN_A_RUN = anyWord(
  [
    /and|then|after|before|if|when|until/,
    /fix|update|write|generate|regenerate|record/,
    /baseline|red|failing|new/,
  ],
  "i",
);
const FIGURE = /\b[1-9]\d*\+? /;
/** After the command, these name another check, or a folder in which the command must run. */
const ANOTHER_DEMAND = /[+/]|\b(?:backend|frontend|integration)\b/;

/** Makes a gate of a task such as "Run the cart's tests: `npm test cart`". */
export function asImpliedGate(task: Draft): Draft | undefined {
  if (!MAY_HOLD_A_COMMAND.test(task.text) || isStep(task.block)) return undefined;
  const { text } = splitId(task.text);
  const sentence = withCommandQuoted(trimGateSentence(text));
  if (!sentence.includes("`")) return undefined;
  const lead = inEnglish(sentence.slice(0, sentence.indexOf("`"))).trimStart();
  if (!ASKS_FOR_A_RUN.test(lead)) return undefined;
  if (MORE_THAN_A_RUN.test(lead) || FIGURE.test(lead)) return undefined;
  if (ANOTHER_DEMAND.test(sentence.slice(sentence.lastIndexOf("`")))) return undefined;
  if (!codeSpans(sentence).every(onlyChecks)) return undefined;

  const command = provingCommand(text);
  return command ? { ...task, role: "gate", command, implied: true } : undefined;
}

export function implied(gate: Item): ImpliedGate {
  return { ...gate, implied: true };
}

/** People type a gate's number, so the stated gates keep theirs whatever else is read as one. */
export function withImpliedGatesLast(items: Item[]): Item[] {
  const stated = items.filter((item) => !isImplied(item));
  const others = items.filter(isImplied).map(({ implied: _implied, ...gate }) => gate);
  return stated.concat(others);
}

function isImplied(item: Item): item is ImpliedGate {
  return "implied" in item;
}
