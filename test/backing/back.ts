import { backItems } from "../../src/backing/back-tasks.js";
import { createDeclarationReader } from "../../src/review/quality/declarations.js";
import { loadSyntax } from "../../src/syntax/load.js";
import { input, item, phase, plan } from "../review/spec/input.js";

const readDeclarations = createDeclarationReader(loadSyntax);

export async function back(
  text: string,
  given = {},
  { details = [], isNewWork = false, tickedLine = undefined, ...over } = {},
) {
  const task = item("B1", { text, details });
  const ports = { findStubs: async () => [], readDeclarations, changedEarlier: async () => false };
  const ticked = { item: task, wording: task, plan: plan(), phase: phase(), isNewWork, tickedLine };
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
