/** What a sentence does with each thing that it names, and how much that weighs. */
import { isSource } from "../../files/kinds.js";
import type { Promised } from "../types.js";
import { PLACES_WORK_ABROAD } from "./other-languages.js";
import type { Phrase } from "./phrases.js";
import {
  ARROW_NEXT,
  DEFINED_KIND,
  DESCRIBES_NEXT_WORD,
  ENDS_IN_BRACKET,
  ENDS_OBJECT,
  FROM_LIBRARY,
  KIND_AFTER,
  KIND_BEFORE,
  KIND_ENDS_LIST,
  KIND_NEXT,
  LOGIC_IN_FILE,
  NEW_BEFORE,
  OFFERS_CHOICE,
  PLACED_IN_CODE,
  PLACES_WORK,
  RENAMED_TO,
  TYPE_BEFORE,
  TYPE_NEXT,
  type Verb,
  WRITES_CODE,
  WRITES_TEST,
} from "./wording.js";

/** A mention with the words around it. Other mentions are blanked out of those words. */
export interface MentionInClause {
  mention: Phrase;
  verb?: Verb;
  /** From the start of the clause to the mention. */
  lead: string;
  /** In a list of mentions, the lead of the first. */
  listLead?: string;
  rest: string;
  isObject: boolean;
  /** It is an example, a model or something to avoid. */
  isAside: boolean;
  /** Where its list starts, or where it does if it is in none. */
  list: number;
  /** It is only a piece of a command, a signature or a longer word. */
  isEmbedded?: boolean;
}

type Role = Pick<Promised, "expects" | "weight" | "isMade">;

const IN_PASSING: Role = { expects: "present", weight: "hint", isMade: false };
const ONLY_MENTIONED: Role = { expects: "present", weight: "mention", isMade: false };

export function formOf({ mention, lead, rest }: MentionInClause): Promised["form"] {
  const isDefined =
    mention.kind === "name" && (DEFINED_KIND.test(rest) || /^implement $/i.test(lead));
  return mention.form ?? (isDefined ? "definition" : undefined);
}

/** Whether the words beside a name call it a class, an enum or the like. */
export function isCalledType({ mention, lead, rest }: MentionInClause): boolean {
  return /^[A-Z]/.test(mention.subject) && (TYPE_NEXT.test(rest) || TYPE_BEFORE.test(lead));
}

export function roleOf(placed: MentionInClause): Role {
  const { mention, verb, rest, isAside } = placed;
  if (placed.isEmbedded) return ONLY_MENTIONED;
  if (verb === "removes") return roleInRemoval(placed);
  if (OFFERS_CHOICE.test(rest)) return ONLY_MENTIONED;
  if (verb === "looks") {
    const isRun = /^run/i.test(placed.lead) && isSource(mention.subject);
    return isRun && !isAside ? IN_PASSING : ONLY_MENTIONED;
  }
  if (verb === "renames" || becomesOther(placed)) return roleInRenaming(placed);
  if (isAside) return ONLY_MENTIONED;
  return mention.kind === "file" ? roleOfFile(placed) : roleOfName(placed);
}

/** From a new function, an arrow leads to what it does or returns. */
export function becomesOther({ mention, verb, lead, rest }: MentionInClause): boolean {
  const isNew = NEW_BEFORE.test(lead) || (verb === "makes" && mention.isCall === true);
  return ARROW_NEXT.test(rest) && !isNew;
}

function roleInRemoval(placed: MentionInClause): Role {
  if (!isWholeObject(placed)) return ONLY_MENTIONED;
  return { expects: "gone", weight: "main", isMade: false };
}

function roleInRenaming(placed: MentionInClause): Role {
  const { mention, lead, isObject } = placed;
  if (isObject && /^rename/i.test(lead) && isWholeObject(placed)) {
    return { expects: "gone", weight: "part", isMade: false };
  }
  if (!RENAMED_TO.test(lead) || placed.isAside) return ONLY_MENTIONED;
  // A branch or a label is renamed too, and is in no file.
  if (mention.kind === "text" && !mention.isSurelyCode) return ONLY_MENTIONED;
  const isMade = /^rename/i.test(lead);
  return { expects: "present", weight: isMade ? "main" : "part", isMade };
}

