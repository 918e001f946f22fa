import { clip, clipProse } from "../../text/escape.js";
import { count, listed } from "../../text/wording.js";
import { judgedPhases } from "../headline.js";
import { taskCounts } from "../stage-wording.js";
import { claimCount, phaseTitle, plansOf } from "../subject.js";
import type { PhaseReport, TaskReport } from "../types.js";
import {
  andMore,
  bullets,
  fileUrl,
  folded,
  link,
  type Page,
  paragraphs,
  pathCode,
  text,
} from "./markup.js";

const PROOFS_PER_TASK = 3;
const BACKED =
  "*Backed* means that what a task names is there, and not that it works. " +
  "A task that names nothing to look for cannot be checked.";

/** How many of the ticks the code bears out, which is what a reader comes to learn. */
export function backingLine(page: Page): string {
  const { report, layout } = page;
  const counts = taskCounts(report);
  if (counts.length === 0 || report.verdict === "error") return "";
  if (layout.joinsLines) return foldedTasks(page, `<b>Tasks:</b> ${counts.join(", ")}.`);
  return `**Tasks:** ${counts.join(", ")}.`;
}

/** The claimed tasks, folded, under their phases. */
export function foldedTasks(page: Page, summary?: string): string {
  const phases = plansOf(judgedPhases(page.report)).flatMap((plan) => plan.phases);
  const tasks = phases.flatMap(({ claims }) => claims);
  if (tasks.length === 0) return "";

  const blocks = [taskLists(page, phases), BACKED];
  const via = new Set(phases.flatMap((phase) => phase.via));
  if (via.size > 0) blocks.push(text(`Linked by ${listed([...via], 5)}.`));

  const subject = tasks.length === 1 ? "task" : count(tasks.length, "task");
  return folded(summary ?? `What backs the ${subject}`, ...blocks);
}

function taskLists(page: Page, phases: PhaseReport[]): string {
  const namesPlans = plansOf(phases).length > 1;
  const blocks: string[] = [];
  let listedTasks = 0;
  for (const phase of phases) {
    const tasks = phase.claims.slice(0, page.rows - listedTasks);
    if (tasks.length === 0) continue;
    if (phases.length > 1) blocks.push(phaseHeading(page, phase, namesPlans));
    blocks.push(bullets(tasks, tasks.length, (task) => taskEntry(page, task)));
    listedTasks += tasks.length;
  }
  const rest = claimCount(phases) - listedTasks;
  return paragraphs(...blocks, rest > 0 ? andMore(rest) : "");
}

function phaseHeading(page: Page, phase: PhaseReport, namesPlan: boolean): string {
  let title = phaseTitle(phase);
  if (namesPlan) title = `${clip(phase.planName, 60)} › ${title}`;
  const url = fileUrl(page, { path: phase.plan, line: phase.line, onTarget: !phase.newPlan });
  return link(text(title), url);
}

function taskEntry(page: Page, task: TaskReport): string {
  const label = `**${text(task.id)}** ${text(clipProse(task.text, 160))}`;
  if (task.backing === "unchecked") return `${label} · *Cannot be checked*`;
  if (task.backing === "backed")
    return `${label}<br>Backed by ${shortList(proofLinks(page, task))}`;
  if (task.missing.length === 0) return `${label} · **Not backed**`;
  return `${label}<br>**Not backed:** ${shortList(task.missing.map(pathCode))}`;
}

/** A link for each name, and for each file in which no name was found. */
function proofLinks(page: Page, { found, evidence }: TaskReport): string[] {
  const names = found.filter(({ line }) => line !== undefined);
  const nameLinks = names.map((proof) => link(pathCode(proof.name), fileUrl(page, proof)));
  const files = evidence.filter((path) => !names.some((proof) => proof.path === path));
  const fileLinks = files.map((path) => {
    const proof = found.find((each) => each.path === path);
    return link(pathCode(path), proof && fileUrl(page, proof));
  });
  return nameLinks.concat(fileLinks);
}

function shortList(entries: string[]): string {
  const shown = entries.slice(0, PROOFS_PER_TASK).join(", ");
  const rest = entries.length - PROOFS_PER_TASK;
  return rest > 0 ? `${shown} ${andMore(rest)}` : shown;
}
