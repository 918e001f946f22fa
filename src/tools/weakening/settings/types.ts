import type { SettingLoosening } from "../types.js";

/**
 * How a setting is loosened:
 * - `skipsPaths`, `skips`: its list of paths, or of rules and names, gains a member;
 * - `coversPaths`, `coversPackages`, `enables`: such a list loses one;
 * - `subtracts`: its list gains a member with a minus, such as `-SA4006`;
 * - `floor`, `ceiling`: its number falls, or rises, or is taken away;
 * - `strict`, `lax`: it stops being true, or becomes true;
 * - `level`: it falls, as from `error` to `warn`.
 */
export type LooseningDirection =
  | "skipsPaths"
  | "skips"
  | "coversPaths"
  | "coversPackages"
  | "enables"
  | "subtracts"
  | "floor"
  | "ceiling"
  | "strict"
  | "lax"
  | "level";

export interface Checker {
  /** The programs that obey these settings. */
  programs: string[];
  checks: SettingLoosening["checks"];
  /** The names of its own files. */
  files?: RegExp;
  /** The keys under which it lives in a file that it shares, such as `pyproject.toml`. */
  section?: RegExp;
  /**
   * The last keys of each setting, as patterns that spaces separate. They are in lower case, and
   * without `-` and `_`. A dot stands between keys, and `*` for any part of one.
   */
  settings: Partial<Record<LooseningDirection, string>>;
}
