export interface FileChange {
  path: string;
  status: "added" | "modified" | "removed" | "renamed";
  /** Set for a rename. */
  previousPath?: string;
  /**
   * Unified hunks from the first `@@` on. Missing for a binary or very large file: unknown, not
   * unchanged.
   */
  patch?: string;
  additions: number;
  deletions: number;
  /** The blob id at the head. Missing for a removed file. */
  blob?: string;
}

export interface Diff {
  files: FileChange[];
  /** False when GitHub's limit of 3,000 files cut the list short. */
  complete: boolean;
}

export interface PatchLine {
  kind: "added" | "removed" | "context";
  text: string;
  /** The line's number at the head. A removed line has the number of the line that follows it. */
  line: number;
}

const KINDS: Record<string, PatchLine["kind"]> = { "+": "added", "-": "removed", " ": "context" };
const EMPTY_BLOB = "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391";
const HUNK_HEADER = /^@@ -\S+ \+(?<start>\d+)/;

/** Reads hunks leniently, because GitHub's patches have no file header and may stop short. */
export function patchLines(change: FileChange): PatchLine[] {
  const lines: PatchLine[] = [];
  let line = 0;
  for (const raw of change.patch?.split("\n") ?? []) {
    const kind = KINDS[raw.charAt(0)];
    if (kind) {
      lines.push({ kind, text: raw.slice(1).replace(/\r$/, ""), line });
      if (kind !== "removed") line += 1;
    } else {
      const start = HUNK_HEADER.exec(raw)?.groups?.start;
      if (start) line = Number(start);
    }
  }
  return lines;
}

export function addedLines(change: FileChange): PatchLine[] {
  return patchLines(change).filter(({ kind }) => kind === "added");
}

/** Such a file has no patch, like one that is too large for one. */
export function isEmptyFile({ blob }: FileChange): boolean {
  return blob === EMPTY_BLOB;
}

/** Every path that the diff touches. A rename is a delete plus an add. */
export function touchedPaths(diff: Diff): string[] {
  const paths: string[] = [];
  for (const { path, previousPath } of diff.files) {
    if (previousPath) paths.push(previousPath);
    paths.push(path);
  }
  return paths;
}
