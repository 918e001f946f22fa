/** How people and agents say that work is left, and how they say that it was left out on purpose. */

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), "im");
}

/** "todo" is a marker only where it is not the noun of a to-do app. */
export const TODO =
  /\b(TODO|FIXME|XXX|TBD|WIP)\b(?! (list|item|not found))|\btodo!|(["'`]|(\/\/|#|\*) ?@?)(todo|Todo|fixme|wip|tbd)(["'`:]|\s*$| implement)/m;

/** Says that there is no implementation, which may be on purpose. */
export const NOT_IMPLEMENTED =
  /not[ _-]?(yet[ _-]?)?impl(emented|\b)|unimplemented|n't (yet |been )?implemented|\bNYI\b/i;

/** Says that the implementation is still to come. */
export const TO_COME = anyOf(
  /\b(not|n't) (been )?(yet (been )?(implemented|written|done)|(implemented|written|done|built|wired up|ready) yet)/,
  /NotYetImplemented|\bimplement (me|this|later)\b|\bcoming soon\b|\bwork in progress\b/,
  /\b(to|will) be (implemented|written|done|added|filled in)\b(?! (by|in (a |the |each )?(sub|child|derived|concrete)))/,
  /\b(code|logic|implementation) (goes |will go )?here\b|\bin a real (implementation|app)/,
  /\bimplementation (pending|to follow|to come)\b|\b(stub|placeholder|temporary) implementation\b/,
  /(^|["'`/#*(-]) ?(stub(bed)?|placeholder)( for now| ?[.:,;"'`)*-]|\s*$)/,
);

/** A TODO that asks for the body itself, and not for an improvement to it. */
export const ASKS_FOR_BODY = anyOf(
  /\b(todo|fixme)\b.{0,40}\b(implement|fill (this )?in|finish|write this|wire|real|actual|stub|placeholder)/,
  /\b(todo|fixme)\b[\W]{0,10}$/,
);

export const ON_PURPOSE = anyOf(
  /sub-?class|overrid|abstract|\b(child|derived|concrete) class|\b(must|should) (be )?(implement|define|provide)|implemented by/,
  /\b(not|n't) (be )?(support|allow|need|use|call|available|applicable|possible|meant)|unsupported|\bno longer\b|\bnever\b/,
  /\b(cannot|can't|only|instead|deprecated|intentional\w*|on purpose|by design|read-?only|immutable)\b/,
  /implemented (on|for|in(?! (phase|this|a later|the next)))\b|\bplatform\b/,
);
