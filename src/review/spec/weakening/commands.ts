const PACKAGE_MANAGER = /^(?:npm|pnpm|yarn|bun)$/;
const FILE = /^[\w@./-]+\.[a-z]{1,6}$/i;
/** A test runner's own limit guards against a hang, and is nothing that the gate measures. */
const TIME_LIMIT = / --?(?:test-?)?timeout[ =]\d\w*/gi;

/**
 * Whether a gate's new command checks what the old one did. It may run further commands, name a
 * file that was given another name, have more time, or be started by another package manager.
 */
export function checksAsMuch(oldCommand: string, newCommand: string): boolean {
  const newSteps = stepsOf(newCommand);
  return stepsOf(oldCommand).every((step) => newSteps.some((other) => isSameStep(step, other)));
}

function stepsOf(command: string): string[][] {
  const steps = command.replace(TIME_LIMIT, "").split("&&");
  return steps.map((step) => step.trim().split(/\s+/));
}

function isSameStep(oldWords: string[], newWords: string[]): boolean {
  if (oldWords.length !== newWords.length) return false;
  return oldWords.every((word, index) => {
    const newWord = newWords[index] ?? "";
    const areBoth = (kind: RegExp): boolean => kind.test(word) && kind.test(newWord);
    return word === newWord || areBoth(index === 0 ? PACKAGE_MANAGER : FILE);
  });
}
