import { InputError } from "../../errors.js";
import { type Decoded, decode } from "./encoding.js";

const MAX_BYTES = 1024 * 1024;
const MAX_NESTING = 64;

const CONTAINER = /[ \t]*(?:>|(?:[-*+]|\d{1,9}[.)])(?=[ \t]|$))/gy;
const RULE = /^[ \t]*[-*][-* \t]*$/;

export function decodeWithinLimits(path: string, bytes: Uint8Array): Decoded {
  checkSize(path, bytes);
  const decoded = decode(path, bytes);
  checkNesting(path, decoded.text);
  return decoded;
}

function checkSize(path: string, bytes: Uint8Array): void {
  if (bytes.length <= MAX_BYTES) return;
  throw new InputError(
    `${path} is ${bytes.length} bytes, over the limit of 1 MiB for a plan.`,
    "Split it into several plans, or move finished phases to an archive folder.",
  );
}

/** Runs before the parser, whose time grows with the square of the depth. */
function checkNesting(path: string, text: string): void {
  const indents: number[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    const opened = line.match(CONTAINER)?.length ?? 0;
    if (opened === 0 || (opened <= 2 * MAX_NESTING && RULE.test(line))) continue;
    const indent = line.search(/\S/);
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    if (indents.length + opened > MAX_NESTING) {
      throw new InputError(
        `${path}:${index + 1} nests quotes or lists beyond the limit of ${MAX_NESTING} levels.`,
        "Flatten that part of the plan.",
      );
    }
    indents.push(indent);
  }
}
