/** The name of our check, our commit status and our command. */
export const OWN_NAME = "phase-gate";

/** How every hidden marker in our comments starts. */
export const OWN_MARKER = "<!-- phase-gate";
