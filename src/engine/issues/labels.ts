/** On every issue that phase-gate keeps, so that one request finds them all. */
export const KEPT_LABEL = "phase-gate";
export const DASHBOARD_LABEL = "phase:dashboard";
export const STATE_LABELS = { ready: "phase:ready", blocked: "phase:blocked" };

/** GitHub matches labels in any case, and answers with the repository's own spelling. */
export function hasLabel(labels: string[], wanted: string): boolean {
  return labels.some((label) => label.toLowerCase() === wanted);
}
