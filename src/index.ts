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
} from "./model/capabilities.js";
export { type Command, command } from "./model/command.js";
export type { Candidate, CompletionRequest, Completions } from "./model/completions.js";
export type { Context, Occurrence, Task } from "./model/context.js";
export {
  DeclarationError,
  ExitError,
  type Source,
  type UsageCode,
  UsageError,
  type UsageFacts,
} from "./model/errors.js";
export { type Binding, inject, type Token, type TypedToken, token } from "./model/injection.js";
export { type Lazy, lazy, type Summary } from "./model/lazy.js";
export { arg, env, flag } from "./model/makers.js";
export type { Range } from "./model/option-types.js";
export { execute } from "./run/execute.js";
export { main } from "./run/main.js";
export type { Options, Result } from "./run/options.js";
export { parse } from "./run/parse.js";
