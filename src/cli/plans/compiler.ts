import { setFlagsFromString } from "node:v8";

/**
 * Reading plans spreads its time over hundreds of small functions, and each thread optimises them
 * anew. Left to inline them into each other, V8's compiler takes a third of a cold read's CPU time,
 * and wins little of it back. The setting lasts for the whole process, and changes no result.
 */
export function spareTheCompiler(): void {
  setFlagsFromString("--no-turbo-inlining");
}
