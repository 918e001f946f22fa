/** The scripts of a `package.json`. One that is missing or broken has none. */
export function readScripts(manifest: string | undefined): ReadonlyMap<string, string> {
  try {
    const entries = Object.entries(JSON.parse(manifest ?? "{}").scripts ?? {});
    return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"));
  } catch {
    return new Map();
  }
}
