import type { Report } from "../types.js";

/** How much of each kind stands in the open. The rest folds away, and nothing is left out. */
export interface Layout {
  /** With more rows of gates than this, a digest stands in for their table. */
  gateRows: number;
  digestRows: number;
  digestGates: number;
  boxes: number;
  /** Findings, for each stage. */
  blocking: number;
  warnings: number;
  unbacked: number;
  /** The count of tasks is its own fold's title, and stages with nothing to list share a line. */
  joinsLines: boolean;
}

const ROOMY: Layout = {
  gateRows: 5,
  digestRows: 3,
  digestGates: 6,
  boxes: 5,
  blocking: 5,
  warnings: 3,
  unbacked: 2,
  joinsLines: false,
};
const JOINED: Layout = { ...ROOMY, joinsLines: true };
const TIGHT: Layout = {
  ...JOINED,
  gateRows: 2,
  digestRows: 2,
  digestGates: 4,
  boxes: 3,
  blocking: 3,
  warnings: 1,
};
const TIGHTEST: Layout = {
  ...TIGHT,
  gateRows: 1,
  digestRows: 1,
  digestGates: 2,
  boxes: 2,
  blocking: 2,
  warnings: 0,
  unbacked: 1,
};

/** The first layout in which the comment fits one screen, or else the least that is of use. */
export function chooseLayout(report: Report, fitsScreen: (layout: Layout) => boolean): Layout {
  const fitting = [ROOMY, JOINED, TIGHT, TIGHTEST].find(fitsScreen);
  // The push that mends a failure ends every confirmation, so the boxes can wait.
  const boxes = report.verdict === "fail" ? 0 : 1;
  return fitting ?? { ...TIGHTEST, digestGates: 1, boxes };
}
