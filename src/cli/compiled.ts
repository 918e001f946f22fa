/** The CLI's local commands as one function of `require` and `import.meta`, beside the `bin`. */
export const SCRIPT = "cli-local.js";

/** V8's bytecode for that script. It suits only the Node that made it, and any other compiles the script itself. */
export const CODE_CACHE = `cli-local-${process.version}-${process.platform}-${process.arch}.cache`;
