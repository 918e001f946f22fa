import { readPromises } from "../../backing/promises/read.js";
import type { Config } from "../../config/types.js";
import { gatesOf } from "../../gates/of-phase.js";
import { type GateRequirement, requirementOf } from "../../gates/requirement.js";
import { checkName } from "../../gates/sentence/required-checks.js";
import { isLeftToTests, testsMappedTo, testsNamedBy } from "../../gates/test-link.js";
import type { Gate } from "../../gates/types.js";
import { groupBy } from "../../group-by.js";
import type { Brief } from "../../plan/roadmap/brief.js";
import type { DeclaredCommand, Item } from "../../plan/types.js";
import { codeSpan } from "../../text/escape.js";
import { listed, nonEmpty, taskName } from "../../text/wording.js";

/** How a brief's work will be judged, a sentence a line. */
export function describeChecks(
  brief: Brief,
  config: Config,
  declared: DeclaredCommand[],
): string[] {
  const { entry, tasks, claim } = brief;
  const command = codeSpan(`phase-gate check ${claim.replace(/^Phase: /, "")} --run`);
  const proofOf = (gate: Gate): string => describeProof(gate, config, declared);
  const gatesByProof = groupBy(gatesOf([entry]), proofOf);
  return [
    `Run ${command} before you stop. Exit code 1 is for you to mend; 3 waits for CI or a person.`,
    ...tasks.flatMap(({ task }) => describePromises(task)),
    ...[...gatesByProof].map(([proof, gates]) => `${listed(gates.map(({ id }) => id))}: ${proof}.`),
    "The change is held against the plan's files and boundaries, and read for stubs, secrets and " +
      "weakened tests.",
    "CI must not be red on the pull request's last commit.",
  ];
}

function describePromises(task: Item): string[] {
  const promises = readPromises(task).filter(({ weight }) => ["main", "part"].includes(weight));
  const byExpectation = groupBy(promises, ({ expects }) => expects);
  return [...byExpectation].map(([expects, group]) => {
    const names = group.map(({ subject }) => codeSpan(subject)).join(", ");
    const verb = expects === "gone" ? "be rid of" : "have";
    return `${taskName(task.id)}: the code must ${verb} ${names}.`;
  });
}

function describeProof(gate: Gate, config: Config, declared: DeclaredCommand[]): string {
  const tests = [...testsMappedTo(gate, config), ...testsNamedBy(gate, config)];
  const requirement = requirementOf(gate, config, declared);
  if (tests.length > 0 && requirement.basis === "person") {
    return `the tests ${listed(tests.map(codeSpan))} must pass in CI`;
  }
  const proof = describeRequirement(requirement);
  const mayBeTested = gate.criterion !== undefined && isLeftToTests(gate, config);
  return mayBeTested ? `${proof}, unless a test that is named for it passes in CI` : proof;
}

function describeRequirement(requirement: GateRequirement): string {
  switch (requirement.basis) {
    case "mapped":
      return `CI's ${listed(requirement.patterns.map(codeSpan))} must pass`;
    case "command": {
      const passes = `${codeSpan(requirement.command)} must pass in CI`;
      return requirement.beyond ? `${passes}, and a person confirms the rest` : passes;
    }
    case "kind": {
      const command = requirement.command && codeSpan(requirement.command);
      return `CI must pass for ${listed(nonEmpty([command, ...requirement.asks.map(checkName)]))}`;
    }
    case "ci-passes":
      return "CI must pass";
    case "tests-exist":
      return "a change to code must come with tests";
    case "bookkeeping":
      return "the merge itself settles it";
    case "person":
      if (requirement.files) return "the files must bear it out, or a person confirms it";
      return "a person confirms it";
  }
}
