import type { Block } from "../markdown/outline.js";
import type { Role } from "../types.js";

/** An item before it has an id. */
export interface Draft {
  block: Block;
  role: Role;
  text: string;
  /** What is written under it. */
  under: Block[];
  command?: string;
  /** For an item with no box that is settled in some other way. */
  done?: boolean;
  /** A status cell or icon stands in for its box. */
  marked?: boolean;
  /** A gate by its wording alone, which is numbered after the others. */
  implied?: boolean;
}
