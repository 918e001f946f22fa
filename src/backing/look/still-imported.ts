import { folderOf, nameOf } from "../../files/paths.js";
import { literal, sequence } from "../../text/regex.js";
import type { MergedCode } from "../code/merged-code.js";
import { isImport } from "../code/uses.js";
import type { CodeLine } from "../code/words.js";
import { stemOf } from "./nearby-file.js";

const ENDS_MODULE = /(?:\.\w+)?["']|(?= import )/;
const ENDS_LONG_IMPORT = /^\} from /;

/** Whether an added line imports a file that is not there. */
export function isImported(code: MergedCode, file: string): boolean {
  const [folder, stem] = [folderOf(file), stemOf(file)];
  const module = `${nameOf(folder)}/${stem}`;
  // With no folder to go by, any file of that name may be the one.
  if (folder === "" && code.paths.some((path) => stemOf(path) === stem)) return false;
  // The import may be of a folder, or of a file with another extension.
  if (code.paths.some((path) => path.includes(`${module}.`) || path.includes(`${module}/`))) {
    return false;
  }
  const fromAfar = sequence([/[./]/, literal(nameOf(folder)), /[./]/, literal(stem), ENDS_MODULE]);
  const fromBeside = sequence([/["' ]\.\/?/, literal(stem), ENDS_MODULE]);
  const importsIt = ({ path, state, code: line }: CodeLine): boolean => {
    if (state !== "added" || !(isImport(line) || ENDS_LONG_IMPORT.test(line))) return false;
    return fromAfar.test(line) || (folderOf(path) === folder && fromBeside.test(line));
  };
  return code.patchLines.some(importsIt);
}
