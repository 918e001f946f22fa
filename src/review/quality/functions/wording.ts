import { anyOf } from "../patterns.js";

/** Not the noun of a to-do app: in lower case it counts only when it opens a comment or an error's message. */
export const TODO = anyOf(
  [
    /(?<!\.)\b(TODO|FIXME|XXX|TBD|WIP)\b(?! (list|item|not found))/,
    /\btodo!/,
    /("""|(\/\/|#|\*) ?@?)([tT]odo|[fF]ixme)(:| ?$| - | implement)/,
    /(Errorf?|Exception|New|panic!?|bail!|raise|throw|fail)[( ]["'`]([tT]odo|fixme|wip|[sS]tub)(["'`:]| - | implement)/,
  ],
  "m",
);

/** Says that there is no implementation, which may be on purpose. */
export const NOT_IMPLEMENTED = anyOf(
  [/not[ _-]?(yet[ _-]?)?impl(emented|\b)/, /unimplemented|\bNYI\b/, /(n't|not) (yet )?(been )?implemented/],
  "i",
);

/** Says that the implementation is still to come. */
export const TO_COME = anyOf(
  [
    /(\bnot|n't) (yet (been )?(implemented|written|done)|(been )?(implemented|written|done|built|wired up) yet)/,
    /NotYetImplemented|(["'`]|(\/\/|#|\*) ?)implement (me|this|later)\b/,
    /\bcoming soon\b|\bwork in progress\b/,
    /\b(to|will) be (implemented|filled in)\b(?! (by|in) .{0,12}(sub-?class|child|derived|concrete|caller))/,
    /\b(will|to) (be \w+|come|follow|land) in ((a later|the next) )?(phase|task|milestone)\b/,
    /\bimplementation will (be added|come|follow)\b/,
    /\b(code|logic|implementation) (goes |will go |would go )?here\b|\bin a real (implementation|app)/,
    /\bimplementation (pending|to follow|to come)\b|\b(stub|placeholder|temporary) implementation\b/,
    /("""|(\/\/|#|\*) ?)(this is |just )?(a )?(stub(bed)?|placeholder)( for now| until|[.:,;"]| -| ?\*\/| ?$)/,
    /Not supported yet\./,
  ],
  "im",
);

/** Says that a body will do for the time being, which its author may well have accepted. */
export const FOR_NOW = anyOf(
  [
    /\b(for now|for the (moment|time being)|temporar(y|ily)|(dummy|mock) (data|value))\b/,
    /("""|\/\/|#|\*).{0,120}\b(placeholder|stub(bed)?|follow-?up|unfinished|skeleton|scaffold(ing)?)\b/,
  ],
  "i",
);

/** A TODO that asks for the body itself, and not for an improvement to it. */
export const ASKS_FOR_BODY = anyOf(
  [
    /\b(todo|fixme)\b.{0,40}\b(implement|fill (this )?in|finish|write this|wire|real|actual|stub|placeholder)/,
    /\b(todo|fixme)\b\W{0,10}$/,
  ],
  "im",
);

/** Says that the body is left out on purpose. */
export const ON_PURPOSE = anyOf(
  [
    /sub-?class|overrid|abstract|\b(child|derived|concrete) class/,
    /\b(must|should) (be )?(implement|define|provide)|implemented by|\bimplementations? (must|should)/,
    /(\bnot|n't|never) (be )?(support|allow|need|use|call|available|applicable|possible|meant)|unsupported(?!Op)/,
    /\b(no longer|deprecated|intentional|deliberate|on purpose|by design|no cover|nothing to do|no-?op\b)/,
    /implemented (on|for|in(?! (phase|this|a later|the next)))\b|\bplatform\b/,
  ],
  "i",
);

/** An error message that tells the caller what cannot be done, or what to do. In a description these are only words. */
export const REFUSAL = anyOf(
  [/\b(cannot|can't|only|instead|use|requires?|read-?only|immutable)\b/, /\b(does|is|are)( not|n't) (?!impl|yet|been)/],
  "i",
);
