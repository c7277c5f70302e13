import { readLookalike } from "../../features/lookalikes/index.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { isNegatable } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { isNoValue } from "../../kernel/route/flag-word.js";
import { meansOff } from "../../kernel/values/boolean.js";
import { invalidValueError } from "./usage-error.js";

const MAX_REPEATS = 100;

/** A word of the command line. It has two parts, so that a secret can be masked after `--flag=`. */
export interface Word {
  readonly prefix?: string;
  readonly text: string;
  readonly isSecret?: boolean | undefined;
}

/** What decides how a flag's values are written. */
export interface FlagStyle {
  readonly node: ChainNode;
  readonly separateValues: boolean;
  /**
   * Whether a flag with `arity: "many"` may be followed by all its values as separate words. Such a
   * flag would swallow any argument that comes after them.
   */
  readonly maySpreadValues: boolean;
}

export function flagWords(
  parameter: Parameter,
  texts: readonly string[],
  style: FlagStyle,
): Word[] {
  const { label, type, options } = parameter;
  const { arity, separator, implied, nextWord, secret: isSecret } = options;
  if (type.isSwitch) return switchWords(parameter, texts[0] as string).map((text) => ({ text }));
  const asSeparateWords = (values: readonly string[]): Word[] => [
    { text: label },
    ...values.map((text) => ({ text, isSecret })),
  ];
  const looksLikeFlag = (text: string): boolean => !!readLookalike(text, style.node.flags, {});
  const isPlain = (text: string): boolean =>
    !isNoValue(text, style.node.flags) && !looksLikeFlag(text) && /^(?!-)|^-[\d.]*$/.test(text);
  if (typeof arity === "number" && arity > 1) {
    if (!texts.every(isPlain)) {
      throw invalidValueError(
        style.node,
        parameter,
        "one that starts with a dash would be read as a flag",
      );
    }
    return texts.flatMap((_, at) =>
      at % arity === 0 ? asSeparateWords(texts.slice(at, at + arity)) : [],
    );
  }
  if (arity === "many" && style.maySpreadValues && texts.length > 0 && texts.every(isPlain)) {
    return asSeparateWords(texts);
  }

  const isShort = !label.startsWith("--");
  const values = separator && texts.length > 0 ? [texts.join(separator)] : texts;
  return values.flatMap((text) => {
    const isDashed = (text.startsWith("-") && text !== "-") || looksLikeFlag(text);
    const mustAttach = (implied !== undefined && !nextWord) || arity === "many" || isDashed;
    if (!mustAttach && (isShort || style.separateValues)) return asSeparateWords([text]);
    const needsEquals = !isShort || /^(=|$)/.test(text) || looksLikeFlag(label + text);
    return { prefix: needsEquals ? `${label}=` : label, text, isSecret };
  });
}

/** A switch that is off is written out only if the program could otherwise take it to be on. */
function switchWords(parameter: Parameter, text: string): string[] {
  const { label, name, type, options, variables, required } = parameter;
  // Alone, it would take an argument that happens to be `true` or `false`.
  if (text === "true") return options.nextWord ? [label, text] : [label];
  const isOff = meansOff(text);
  const isOffAnyway = !options.default && !options.optional && !required && variables.length === 0;
  if (isOff && isOffAnyway) return [];
  if (isNegatable(parameter)) return [`--no-${name}`];
  const isRepeated =
    type.name === "count" && !isOff && Number(text) <= (options.once ? 1 : MAX_REPEATS);
  return isRepeated ? new Array(Number(text)).fill(label) : [`${label}=${text}`];
}
