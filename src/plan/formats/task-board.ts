import { posix } from "node:path";
import { folderOf, nameOf } from "../../files/paths.js";
import { addOverviewRow } from "../companions/overview-rows.js";
import type { Companion, PlanFormat } from "../format.js";

const BOARD_NAME = "TASKS.md";
const TASKS_FOLDER = /(?:^|\/)tasks?$/;
/** `001-cart` and `task-7`, but not the date `2026-01-05`. */
const TASK_FILE = /^(?:task[_-])?(?<id>\d{1,4})(?: ?[_-](?!\d\d-).*)?$/i;

const board: Companion = {
  kind: "task-board",
  mayBeAt: (path) => nameOf(path) === BOARD_NAME,
  paths({ path, filePhase }) {
    if (filePhase?.kind !== "task") return [];
    const parent = folderOf(folderOf(path));
    return [posix.join(folderOf(parent), BOARD_NAME), posix.join(parent, BOARD_NAME)];
  },
  read: (plan, file) => addOverviewRow(plan, file, { series: "number", decides: false }),
};

/** A task board: `docs/task/001-cart.md` is one phase, with a row in `TASKS.md`. */
export const taskBoard: PlanFormat = {
  filePhase({ folder, stem }) {
    const id = TASK_FILE.exec(stem)?.groups?.id;
    if (!id || !TASKS_FOLDER.test(folder)) return undefined;
    return { kind: "task", id };
  },
  isIndex(path, { all }) {
    return path === BOARD_NAME && all.some(({ filePhase }) => filePhase?.kind === "task");
  },
  companions: [board],
};
