import { loaded } from "../kernel/fields/load.js";
import type { ProcessFeatures } from "../kernel/process/features.js";
import type { ValueFeatures } from "../kernel/values/rare-types.js";

/**
 * Everything that the kernel loads on demand. Each layer of the kernel declares the slots that it
 * needs, this table fills them, and the entry points pass it in.
 */
export const FEATURES: ProcessFeatures & ValueFeatures = {
  help: onDemand(() => import("./help/help.js")),
  version: onDemand(() => import("./help/version.js")),
  errors: onDemand(() => import("./errors/index.js")),
  completion: onDemand(() => import("./completion/index.js")),
  completionCommand: onDemand(() => import("./completion/command.js")),
  oldCompletionHooks: onDemand(() => import("./completion/old-hooks.js")),
  config: onDemand(() => import("./config/apply.js")),
  merge: onDemand(() => import("./merge/index.js")),
  prompt: onDemand(() => import("./prompt/ask.js")),
  grammar: onDemand(() => import("./grammar/grammar.js")),
  lookalikes: onDemand(() => import("./lookalikes/index.js")),
  topics: onDemand(() => import("./topics/index.js")),
  nesting: onDemand(() => import("./nesting/index.js")),
  inject: onDemand(() => import("./inject/injector.js")),
  tasks: onDemand(() => import("./tasks/index.js")),
  constraints: onDemand(() => import("./constraints/flag-groups.js")),
  requiredDefaults: onDemand(() => import("./constraints/required-defaults.js")),
  onSet: onDemand(() => import("./hooks/on-set.js")),
  middleware: onDemand(() => import("./hooks/middleware.js")),
  deprecation: onDemand(() => import("./hooks/deprecation.js")),
  converters: onDemand(() => import("./values/index.js")),
  jsonVariable: onDemand(() => import("./values/json-variable.js")),
  wildcards: onDemand(() => import("./wildcards/index.js")),
  splitLine: onDemand(() => import("../toolkit/text/split-line.js")),
  ending: onDemand(() => import("../toolkit/system/ending.js")),
  bunOutput: onDemand(() => import("../toolkit/system/bun-output.js")),
};

/** Asking Node for a module again is slow, and a list may need its converter for each of many words. */
function onDemand<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => {
    loading ??= loaded(load());
    return loading;
  };
}
