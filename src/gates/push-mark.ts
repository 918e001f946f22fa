/** Tells a `push` run's evidence apart, where its workflow also ran for the pull request. */
const PUSH_MARK = " (push)";

export function withPushMark(name: string): string {
  return name + PUSH_MARK;
}

export function hasPushMark(name: string): boolean {
  return name.endsWith(PUSH_MARK);
}

export function withoutPushMark(name: string): string {
  return hasPushMark(name) ? name.slice(0, -PUSH_MARK.length) : name;
}
