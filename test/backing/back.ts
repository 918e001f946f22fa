import { backItems } from "../../src/backing/back-tasks.js";
import { grammarOf } from "../../src/review/quality/languages.js";
import { input, item, phase, plan } from "../review/spec/input.js";

const hasGrammar = (path: string) => grammarOf(path) !== undefined;

export async function back(
  text: string,
  given = {},
  { details = [], isNewWork = false, ...over } = {},
) {
  const task = item("B1", { text, details });
  const ports = { findStubs: async () => [], hasGrammar, changedEarlier: async () => false };
  const ticked = { item: task, wording: task, plan: plan(), phase: phase(), isNewWork };
  const backings = await backItems({ ...input(given), ...ports, ...over }, [ticked]);
  return backings.get(task)!;
}

/** The state, then each broken promise with its weight. */
export async function verdict(...args: Parameters<typeof back>) {
  const { state, promises, missing } = await back(...args);
  const broken = promises.filter(({ subject }) => missing.includes(subject));
  const told = broken.map(({ subject, weight, outcome }) => {
    return `${weight}${outcome.isCertain ? "" : "?"} ${subject}`;
  });
  return [state, ...told].join(", ");
}
