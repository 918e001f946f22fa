import { type CommandRow, readCommandCell } from "../companions/command-cells.js";
import type { Companion, PlanFormat } from "../format.js";
import { bareText, plainText } from "../markdown/inline.js";
import type { Block } from "../markdown/outline.js";
import type { PlanSource } from "../markdown/source.js";
import type { PlanDraft } from "../plan-draft.js";

const CONFIG_PATH = ".claude/yasl.config.md";
const MILESTONE_FILE = /^milestone[ _-]?(?<id>\d+[a-z]?)(?:[ _-].*)?$/i;
const NAMED_COMMAND = /^`?(?<name>[\w -]{1,40})`?: (?<value>.+)$/;

const commandNames: Companion = {
  kind: "command-names",
  mayBeAt: (path) => path === CONFIG_PATH,
  paths: ({ filePhase }) => (filePhase?.kind === "milestone" ? [CONFIG_PATH] : []),
  read: resolveCommandNames,
};

/** `milestone-2.md`, whose checkpoints name commands that a config file spells out. */
export const milestone: PlanFormat = {
  filePhase({ stem }) {
    const id = MILESTONE_FILE.exec(stem)?.groups?.id;
    return id ? { kind: "milestone", id } : undefined;
  },
  companions: [commandNames],
  commandFile: { path: CONFIG_PATH, read: readNamedCommands },
};

/** Gives a gate that only names a command, such as `type_check`, the command itself. */
function resolveCommandNames(plan: PlanDraft, config: PlanSource): boolean {
  const commands = new Map(readNamedCommands(config).map(({ name, command }) => [name, command]));
  for (const item of plan.phases.flatMap(({ items }) => items)) {
    if (item.role === "gate") item.command ??= commands.get(bareText(item.text));
  }
  return true;
}

/** Entries such as ``- type_check: `pnpm tsc` ``. */
function readNamedCommands({ blocks }: PlanSource): CommandRow[] {
  const rows: CommandRow[] = [];
  for (const block of blocks) {
    const { name, value = "" } = NAMED_COMMAND.exec(asEntry(block))?.groups ?? {};
    const command = readCommandCell(value);
    if (name && command) rows.push({ name, command, line: block.line });
  }
  return rows;
}

/** A table's row is read like the line `first cell: second cell`. */
function asEntry({ text, cells }: Block): string {
  if (!cells) return plainText(text);
  const nameAndValue = cells.slice(0, 2).map((cell) => plainText(cell.text));
  return nameAndValue.join(": ");
}
