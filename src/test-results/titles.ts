/** What runners write between a file, its suites and a test. People copy that into gates. */
export const TITLE_SEPARATOR: RegExp = / [>›] |::/;
