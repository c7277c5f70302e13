import { DESCRIPTIONS } from "../../kernel/model/descriptions.js";
import { HOOK_NAMES } from "../../kernel/model/hooks.js";
import { distance } from "../../toolkit/text/nearest.js";

export const CAPABILITIES: readonly string[] = [...HOOK_NAMES, ...Object.keys(DESCRIPTIONS)];

/** These are one letter away from a capability, but are words in their own right. */
const OTHER_WORDS = new Set(
  `alter callback compete completed completer completes discovers discovery discovered prompts
  suggests validated validates validator versions usages defaulted deprecate aliased`.split(/\s+/),
);

/** Returns the capability that a member's name most likely misspells, if any. */
export function intendedCapability(member: string): string | undefined {
  // A leading `_` or `$` marks a member as a helper on purpose.
  if (CAPABILITIES.includes(member) || /^[_$]/.test(member)) return undefined;
  const typed = member.toLowerCase().replace(/[-_]/g, "");
  if (OTHER_WORDS.has(typed)) return undefined;
  return CAPABILITIES.find((capability) => isMisspelling(typed, capability.toLowerCase()));
}

function isMisspelling(typed: string, capability: string): boolean {
  if (typed === capability || `${typed}es` === capability) return true;
  const edits = distance(typed, capability);
  if (capability.length >= 10) return edits <= 2;
  if (capability.length > 4) return edits <= 1;
  // Most neighbours of `run` or `name` are words, so only a swap or a doubled letter counts.
  const sortLetters = (word: string): string => [...word].sort().join("");
  const isSwap = sortLetters(typed) === sortLetters(capability);
  const hasDoubledLetter = typed.replace(/(.)\1/, "$1") === capability;
  return edits === 1 && (isSwap || hasDoubledLetter);
}
