import { capitalised } from "../../text/wording.js";
import type { Promised } from "../types.js";

const TWO_WORDS = /^[A-Z][a-z]+[A-Z][A-Za-z][a-z]*$/;
const FIXED_PART = /^[a-z][\w.-]*$/i;

/** The texts that count as the thing itself, the plan's own spelling first. */
export function spellingsOf({ kind, subject, form, weight }: Promised): string[] {
  if (form === "dependency") return spellingsOfPackage(subject);
  // A name in passing may be a product, whose package is in small letters.
  if (kind === "name" && weight === "hint" && TWO_WORDS.test(subject)) {
    return [subject, subject.toLowerCase()];
  }
  if (kind === "name") return spellingsOfName(subject);
  if (subject.startsWith("--")) return spellingsOfFlag(subject.slice("--".length));
  if (!subject.startsWith("/")) return [subject];
  // A route is put together from prefixes and parameters, so only its last fixed part is sure.
  return [lastFixedPartOf(subject) ?? subject];
}

export function lastFixedPartOf(route: string): string | undefined {
  return route.split("/").findLast((part) => FIXED_PART.test(part));
}

/** Plans leave out the underscore that makes a name private, and the ending that .NET asks for. */
function spellingsOfName(name: string): string[] {
  if (name.startsWith("_")) return [name, name.slice(1)];
  return /^[A-Z][a-z]/.test(name) ? [name, `_${name}`, `${name}Async`] : [name, `_${name}`];
}

/** Parsers derive `--dry-run` from "dry-run", `dry_run` or `dryRun`. */
function spellingsOfFlag(flag: string): string[] {
  const camel = flag.replace(/-(?<letter>\w)/g, (_, letter: string) => letter.toUpperCase());
  return [...new Set([flag, flag.replaceAll("-", "_"), camel, capitalised(camel)])];
}

/** Registries are loose about case and dashes. */
function spellingsOfPackage(name: string): string[] {
  const dashed = [name.replaceAll("_", "-"), name.replaceAll("-", "_")];
  return [...new Set([name, name.toLowerCase(), capitalised(name), ...dashed])];
}
