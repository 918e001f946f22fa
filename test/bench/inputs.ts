/** A plan of about `bytes`, with twenty tasks and two gates in each phase. */
export function largePlan(bytes: number): string {
  let plan = "# A large plan\n";
  for (let phase = 1; plan.length < bytes - 2500; phase += 1) {
    const tasks = Array.from(
      { length: 20 },
      (_, task) =>
        `- [ ] B${task + 1} Build **part ${task}** of step ${phase} in \`src/p${phase}/t${task}.js\`, with care\n`,
    );
    plan += `\n## Phase ${phase}: Step ${phase}\n\n**Status:** Pending\n\n${tasks.join("")}\n### Definition of Done\n\n- [ ] \`npm test\` passes\n- [ ] It looks right\n`;
  }
  return plan;
}
