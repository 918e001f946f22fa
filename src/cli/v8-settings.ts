/**
 * V8's defaults suit a page that runs a few hot loops for long. These settings last for the whole
 * process, and change no result.
 */
import { setFlagsFromString } from "node:v8";

/**
 * V8 first compiles a regular expression for its interpreter, and soon after to machine code. For
 * long expressions the first step is the slower by far, and takes a sixth of a short `check`.
 */
export function compileExpressionsOnce(): void {
  setFlagsFromString("--no-regexp-tier-up");
}

/**
 * Reading plans spreads its time over hundreds of small functions, and each thread optimises them
 * anew. Left to inline them into each other, V8's compiler takes a third of a cold read's CPU time,
 * and wins little of it back.
 */
export function stopInlining(): void {
  setFlagsFromString("--no-turbo-inlining");
}
