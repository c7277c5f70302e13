import type { Parameter } from "../../kernel/model/parameter.js";
import type { Route } from "../../kernel/route/route.js";
import { meansOff, meansOn } from "../../kernel/values/boolean.js";
import { excerpt, quoted } from "../../toolkit/text/quote.js";
import { isSecret } from "../../toolkit/wording/secrets.js";

/** A word that follows a flag which takes a value only after `=`. */
export interface DetachedValue {
  readonly isSecret: boolean;
  /** A sentence to add to the message. */
  readonly advice: string;
}

/**
 * Finds the `never` of `--color never`. It may be the word that was refused, or it may have taken
 * an argument's place and so pushed that word out.
 */
export function findDetachedValue(
  route: Route,
  argv: readonly string[],
  refused: string | undefined,
): DetachedValue | undefined {
  const taken = new Set(route.chain.flatMap(({ words }) => words));
  // Only the last flag of each word is kept, since only that one could have had a value.
  const lastUses = new Map(route.uses.map((use) => [use.at, use]));
  const found = [...lastUses.values()].flatMap(({ flag: { parameter }, value, at }) => {
    const word = argv[at + 1];
    if (value !== true || word === undefined || !(word === refused || taken.has(word))) return [];
    return couldTake(parameter, word, word === refused) ? { parameter, word } : [];
  });
  const best = found.find(({ word }) => word === refused) ?? found[0];
  if (!best) return undefined;
  const { parameter, word } = best;
  const { label } = parameter;
  return isSecret(parameter, route.leaf)
    ? { isSecret: true, advice: `. To give ${label} a value, write ${label}=VALUE` }
    : {
        isSecret: false,
        advice: `. If ${quoted(word)} is the value of ${label}, write ${label}=${excerpt(word)}`,
      };
}

function couldTake({ type, options }: Parameter, word: string, isRefused: boolean): boolean {
  if (type.name === "boolean") return meansOn(word) || meansOff(word);
  if (type.name === "count") return /^\d+$/.test(word);
  if (options.implied === undefined) return false;
  return isRefused || (type.choices?.includes(word) ?? true);
}
