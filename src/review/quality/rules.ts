import { conflictMarker } from "./rules/conflict-marker.js";
import { debugLeftover } from "./rules/debug-leftover.js";
import { secret } from "./rules/secret.js";
import { todo } from "./rules/todo.js";
import type { Rule } from "./types.js";

/** In order of precedence: a rule keeps quiet on lines that an earlier rule's sighting covers. */
export const RULES: Rule[] = [secret, conflictMarker, debugLeftover, todo];
