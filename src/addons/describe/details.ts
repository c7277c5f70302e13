// What `describe` adds with `details`. It is a file of its own, so that help never loads it.

import type { Hooks } from "../../api/command.js";
import type { CommandDetails, CommandInfo, SyntaxInfo } from "../../api/help.js";
import type { Options } from "../../api/options.js";
import { infoOf, parametersOf } from "../../features/help/parameter-info.js";
import { type SubtreeOptions, subtreeOf } from "../../features/help/subtree.js";
import { isFunction } from "../../kernel/fields/guards.js";
import type { Model } from "../../kernel/model/model.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { TreeScope } from "../../kernel/run/features.js";
import { scopeOf, visit } from "../../toolkit/tree/explore.js";
import { fingerprint } from "./fingerprint.js";
import { parameterDetails } from "./parameter-details.js";

export function syntaxOf(options: Options): SyntaxInfo {
  return {
    abbreviations: options.abbreviations || undefined,
    singleDashLong: options.singleDashLong || undefined,
    looseFlags: options.looseFlags || undefined,
    multiCall: options.multiCall || undefined,
    topicSeparator: options.topicSeparator?.trim() || undefined,
  };
}

/** Makes a walk of the tree give each command and parameter its details. */
export function withDetails(reach: SubtreeOptions, secretKey: string | undefined): SubtreeOptions {
  const options: SubtreeOptions = {
    ...reach,
    extend: async (info, node, scope) => ({
      ...info,
      ...parametersOf(node, (flag, spellings) => {
        const plain = infoOf(flag, spellings, node);
        const details = parameterDetails(flag.parameter, { isSecret: plain.secret, secretKey });
        return { ...plain, details };
      }),
      defaultCommand: info.defaultCommand && (await wholeDefaultCommand(node, scope, options)),
      details: commandDetails(node.model, info),
    }),
  };
  return options;
}

/** Help has asked the `fallback` already, and has only listed the subcommands of what it gave. */
async function wholeDefaultCommand(
  node: ChainNode,
  scope: TreeScope,
  options: SubtreeOptions,
): Promise<CommandInfo> {
  const model = (await node.loadFallback(scope.ctx)) as Model;
  const below = await visit(model, { parent: node }, scope);
  return subtreeOf(below.node, scopeOf(below, scope), options);
}

function commandDetails(model: Model, { defaultCommand }: CommandInfo): CommandDetails {
  const { hooks } = model;
  // The model's hooks are bound, and a bound function has no source.
  const method = (name: keyof Hooks): unknown => hooks[name] && (model.instance as Hooks)[name];
  const validators = [
    method("validate"),
    ...model.groupsWith("validate").map(({ nested }) => (nested as Hooks).validate),
  ].filter(isFunction);
  // A fallback that takes the context may give another command for each line.
  const isFallbackKnown = defaultCommand && hooks.fallback?.length === 0;
  return {
    runs: !!hooks.run,
    hasFallback: !!hooks.fallback || undefined,
    discovers: !!hooks.discover || undefined,
    readsConfig: !!hooks.configSources || undefined,
    passthrough: model.describe("passthrough") || undefined,
    grammar: model.describe("usage")?.trim().replace(/\s+/g, " "),
    fallback: isFallbackKnown ? undefined : fingerprint(method("fallback")),
    unknownFlag: fingerprint(method("unknownFlag")),
    validate: validators.length > 0 ? fingerprint(validators) : undefined,
    defaults: fingerprint(method("defaults")),
  };
}
