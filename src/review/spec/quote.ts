import { clip, clipProse, codeSpan } from "../../text/escape.js";
import { withoutTokens } from "../quality/secrets.js";

const LONGEST_QUOTE = 160;

/** Someone's words inside a message. */
export function quote(text: string): string {
  return `“${clipProse(safeText(text), LONGEST_QUOTE)}”`;
}

export function quoteCode(text: string): string {
  return codeSpan(clip(safeText(text), LONGEST_QUOTE));
}

/** Stage 2 has not looked for secrets yet, so none may be repeated here. */
function safeText(text: string): string {
  return withoutTokens(text).trim();
}
