import { parentPort } from "node:worker_threads";
import { InputError } from "../errors.js";
import { type Document, parseDocument } from "../plan/document.js";

/** An error loses its class between threads, so a refusal travels as data. */
export type Reply = { document: Document } | { refusal: { message: string; fix: string } };

function reply(text: string): Reply {
  try {
    return { document: parseDocument(text) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: { message: error.message, fix: error.fix } };
    throw error;
  }
}

parentPort?.on("message", (text: string) => parentPort?.postMessage(reply(text)));
