import { parentPort } from "node:worker_threads";
import { parseDocument } from "../plan/document.js";

parentPort?.on("message", (text: string) => parentPort?.postMessage(parseDocument(text)));
