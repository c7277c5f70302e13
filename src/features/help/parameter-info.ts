import type { CommandInfo, ParameterInfo } from "../../api/help.js";
import { isRequiredWithDefault } from "../../kernel/bind/defaults.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { isNegatable, isRepeatable } from "../../kernel/model/parameter.js";
import type { ChainNode, Flag } from "../../kernel/route/chain-node.js";
import { withoutPasswords } from "../../kernel/run/errors/secrets.js";
import { helpOf } from "../../toolkit/wording/built-ins.js";
import { isSecret } from "../../toolkit/wording/secrets.js";
import { valueForm } from "../../toolkit/wording/usage-line.js";
import { showValue } from "../../toolkit/wording/values.js";

export function parametersOf(
  node: ChainNode,
  describeOne: typeof infoOf = infoOf,
): Pick<CommandInfo, "arguments" | "flags" | "settings"> {
  // A built-in command needs none of the program's values.
  const owners = node.isBuiltIn ? [] : node.lineage;
  const describeMatching = (
    nodes: readonly ChainNode[],
    isWanted: (parameter: Parameter, owner: ChainNode) => boolean,
  ): ParameterInfo[] =>
    nodes.flatMap((owner) =>
      owner.model.parameters
        .filter((parameter) => isWanted(parameter, owner))
        .map((parameter) => describeOne({ parameter, owner }, [], node)),
    );
  return {
    arguments: describeMatching(
      owners,
      (one, owner) =>
        (one.role === "argument" || one.role === "rest") &&
        (owner === node || owner.allotter.isRequired(one)),
    ),
    flags: flagsOf(node).map(([flag, spellings]) => describeOne(flag, spellings, node)),
    settings: describeMatching(owners.toReversed(), ({ role }) => role === "setting"),
  };
}

/** The flags come from the parser's own table, so that a shadowed spelling is never shown. */
function flagsOf(node: ChainNode): [Flag, string[]][] {
  const spellings = new Map<Flag, string[]>();
  for (const [spelling, flag] of node.flags.spellings) {
    spellings.set(flag, [...(spellings.get(flag) ?? []), spelling]);
  }
  return [...spellings];
}

export function infoOf(
  { parameter, owner }: Flag,
  spellings: readonly string[],
  node: ChainNode,
): ParameterInfo {
  const { name, label, role, type, options, variables, isBuiltIn = false } = parameter;
  const secret = isSecret(parameter, node);
  const show = (value: unknown): string | undefined =>
    (!secret && withoutPasswords(showValue(value, parameter) ?? "")) || undefined;
  const hiddenSpellings = spellings.filter((one) => parameter.hiddenSpellings?.includes(one));
  const declared = options.default === type.empty ? undefined : show(options.default);
  return {
    name,
    label,
    type: type.name,
    spellings: spellings.filter((spelling) => !hiddenSpellings.includes(spelling)),
    hiddenSpellings: hiddenSpellings.length > 0 ? hiddenSpellings : undefined,
    valueSyntax: role === "flag" ? valueForm(parameter) : "",
    help: helpOf(parameter),
    category: options.category,
    required: owner.allotter.isRequired(parameter) || isRequiredWithDefault(parameter),
    mayBeComputed: isRequiredWithDefault(parameter) || undefined,
    repeatable: role === "flag" ? isRepeatable(parameter) : !!parameter.isPlural,
    negatable: role === "flag" && isNegatable(parameter),
    threeState: (type.isSwitch && options.optional) || undefined,
    // A nearer command may have taken every spelling that could be shown.
    hidden: !!options.hidden || (role === "flag" && hiddenSpellings.length === spellings.length),
    secret,
    deprecated: options.deprecated || false,
    choices: type.choices,
    default: (options.defaultText ?? declared) || undefined,
    implied: show(options.implied),
    min: showValue(options.min, parameter),
    max: showValue(options.max, parameter),
    merge: options.merge || undefined,
    minItems: options.minItems,
    maxItems: options.maxItems,
    separator: options.separator,
    variables,
    inherited: owner !== node && !isBuiltIn,
    builtIn: isBuiltIn,
  };
}
