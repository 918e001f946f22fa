import * as z from "zod";
import { hide, readHidden } from "./hidden.js";
import type { Comment } from "./ports.js";
import { findSticky } from "./sticky.js";

export const MARKER = "<!-- phase-gate -->";

const VERSION = 1;

const strings = z.array(z.string());

const signals = z.array(
  z.object({
    source: z.enum(["body", "label", "issue", "title"]),
    selection: z.object({ phases: strings, tasks: strings, plan: z.string().optional() }),
  }),
);

const itemRef = z.object({
  id: z.string(),
  hash: z.string(),
  repeat: z.object({ index: z.number(), count: z.number(), context: z.string() }).optional(),
});

const clickSchema = z.object({
  /** The gate's key, and the fingerprint of the diff that was on view. */
  gate: z.string(),
  print: z.string(),
  /** The revision of our comment that was clicked. */
  on: z.string(),
  at: z.string(),
  ticked: z.boolean(),
  /** Missing when we found the box changed, and no webhook said by whom. */
  by: z.string().optional(),
  bot: z.boolean().optional(),
  /** More than boxes had been changed in the comment. */
  edited: z.boolean().optional(),
});

/** A tick or an untick of a box in our comment. */
export type Click = z.infer<typeof clickSchema>;

const receiptSchema = z.object({
  version: z.literal(VERSION),
  /** The commit that was reported on, and whether its check was left running. */
  head: z.string(),
  running: z.boolean(),
  /** When that commit was first seen. */
  headSince: z.string().optional(),
  /** The newest command comment that has been answered. */
  answered: z.number(),
  /**
   * What the description, title and labels said. They can be edited after the merge, and this
   * cannot.
   */
  signals,
  /** What they said at the first look after the merge, where that differs. It can only narrow. */
  laterSignals: signals.optional(),
  /** The Action's inputs, which only the runs on the PR's own events are given. */
  input: z.object({ phase: z.string().optional(), plan: z.string().optional() }).optional(),
  /** The phase and tasks that each signal was resolved to. */
  pins: z.array(
    z.object({
      signal: z.string(),
      plan: z.string(),
      phase: z.string(),
      title: z.string(),
      tasks: z.array(itemRef),
    }),
  ),
  /** What the PR claims, for other PRs and for tracking issues. */
  phases: z.array(
    z.object({ plan: z.string(), phase: z.string(), claims: strings, completes: z.boolean() }),
  ),
  /** What the comment shows. `print` is the diff's fingerprint, and `scope` the link's. */
  view: z
    .object({
      print: z.string(),
      scope: z.string(),
      gates: z.array(
        z.object({
          id: z.string(),
          key: z.string(),
          status: z.enum(["passed", "failed", "pending", "unproven", "waived", "deferred"]),
        }),
      ),
      /** The ids that stood for other gates in the view before this one. */
      reused: strings.optional(),
    })
    .optional(),
  /**
   * When the view was first shown. Missing until the next edit, when the comment's own time says
   * it.
   */
  since: z.string().optional(),
  /** For each `confirm` and `waive`, what was on view when it was given. */
  bindings: z.array(
    z.object({
      decision: z.string(),
      print: z.string().optional(),
      scope: z.string().optional(),
      gates: strings,
    }),
  ),
  /** GitHub says who clicked only in a webhook, so this is the only record of it. */
  clicks: z.array(clickSchema).optional(),
  /** The comment as we wrote it: the hash of its text, and the gates whose boxes were ticked. */
  boxes: z.object({ seal: z.string(), ticked: strings }).optional(),
  /**
   * For an outsider's PR: the claims on view, and those that were on view at a writer's approving
   * review.
   */
  offered: strings,
  accepted: z.object({ at: z.string(), claims: strings }).optional(),
  /** Pushes in a row that ended in `fail` before this head, and whether this one fails. */
  failures: z.object({ before: z.number(), now: z.boolean(), labelled: z.boolean() }),
  /**
   * It was merged into another branch, and has been judged since its commits reached the target.
   */
  arrived: z.boolean().optional(),
  /** What the merge did to the plan. */
  settlement: z
    .object({
      state: z.enum([
        "ticked",
        "proposed",
        "waiting",
        "withheld",
        "unticked",
        "reverted",
        "refused",
        "nothing",
      ]),
      phases: z.array(
        z.object({
          id: z.string(),
          tasks: strings,
          status: z.boolean(),
          gates: strings.optional(),
        }),
      ),
      unticks: z.boolean().optional(),
      blocker: z.enum(["refusal", "queued-tick-pull", "running-workflow"]).optional(),
      commit: z.string().optional(),
      pull: z.number().optional(),
    })
    .optional(),
});

/** What must be remembered between two looks at a PR. It hides at the end of the sticky comment. */
export type Receipt = z.infer<typeof receiptSchema>;

export function blankReceipt(head: string): Receipt {
  return {
    version: VERSION,
    head,
    running: false,
    answered: 0,
    signals: [],
    pins: [],
    phases: [],
    bindings: [],
    offered: [],
    failures: { before: 0, now: false, labelled: false },
  };
}

/** Parsing puts the keys in the schema's order, so equal receipts are equal text. */
export function formatReceipt(receipt: Receipt): string {
  return hide("receipt", receiptSchema.parse(receipt));
}

/** A damaged receipt reads as none, which can only lose claims and confirmations, never add one. */
export function readReceipt(body: string | undefined): Receipt | undefined {
  return readHidden("receipt", receiptSchema, body);
}

/** The newest receipt of each PR among comments from all over the repository. */
export function receiptsByPull(comments: Comment[]): Map<number, Receipt> {
  const receipts = new Map<number, Receipt>();
  for (const comment of comments) {
    const receipt = readReceipt(findSticky([comment], MARKER)?.body);
    if (receipt && !receipts.has(comment.issue)) receipts.set(comment.issue, receipt);
  }
  return receipts;
}
