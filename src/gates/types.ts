import type { Config } from "../config/types.js";
import type { Diff } from "../files/diff.js";
import type { FileTree } from "../files/tree.js";
import type { DeclaredCommand } from "../plan/types.js";
import type { TestOutcome, TestResults } from "../test-results/types.js";

export interface GateSource {
  plan: string;
  phase: string;
  item: string;
  path: string;
  line: number;
}

export interface Gate {
  id: string;
  text: string;
  command?: string;
  check?: string;
  /** The name in its `<!-- test: NAME -->`. */
  test?: string;
  /** The id that its tests may carry, such as `AC2` for the second acceptance criterion. */
  criterion?: string;
  /** Where the plan states the gate. The fallback "CI passes" is stated nowhere. */
  source?: GateSource;
  /** The other places that put the same question to a person, and that one answer settles. */
  repeats?: GateSource[];
  /** The PR's own wordings of the gate, which that answer settles too. */
  rewordings?: string[];
}

export type GateStatus = "passed" | "failed" | "pending" | "unproven" | "waived" | "deferred";

/**
 * What a gate's status rests on. Only the first five are CI. `tests-exist` is whatever is read from
 * the change's files.
 */
export type GateBasis =
  "mapped" | "command" | "kind" | "ci-passes" | "run" | "tests-exist" | "bookkeeping" | "person";

export type UnprovenCause =
  | "needs-person"
  /** No step, check or status would prove it. */
  | "no-evidence"
  /** The step, job or check was skipped, cancelled or neutral. */
  | "skipped"
  /** The workflow's triggers or filters leave this PR out. */
  | "filtered"
  | "awaiting-approval"
  /** The PR changes the step or script that proves it. */
  | "redefined"
  /** Only the merge queue runs it. */
  | "queue-only"
  /** A local check has no CI to look at. */
  | "not-run";

export interface Evidence {
  /** Such as "CI / check › Lint". */
  name: string;
  /** `success`, `failure`, `skipped`, `running`, `expected` and so on. */
  result: string;
  url?: string;
  /** It was skipped because an earlier step or job failed, which no `allow` excuses. */
  afterFailure?: boolean;
  /** The end of a failed local command's output, or a few lines of each failing test's. */
  output?: string;
}

/** A test that a gate rests on, or that failed in its step. */
export interface GateTest {
  name: string;
  /** Its file. For a test of a failed step, the file or package as the runner prints it. */
  path?: string;
  line?: number;
  result: TestOutcome | "unknown";
}

/** A person's decision on a gate or a finding. `url` is that of the comment that made it. */
export interface Waiver {
  by: string;
  reason: string;
  url: string;
}

/** `detail` and `fix` are plain text in which only `code spans` are markup. */
export interface GateResult extends Gate {
  status: GateStatus;
  basis: GateBasis;
  evidence: Evidence[];
  /** Set when the gate is unproven or deferred. */
  cause?: UnprovenCause;
  /**
   * The gate asks nothing of this change: bookkeeping, or "tests exist" with no code changed. It
   * proves nothing.
   */
  vacuous?: boolean;
  detail?: string;
  fix?: string;
  /** What a deferred gate waits for, where that is not a pull request. */
  deferredTo?: string;
  /** The line of config or workflow that would prove the gate. */
  snippet?: { path: string; text: string };
  /** At most 20, and those that did not pass first. */
  tests?: GateTest[];
  /** For a gate that needs a person: a test that is worded like it. It proves nothing. */
  likelyTest?: Omit<GateTest, "result">;
  /** The person who confirmed a passed gate, or waived a waived one. */
  decidedBy?: Waiver;
}

/** GitHub's own words. They are open-ended, and an unknown one never passes. */
export interface CiOutcome {
  status: string;
  conclusion: string | null;
}

export interface CheckRun extends CiOutcome {
  id: number;
  name: string;
  /** The app's slug: `github-actions` for a job. */
  app: string;
  suite: number | undefined;
  url?: string;
}

export interface CommitStatus {
  id: number;
  context: string;
  state: string;
  url?: string;
}

export interface WorkflowRun extends CiOutcome {
  id: number;
  attempt: number;
  name: string;
  /** Such as `.github/workflows/ci.yml`. */
  path: string;
  event: string;
  branch: string | null;
  /** When its latest attempt began. */
  startedAt?: string;
  suite: number | undefined;
  url: string;
}

export interface CiJob extends CiOutcome {
  /** Also the id of the job's check run. */
  id: number;
  name: string;
  url?: string;
  steps: (CiOutcome & { number: number; name: string })[];
}

/**
 * Everything that CI has said about one commit, without phase-gate's own verdict. Lists are in no
 * order.
 */
export interface CiResults {
  sha: string;
  checks: CheckRun[];
  statuses: CommitStatus[];
  runs: WorkflowRun[];
  /**
   * The jobs of a run's latest attempt. Each call may cost a request, so ask only when the answer
   * matters.
   */
  jobs(run: WorkflowRun): Promise<CiJob[]>;
  /** The annotations that a job left, which is how a `run-gates` job says what it ran. */
  annotations(job: CiJob): Promise<{ title: string; message: string }[]>;
  /** The tests in a finished job's log. It costs a request, once. */
  testLog?(job: CiJob): Promise<TestResults>;
  /** The tests in a run's likeliest artifacts. The list costs a request, and each one more. */
  testReports?(run: WorkflowRun, most: number): Promise<(TestResults & { name: string })[]>;
  /**
   * The Action's own job, which must never be waited for. `job` is its key in the workflow file.
   */
  self?: { runId: number; job: string };
}

/** What made CI run, which decides the workflows to expect. */
export type CiTrigger =
  | { kind: "pull"; baseBranch: string; headBranch: string; fork: boolean }
  | { kind: "merge-group"; baseBranch: string }
  /** `direct`: the commit came with no pull request, and is trusted no more than one. */
  | { kind: "push"; branch: string; direct?: boolean };

export interface GateInput {
  /** The target branch's files. Its workflows and scripts define what a command means. */
  targetTree: FileTree;
  head: FileTree;
  diff: Diff;
  ciTrigger: CiTrigger;
  config: Config;
  declared: DeclaredCommand[];
  /** Missing for a local check. */
  ci?: CiResults;
  /** The head is so old that CI which has not started never will. */
  isCiStartOverdue?: boolean;
  /** Set by `check --run` and `run-gates`. Runs a shell command in the checkout. */
  run?: RunCommand;
  /** Set by `check --head`, which judges a commit and so refuses `--run`. */
  isHeadNamed?: boolean;
}

export interface CommandResult {
  ok: boolean;
  result: string;
  /** The end of what it printed. */
  output: string;
  /** What all that it printed says of tests. */
  tests?: TestResults;
}

export type RunCommand = (command: string) => Promise<CommandResult>;
