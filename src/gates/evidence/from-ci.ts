import { sceneOf } from "../ci/scene.js";
import { allowedResults, type Demand } from "../demand.js";
import { type Judgement, worstOf } from "../judgement.js";
import type { CiResults, Gate, GateFacts } from "../types.js";
import { judgeCiPasses } from "./ci-passes.js";
import { judgeCommand } from "./command.js";
import { judgeKind } from "./kind.js";
import { judgeMapped } from "./mapped.js";

export type CiDemand = Extract<Demand, { basis: "mapped" | "command" | "kind" | "ci-passes" }>;
export type CiJudge = (gate: Gate, demand: CiDemand) => Promise<Judgement>;

/** Reads the workflows once, for any number of gates. */
export async function ciJudge(facts: GateFacts, ci: CiResults): Promise<CiJudge> {
  const scene = await sceneOf(facts, ci);
  return async (gate, demand) => {
    const allowed = allowedResults(gate, facts.config);
    switch (demand.basis) {
      case "mapped":
        return judgeMapped(scene, demand.patterns, allowed);
      case "command":
        return judgeCommand(scene, gate, demand.command, allowed);
      case "ci-passes":
        return judgeCiPasses(scene, allowed);
      case "kind": {
        const declared = demand.command === undefined ? [] : [judgeCommand(scene, gate, demand.command, allowed)];
        return worstOf(
          await Promise.all([...declared, ...demand.asks.map((ask) => judgeKind(scene, gate, ask, allowed))]),
        );
      }
    }
  };
}
