import { memoryTree } from "../../../src/files/tree.js";
import { createPlanReader } from "../../../src/plan/reader.js";
import { readRoadmap } from "../../../src/plan/roadmap/roadmap.js";

/** The roadmap of some files, or of one text as PLAN.md. */
export async function roadmapOf(files: string | Record<string, string | Uint8Array>) {
  const tree = memoryTree(typeof files === "string" ? { "PLAN.md": files } : files);
  const reader = createPlanReader();
  const roadmap = await readRoadmap(reader, tree, reader.discover(tree));
  return { tree, reader, roadmap, phases: roadmap.plans.flatMap(({ phases }) => phases) };
}
