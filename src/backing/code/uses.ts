import { anyOf, literal, sequence } from "../../text/regex.js";
import { nameDefinedBy } from "./definitions.js";

const IMPORT = anyOf([/^\s*(?:import|use|using) /, /^\s*from \S+ import /, /\brequire\(/]);
const RELATIVE_SOURCE = /["' ]\.{1,2}[/\w]|\b(?:crate|super)::/;
const BEFORE_CALL = /(?:^\s*|[=(,.!]\s*|->|\b(?:return|await|new) )/;
const SENTENCE = /"[^" ]* [^"]*"|'[^' ]* [^']*'/g;
const FORWARDS = /^export \{[\w, ]+\} from ["']\./;
/** Three plain words or more, with nothing computed among them. */
const PLAIN_WORDS = /[\w.,:;!?()/-]+(?: [\w.,:;!?()/-]+){2,40} ?/;
const PROSE = anyOf([sequence(['"', PLAIN_WORDS, '"']), sequence(["'", PLAIN_WORDS, "'"])], "g");
const SPEAKS = /\b(?:throw|raise|panic|fail|print\w*|echo|puts|log\w*|console)\b|[eE]rror/;
const OPENS_BODY = /[{(,:]\s*$|\)\s*(?:\{|=>|:)/;

const PLAIN_VALUE = /[-\d"'`[{]|(?:true|false|null|nil|None|True|False)\b/;
const TYPE = /(?:: ?[\w<>[\]|?. ]{1,60})?/;
const WRAPPER = /[cC]allback|[mM]emo|debounce|throttle|partial|bind|cache|wrap|create|make/;
const FUNCTION_START = /async|func|fn|lambda|proc|move|[(|<]|->|\[[&=]?\]|\w+ =>/;
/** What makes or wraps a function, in the rest of a line that gives a name its value or type. */
const MAKES_FUNCTION = anyOf([
  sequence([/^\??/, TYPE, / ?(?::?=|:) ?/, FUNCTION_START]),
  sequence([/^[^(]{0,80}/, WRAPPER]),
  /^[^(]{0,80}(?:Fn|Func|Callable|Handler|Action)|^ ?(?:=>|\{|=\s*$)/,
]);
const BEFORE_MEMBER = /(?:[."'#@]|::|->|(?<!\w):)$|^\s*(?:export|public|pub) [^=(]*$/;

/** A line has the name only as a local variable or a parameter, so that it is no function. */
export function isOnlyVariable(code: string, name: string): boolean {
  const whole = literal(name);
  if (isImport(code)) return false;
  if (nameDefinedBy(code) === name) {
    return sequence([/\b(?:const|let|var) /, whole, TYPE, / = /, PLAIN_VALUE]).test(code);
  }
  const places = [...code.matchAll(sequence([/\b/, whole, /\b/], "g"))];
  const isVariable = ({ index }: RegExpExecArray): boolean => {
    const rest = code.slice(index + name.length);
    const isCalled = /^[?!]?(?: ?\(|<\w|\[\w+ |::<)/.test(rest);
    return !isCalled && !MAKES_FUNCTION.test(rest) && !BEFORE_MEMBER.test(code.slice(0, index));
  };
  return places.length > 0 && places.every(isVariable);
}

export function isImport(code: string): boolean {
  return IMPORT.test(code);
}

/** An import that may well be of a library, which defines the name out of our sight. */
export function isOutsideImport(code: string): boolean {
  return isImport(code) && !RELATIVE_SOURCE.test(code);
}

/** Whether a line surely only calls, imports or speaks of a name. In doubt, it may define it. */
export function onlyUses(code: string, name: string): boolean {
  if (nameDefinedBy(code) === name) return false;
  if (isImport(code)) return !/\bas\b|=/.test(code);
  if (!code.replace(SENTENCE, "").includes(name)) return true;
  const call = sequence([BEFORE_CALL, literal(name), /\(/]);
  const couldBeHeader = code.trimStart().startsWith(name) && OPENS_BODY.test(code);
  return call.test(code) && !couldBeHeader;
}

/**
 * Like `onlyUses`, and it knows tags and types too. What is imported from outside, or called on
 * another object, may be a library's.
 */
export function isMereUse(code: string, name: string, isInOwner: boolean): boolean {
  const whole = literal(name);
  const isOfObject = sequence([/\.|->|::/, whole, /\b/]).test(code);
  if (nameDefinedBy(code) === name || isOutsideImport(code) || (isOfObject && !isInOwner)) {
    return false;
  }
  const isTagOrType = sequence([/<\/?|\w: /, whole, /\b/]).test(code);
  return isTagOrType || FORWARDS.test(code) || onlyUses(code, name);
}

/** The name stands only in the words of a message, such as an error's or a log's. */
export function isOnlySpokenOf(code: string, name: string): boolean {
  const withoutProse = code.replace(PROSE, "");
  return SPEAKS.test(withoutProse) && code.includes(name) && !withoutProse.includes(name);
}
