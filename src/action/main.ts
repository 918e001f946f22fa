import { startJob } from "./context.js";
import { handleEvent } from "./handle-event.js";
import { readInputs } from "./inputs.js";
import { showError } from "./log.js";
import { readRun } from "./runner.js";

try {
  const inputs = readInputs(process.env);
  const run = readRun(process.env);
  const job = await startJob(inputs, run);
  // Few jobs run gates, and only those need the code that works with a checkout.
  const perform = inputs["run-gates"] ? (await import("./run-gates.js")).runGates : handleEvent;
  const succeeded = await perform(job, inputs, run);
  process.exitCode = succeeded ? 0 : 1;
} catch (error) {
  showError(error);
  process.exitCode = 1;
}
