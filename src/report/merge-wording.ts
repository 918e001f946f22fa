import { judgedPhases } from "./headline.js";
import type { PhaseReport, Report, Settlement } from "./types.js";
import { capitalised, count, listed, phaseName, sentence, taskName } from "./wording.js";

/** What merging would do to the plan, as a lead-in and one sentence for each phase. */
export function mergeForecast(report: Report): { lead: string; effects: string[] } | undefined {
  const phases = judgedPhases(report);
  if (report.settlement || report.verdict === "error" || phases.length === 0) return undefined;
  if (report.noTicks) return { lead: "On merge", effects: [sentence(`nothing is ticked, because ${report.noTicks}`)] };
  return { lead: report.verdict === "pass" ? "On merge" : "On merge, once this passes", effects: phases.map(effectOf) };
}

/** What became of the ticks, without the commit or tick PR that holds them. */
export function settlementWords({ state, phases, unticks }: Settlement): string {
  switch (state) {
    case "ticked":
      return capitalised(changes(phases, "ticked", (name) => `marked ${name} done`));
    case "proposed": {
      const change = unticks
        ? changes(phases, "unticks", (name) => `reopens ${name}`)
        : changes(phases, "ticks", (name) => `marks ${name} done`);
      return `The branch takes no direct push, so a pull request ${change}`;
    }
    case "unticked":
    case "reverted":
      if (phases.length === 0) return "No tick of this pull request stands in the plan";
      return capitalised(changes(phases, "unticked", (name) => `reopened ${name}`));
    case "waiting":
      return "Nothing is ticked yet. The ticks follow when CI passes";
    case "withheld":
      return "Nothing was ticked. Once what is missing has passed, or is confirmed or waived, the ticks follow";
    case "refused":
      return `${unticks ? "The ticks no longer hold, but are still" : "The ticks were earned, but are not"} in the plan. Comment \`/phase-gate\` to try again`;
    case "nothing":
      return "The plan was left as it is";
  }
}

/** Why a linked phase is not judged, and how to claim it. */
export function advisoryWords({ id, via, command }: PhaseReport): string {
  const source = via.length > 0 ? ` in ${listed(via, 3)}` : "";
  return `${phaseName(id)} is mentioned${source}, but no task is claimed, so merging ticks nothing in it. If this pull request delivers it, comment \`${command}\`.`;
}

function effectOf({ id, claims, completes, remaining, unblocks }: PhaseReport): string {
  const name = phaseName(id);
  const ticks = claims.length > 0 ? `ticks ${listed(claims.map((task) => taskName(task.id)))}` : "";
  if (completes) {
    const next = unblocks.length > 0 ? `, which unblocks ${listed(unblocks.map(phaseName), 5)}` : "";
    return `${ticks && `${ticks} and `}marks ${name} done${next}.`;
  }
  if (remaining.length === 0) return `${ticks || "ticks nothing"} in ${name}.`;
  return `${ticks || "ticks nothing"}. ${name} stays open, with ${count(remaining.length, "task")} left: ${listed(remaining, 8)}.`;
}

function changes(phases: Settlement["phases"], verb: string, statusChange: (name: string) => string): string {
  const clauses = phases.flatMap(({ id, tasks, status }) => {
    const name = phaseName(id);
    if (tasks.length === 0) return status ? [statusChange(name)] : [];
    return `${verb} ${listed(tasks.map(taskName))} ${status ? `and ${statusChange(name)}` : `of ${name}`}`;
  });
  return clauses.join("; ") || `${verb} the plan`;
}
