import type { GateResult } from "../../gates/types.js";
import { clip, clipProse, markdownCode, markdownText } from "../../text/escape.js";
import { figure, shortSha } from "../../text/wording.js";
import type { Links, Report } from "../types.js";
import type { Layout } from "./layout.js";

/** What every part of a comment is rendered from. */
export interface Page {
  report: Report;
  links: Links;
  /** The most entries that any one list shows. It shrinks until the comment fits. */
  rows: number;
  layout: Layout;
  /** The gates that are shown as checkboxes. */
  boxes?: GateResult[];
}

const LONGEST_TEXT = 700;
const LONGEST_PATH = 200;
const LONGEST_URL = 2000;
const WEB_ADDRESS = /^https?:\/\//i;
const ENDS_A_LINK = /[^\w\-.~:/?#@!$&'*+,;=%]/gu;
const ENDS_A_PATH = /[%?#&]/g;
const RENDERED_FILE = /\.(mdx?|markdown|rst|adoc)$/i;

/** Untrusted plain text as Markdown that shows it as it is. */
export function text(plain: string): string {
  return markdownText(clipProse(plain, LONGEST_TEXT));
}

/**
 * `label` is Markdown. Anyone who can post a commit status chooses its URL, so only a web address
 * is linked.
 */
export function link(label: string, url: string | undefined): string {
  if (!url || url.length > LONGEST_URL || !WEB_ADDRESS.test(url)) return label;
  return `[${label}](${url.replace(ENDS_A_LINK, percentEncoded)})`;
}

export function commitLink(sha: string, links: Links): string {
  return link(markdownCode(shortSha(sha)), `${links.repository}/commit/${sha}`);
}

/** A path as inline code. */
export function pathCode(path: string): string {
  return markdownCode(clip(path, LONGEST_PATH));
}

export function fileUrl(
  { report, links }: Page,
  file: { path: string; line?: number; onTarget?: boolean },
): string {
  const target = report.movedFrom ?? links.target;
  const revision = file.onTarget ? target : report.head;
  const location = `${revision}/${file.path}`.replace(ENDS_A_PATH, percentEncoded);
  const url = `${links.repository}/blob/${location}`;
  if (!file.line) return url;
  // GitHub ignores a line anchor on a file that it renders, unless asked for the source.
  if (RENDERED_FILE.test(file.path)) return `${url}?plain=1#L${file.line}`;
  return `${url}#L${file.line}`;
}

/** Where the plan states a gate. */
export function gateUrl(page: Page, { source }: GateResult): string | undefined {
  if (!source) return undefined;
  const isInNewPlan = page.report.phases.some(
    (phase) => phase.newPlan && phase.plan === source.plan,
  );
  return fileUrl(page, { ...source, onTarget: !isInNewPlan });
}

/** `summary` is HTML, in which Markdown is not read, so it never holds a user's text. */
export function folded(summary: string, ...blocks: string[]): string {
  return paragraphs(`<details><summary>${summary}</summary>`, ...blocks, "</details>");
}

export function paragraphs(...blocks: (string | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** One line for each of the first `rows` entries, and a count of the rest. */
export function bullets<T>(entries: T[], rows: number, render: (entry: T) => string): string {
  const lines = entries.slice(0, rows).map(render);
  if (entries.length > rows) lines.push(andMore(entries.length - rows));
  return lines.map((line) => `- ${line}`).join("\n");
}

export function andMore(amount: number): string {
  return `…and ${figure(amount)} more`;
}

function percentEncoded(character: string): string {
  return Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&");
}
