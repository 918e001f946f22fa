import { posix } from "node:path";
import { folderOf, nameOf } from "../../files/paths.js";
import { type CommandRow, readCommandCell } from "../companions/command-cells.js";
import { addOverviewRow } from "../companions/overview-rows.js";
import type { Companion, PlanFormat } from "../format.js";
import { pointsToStack } from "../items/unboxed-gates.js";
import { bareText } from "../markdown/inline.js";
import { ancestors, type Block } from "../markdown/outline.js";
import type { PlanSource } from "../markdown/source.js";
import type { PhaseDraft, PlanDraft } from "../plan-draft.js";
import type { Item } from "../types.js";

const STATE_NAME = "STATE.md";
const STACK_NAME = "STACK.md";
const STACK_PATH = `docs/${STACK_NAME}`;
const SETS_UP = /\b(?:bootstrap|prep|prepare|set-?up|infrastructure|install)\b/i;
const CHECKS = /test|lint|check/i;

const state: Companion = {
  kind: "state",
  mayBeAt: (path) => nameOf(path) === STATE_NAME,
  paths({ path, filePhase }) {
    if (filePhase?.kind !== "phase") return [];
    const folder = folderOf(path);
    const paths = [posix.join(folder, STATE_NAME)];
    if (nameOf(folder) === "phases") paths.push(posix.join(folderOf(folder), STATE_NAME));
    return paths;
  },
  read: (plan, file) => addOverviewRow(plan, file, { series: "phase", decides: true }),
};

const stack: Companion = {
  kind: "stack",
  mayBeAt: (path) => nameOf(path) === STACK_NAME,
  paths({ path, filePhase }) {
    if (filePhase?.kind !== "phase") return [];
    return [posix.join(folderOf(path), STACK_NAME), STACK_PATH];
  },
  read: addStackGates,
};

/** sdd-workflow: `docs/PHASE_02.md` has its status in `STATE.md` and its gates in `STACK.md`. */
export const sddWorkflow: PlanFormat = {
  companions: [state, stack],
  commandFile: { path: STACK_PATH, read: readGateCommands },
};

function addStackGates(plan: PlanDraft, file: PlanSource): boolean {
  const hasNearerStack = plan.sources.some((path) => nameOf(path) === STACK_NAME);
  if (hasNearerStack) return false;

  const phases = plan.phases.filter(usesStack);
  for (const phase of phases) {
    const known = new Set(phase.items.map(({ command }) => command));
    for (const row of readGateCommands(file)) {
      if (!known.has(row.command)) phase.items.push(toGate(row, file.path));
    }
  }
  return phases.length > 0;
}

function usesStack({ body }: PhaseDraft): boolean {
  return body.some((block) => /^gate checks$/i.test(block.text) || pointsToStack(block));
}

/** The rows of the "Gate Commands" table that check something. */
function readGateCommands({ blocks }: PlanSource): CommandRow[] {
  const rows: CommandRow[] = [];
  for (const { cells = [], line } of blocks.filter(isUnderGateCommands)) {
    const name = bareText(cells[0]?.text ?? "");
    const commandCell = cells.find(({ header }) => header.startsWith("command"));
    const command = readCommandCell(commandCell?.text ?? "");
    const onlySetsUp = SETS_UP.test(name) && !CHECKS.test(name);
    if (command && !onlySetsUp) rows.push({ name, command, line });
  }
  return rows;
}

function isUnderGateCommands(block: Block): boolean {
  return ancestors(block).some(({ text }) => /gate commands/i.test(text));
}

function toGate({ name, command, line }: CommandRow, path: string): Item {
  return {
    // Gates are numbered once the whole plan is read.
    id: "",
    named: false,
    role: "gate",
    text: `${name}: \`${command}\``,
    line,
    path,
    done: false,
    box: false,
    dependsOn: [],
    files: [],
    details: [],
    command,
  };
}
