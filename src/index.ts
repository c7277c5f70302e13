export type {
  Afterer,
  Aliaser,
  Beforer,
  Categorizer,
  Completer,
  ConfigProvider,
  ConfigSource,
  Defaulter,
  Deprecater,
  Describer,
  Discoverer,
  ErrorHandler,
  Example,
  Exampler,
  Fallbacker,
  FlagGroup,
  FlagGrouper,
  Helper,
  HelpSection,
  HelpSectioner,
  Hider,
  Initializer,
  LongDescriber,
  Middleware,
  Middlewarer,
  Namer,
  Passthrough,
  PromptAnswer,
  Prompter,
  PromptRequest,
  Runner,
  Subcommander,
  Subcommands,
  Suggester,
  UnknownFlagHandler,
  Usager,
  Validator,
  Versioner,
  VersionInfo,
} from "./api/capabilities.js";
export type { Candidate, CompletionRequest, Completions } from "./api/completions.js";
export type { Context, Occurrence, Task } from "./api/context.js";
export {
  DeclarationError,
  ExitError,
  type Source,
  type UsageCode,
  UsageError,
  type UsageFacts,
} from "./api/errors.js";
export { type Binding, inject, type Token, type TypedToken, token } from "./api/injection.js";
export type { Range } from "./api/option-types.js";
export type { Options, Result } from "./api/options.js";
export { execute } from "./entry/execute.js";
export { main } from "./entry/main.js";
export { parse } from "./entry/parse.js";
export { type Command, command } from "./kernel/fields/command.js";
export { type Lazy, lazy, type Summary } from "./kernel/fields/lazy.js";
export { arg, env, flag } from "./kernel/values/makers.js";
