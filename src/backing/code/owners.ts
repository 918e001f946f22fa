import { anyOf } from "../../text/regex.js";
import type { CodeLine } from "./words.js";

const GO_RECEIVER = /^func \((?:\w+ )?\*?(?<name>\w+)/;
const CPP_SCOPE = /^\w[^=(]{0,200}?\b(?<name>\w+)::\w+\(/;
const TYPE_HEADER = /\b(?:class|struct|module|object|extension|interface|trait) (?<name>\w+)/;
const GO_TYPE = /^type (?<name>\w+)/;
const RUST_IMPL = /^\s*impl(?:<[^>]*>)? (?:\S+ for )?(?<name>\w+)/;
const HEADERS = [GO_RECEIVER, GO_TYPE, TYPE_HEADER, RUST_IMPL];
/** These stand at the depth of a type's header, and inside the type. */
const NO_HEADER = anyOf([/^\s*(?:\{\s*)?$/, /^\s*(?:public|private|protected):/]);

/** The type in which a line stands, going by indentation, if the patch shows its header. */
export function ownerOf(line: CodeLine, patch: CodeLine[]): string | undefined {
  const named = GO_RECEIVER.exec(line.code) ?? CPP_SCOPE.exec(line.code);
  if (named) return named.groups?.name;

  const above = patch
    .slice(0, Math.max(patch.indexOf(line), 0))
    .filter(({ state }) => state !== "removed");
  let depth = line.code.search(/\S/);
  for (const [index, { code, line: number }] of above.toReversed().entries()) {
    const isNextUp = number === line.line - index - 1;
    if (!isNextUp || depth === 0) return undefined;
    if (NO_HEADER.test(code) || code.search(/\S/) >= depth) continue;
    const header = HEADERS.map((form) => form.exec(code)).find(Boolean);
    if (header) return header.groups?.name;
    depth = code.search(/\S/);
  }
  return undefined;
}
