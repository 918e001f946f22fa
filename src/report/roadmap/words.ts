import type { Count, Standing } from "../../plan/roadmap/roadmap.js";

const BAR_WIDTH = 10;

/** Empty only when nothing is done, and full only when all is. */
export function progressBar({ state, tasks }: Standing): string {
  const filled = tasks.total === 0 ? Number(state === "done") * BAR_WIDTH : cellsFor(tasks);
  return "█".repeat(filled).padEnd(BAR_WIDTH, "░");
}

function cellsFor({ done, total }: Count): number {
  return done === 0 ? 0 : Math.max(1, Math.floor((done * BAR_WIDTH) / total));
}

export function fraction({ done, total }: Count): string {
  return total === 0 ? "–" : `${done}/${total}`;
}

/** Plain text, which holds the plan's own ids. */
export function stateInWords({ state, blockers, tasks, gates }: Standing): string {
  if (state === "ready" && tasks.done + gates.done > 0) return "in progress";
  if (blockers.length > 0) return `blocked by ${blockers.map(({ phase }) => phase.id).join(", ")}`;
  return state;
}

/** "1 done, 2 ready, 1 blocked". */
export function tally(phases: Standing[]): string {
  return (["done", "ready", "blocked", "skipped"] as const)
    .map((wanted) => [phases.filter(({ state }) => state === wanted).length, wanted] as const)
    .flatMap(([count, state]) => (count > 0 ? `${count} ${state}` : []))
    .join(", ");
}