function roleOfFile({ mention, verb, lead, rest, isObject }: MentionInClause): Role {
  const isMade = verb === "makes" && isObject;
  const isWorkedOn =
    (verb !== undefined && isObject) ||
    PLACES_WORK.test(lead) ||
    (verb === "makes" && PLACES_WORK_ABROAD.test(lead));
  // "Create the store (`src/store.go`)", and a task that opens with its file.
  const isGivenAfter = verb === "makes" && lead.endsWith(" (") && ENDS_IN_BRACKET.test(rest);
  const isSubject = (lead === "" || isGivenAfter) && mention.subject.includes("/");
  if (isWorkedOn || (isSubject && isSource(mention.subject)))
    return { expects: "present", weight: "main", isMade };
  // A name with no folder is often a library, or a file of the user's.
  return mention.subject.includes("/")
    ? { expects: "present", weight: "part", isMade }
    : IN_PASSING;
}

function roleOfName(placed: MentionInClause): Role {
  const { mention, verb, lead, rest } = placed;
  const isImplemented = /^implement $/i.test(lead) && mention.isMarked && LOGIC_IN_FILE.test(rest);
  const isMade = verb === "makes" && (isWholeObject(placed) || isImplemented);
  // "Add DocuSign payment methods" must not block for want of the word "DocuSign".
  const kindAfter = isMade && !mention.isMarked ? KIND_NEXT : KIND_AFTER;
  const isCode =
    mention.isSurelyCode || KIND_BEFORE.test(placed.listLead ?? lead) || kindAfter.test(rest);
  const isInList = placed.listLead !== undefined || /^(?:,| and) §/.test(rest);
  const isListedAsCode = isInList && KIND_ENDS_LIST.test(rest);
  if (isMade && (isCode || isListedAsCode)) return { expects: "present", weight: "main", isMade };
  if (isMade && ENDS_OBJECT.test(rest) && !lead.endsWith(" this ")) {
    // "Add `cart`" may mean anything. "Implement `cart`" and "Add `Cart::total`" mean code.
    const isNamed = mention.isMarked || PLACED_IN_CODE.test(rest);
    const isWritten = mention.kind === "name" && isNamed && WRITES_CODE.test(lead);
    return { expects: "present", weight: isWritten || mention.owner ? "main" : "part", isMade };
  }
  // It may be a tool for one machine, so its absence is no more than a warning.
  if (mention.form === "dependency" && lead === "Install ") {
    return { expects: "present", weight: "part", isMade: true };
  }
  const isSupportedFlag = /^support $/i.test(lead) && mention.subject.startsWith("--");
  if (isSupportedFlag) return { expects: "present", weight: "part", isMade };
  if (!isCode || mention.kind === "text") return ONLY_MENTIONED;
  // "CartService class exists" is about the class, with or without backticks.
  if (verb === undefined && placed.isObject && DEFINED_KIND.test(rest)) {
    return { expects: "present", weight: "part", isMade };
  }
  // With no verb that we know, a sentence is surely about the name only if it starts with it.
  if (verb === undefined && !placed.isObject) return IN_PASSING;
  if (FROM_LIBRARY.test(rest)) return IN_PASSING;
  if (!mention.isMarked && (verb !== "makes" || WRITES_TEST.test(lead))) return IN_PASSING;
  return { expects: "present", weight: "part", isMade };
}

function isWholeObject(placed: MentionInClause): boolean {
  return placed.isObject && !describesNextWord(placed);
}

export function describesNextWord({ rest }: MentionInClause): boolean {
  const [nextWord = ""] = /^(?:'s| [a-z]+)/i.exec(rest) ?? [];
  return nextWord === "'s" || DESCRIBES_NEXT_WORD.test(nextWord);
}
