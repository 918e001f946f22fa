/** One value in a settings file. A list gives one entry for each of its members. */
export interface SettingEntry {
  /** The keys that lead to it, outermost first. */
  keys: string[];
  value: string;
  line: number;
}

const INI_SECTION = /^\[(?<name>[^\]]+)\]/;
const INI_KEY = /^(?<key>[\w.-]+)\s*[=:](?<value>.*)/;
const YAML_LINE = /^(?<indent>\s*)(?<dash>- +)?(?:(?<key>[\w."'/@-]+):(?: |$))?(?<value>.*)/;
const HASH_COMMENT = /(?:^|\s)#.*/;
const LIST_MARKS = /^\[?["']?|["']?\]?$/g;

/** `setup.cfg`, `tox.ini`, `.coveragerc` and the like. An indented line continues a list. */
export function readIni(text: string): SettingEntry[] {
  let section = "";
  let key = "";
  return linesOf(text).flatMap((content, index) => {
    if (content.trimStart().startsWith(";")) return [];
    const header = INI_SECTION.exec(content)?.groups?.name;
    if (header) {
      section = header;
      return [];
    }
    const assignment = INI_KEY.exec(content)?.groups;
    key = assignment?.key ?? key;
    return membersOf(assignment?.value ?? content, [section, key].filter(Boolean), index + 1);
  });
}

/** Reads by indentation alone, so that a file which does not parse still gives its entries. */
export function readYaml(text: string): SettingEntry[] {
  let parents: { key: string; depth: number }[] = [];
  return linesOf(text).flatMap((content, index) => {
    if (content.trim() === "") return [];
    const { indent = "", dash = "", key, value = "" } = YAML_LINE.exec(content)?.groups ?? {};
    const depth = indent.length + dash.length;
    parents = parents.filter((parent) => parent.depth < depth);
    if (key) parents.push({ key: key.replace(LIST_MARKS, ""), depth });
    const keys = parents.map((parent) => parent.key);
    return membersOf(value, keys, index + 1);
  });
}

/** A file such as `.eslintignore`, with one pattern a line. */
export function readIgnoreList(text: string): SettingEntry[] {
  return linesOf(text).flatMap((content, index) => membersOf(content, ["ignores"], index + 1));
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/).map((line) => line.replace(HASH_COMMENT, ""));
}

function membersOf(list: string, keys: string[], line: number): SettingEntry[] {
  // A command's flags keep their quotes.
  if (/^\s*-\S/.test(list)) return [{ keys, value: list.trim(), line }];
  const values = list.split(",").map((value) => value.trim().replace(LIST_MARKS, ""));
  return values.filter(Boolean).map((value) => ({ keys, value, line }));
}
