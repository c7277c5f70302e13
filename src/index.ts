export type {
  Afterer,
  Beforer,
  Command,
  Completer,
  ConfigProvider,
  ConfigSource,
  Defaulter,
  Discoverer,
  ErrorHandler,
  Fallbacker,
  Helper,
  Initializer,
  Lazy,
  Middleware,
  Middlewarer,
  PromptAnswer,
  Prompter,
  PromptRequest,
  Runner,
  Subcommander,
  Subcommands,
  Suggester,
  Summary,
  UnknownFlagHandler,
  Validator,
} from "./api/command.js";
export type { Candidate, CompletionRequest, Completions } from "./api/completions.js";
export type { Context, Occurrence, Task } from "./api/context.js";
export type {
  Aliaser,
  Categorizer,
  Deprecater,
  Describer,
  Example,
  Exampler,
  FlagGroup,
  FlagGrouper,
  HelpFooter,
  HelpSection,
  HelpSectioner,
  HiddenAliaser,
  Hider,
  LongDescriber,
  Namer,
  Passthrough,
  Usager,
  Versioner,
  VersionInfo,
} from "./api/descriptions.js";
export {
  DeclarationError,
  ExitError,
  type Source,
  type UsageCode,
  UsageError,
  type UsageFacts,
} from "./api/errors.js";
export type { Binding, Token, TypedToken } from "./api/injection.js";
export type { Range } from "./api/option-types.js";
export type { Options, Result } from "./api/options.js";
export type { Tooler, ToolOptions } from "./api/tool.js";
export { execute } from "./entry/execute.js";
export { main } from "./entry/main.js";
export { arg, env, flag } from "./entry/makers.js";
export { parse } from "./entry/parse.js";
export { command } from "./kernel/fields/command.js";
export { binding, inject, token } from "./kernel/fields/inject.js";
export { lazy } from "./kernel/fields/lazy.js";
