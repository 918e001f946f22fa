/** Keeps a user's text on one line, with nothing that could move a terminal's cursor or reorder what is shown. */
export function terminalText(text: string): string {
  return text.replace(/[\t\r\n]+/g, " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}
