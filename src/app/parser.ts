import { once } from "node:events";
import { existsSync } from "node:fs";
import { Worker } from "node:worker_threads";
import pLimit from "p-limit";
import { type Document, parseDocument } from "../plan/document.js";

/** A shorter plan takes a few milliseconds, and should not wait behind a long one. */
const LARGE_PLAN_LENGTH = 16 * 1024;

export interface Parser {
  parse(text: string): Promise<Document>;
  close(): Promise<void>;
}

/**
 * Parses large plans in a thread, so that webhooks are answered meanwhile.
 * A thread cannot load TypeScript, so a run from source parses everything in place.
 */
export function createParser(script = new URL("./parse-worker.js", import.meta.url)): Parser {
  const built = existsSync(script);
  const inTurn = pLimit(1);
  let worker: Worker | undefined;

  async function parseInThread(text: string): Promise<Document> {
    worker ??= new Worker(script).on("error", () => {
      worker = undefined;
    });
    worker.postMessage(text);
    const [document] = await once(worker, "message");
    return document;
  }

  return {
    parse: async (text) =>
      built && text.length >= LARGE_PLAN_LENGTH ? inTurn(parseInThread, text) : parseDocument(text),
    async close() {
      await worker?.terminate();
    },
  };
}
