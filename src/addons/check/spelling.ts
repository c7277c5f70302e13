import { DESCRIPTIONS } from "../../kernel/model/descriptions.js";
import { HOOK_NAMES } from "../../kernel/model/hooks.js";
import { distance } from "../../toolkit/text/nearest.js";

export const CAPABILITIES: readonly string[] = [...HOOK_NAMES, ...Object.keys(DESCRIPTIONS)];

/** One letter from a capability, but words in their own right. */
const OTHER_WORDS = new Set(
  `alter callback compete completed completer completes discovers discovery discovered prompts
  suggests validated validates validator versions usages defaulted deprecate aliased`.split(/\s+/),
);

/** The capability that a member's name is most likely a slip for. */
export function slipFor(member: string): string | undefined {
  // A leading underscore is how a helper is kept apart on purpose.
  if (CAPABILITIES.includes(member) || /^[_$]/.test(member)) return undefined;
  const typed = member.toLowerCase().replace(/[-_]/g, "");
  if (OTHER_WORDS.has(typed)) return undefined;
  return CAPABILITIES.find((capability) => isSlip(typed, capability.toLowerCase()));
}

function isSlip(typed: string, capability: string): boolean {
  if (typed === capability || `${typed}es` === capability) return true;
  const edits = distance(typed, capability);
  if (capability.length > 4) return edits <= (capability.length < 10 ? 1 : 2);
  // Most neighbours of `run` or `name` are words, so only a swap or a doubled letter counts.
  const letters = (word: string): string => [...word].sort().join("");
  return (
    edits === 1 &&
    (letters(typed) === letters(capability) || typed.replace(/(.)\1/, "$1") === capability)
  );
}
