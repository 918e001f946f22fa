import { parentPort } from "node:worker_threads";
import { interpret, type PlanFiles } from "../plan/reading/interpret.js";

parentPort?.on("message", (files: PlanFiles) => parentPort?.postMessage(interpret(files)));
