import type { Example, HelpSection, VersionInfo } from "./descriptions.js";

/** A command and those below it, as JSON-safe data. It is all that a renderer reads. */
export interface Description {
  /** Goes up only if a member is removed or changes its meaning. */
  readonly schemaVersion: 1;
  /** The first command, with those below it. */
  readonly command: CommandInfo;
  /** How the program reads words. Only `describe` with `details` gives this. */
  readonly syntax?: SyntaxInfo | undefined;
}

/** The options of a run that decide what a line means. Those that are off are absent. */
export interface SyntaxInfo {
  /** A unique prefix names a command or a long flag. */
  readonly abbreviations?: boolean | undefined;
  /** A long flag may follow one dash. */
  readonly singleDashLong?: boolean | undefined;
  /** A long flag may be typed in camelCase or snake_case. */
  readonly looseFlags?: boolean | undefined;
  /** A link that is named after a subcommand runs that subcommand. */
  readonly multiCall?: boolean | undefined;
  /** What joins the names of nested commands into one word. */
  readonly topicSeparator?: string | undefined;
}

/** One command in a `Description`. */
export interface CommandInfo {
  /** Its own name, which is the last of `path`. */
  readonly name: string;
  /** The names from the root. */
  readonly path: readonly string[];
  /** Those names as they are typed, such as `heroku ps:scale`, if not with spaces between all. */
  readonly title?: string | undefined;
  /** `false` where only what a listing shows is filled in, so that the command was not loaded. */
  readonly loaded: boolean;
  /** The whole usage line: `myapp serve [flags] [ROOT]`. */
  readonly usage: string;
  /** Its one line. */
  readonly description?: string | undefined;
  /** Its paragraphs. */
  readonly longDescription?: string | undefined;
  /** Its other names. */
  readonly aliases: readonly string[];
  /** Further names that work, and that help must not show. */
  readonly hiddenAliases?: readonly string[] | undefined;
  /** The heading under which its parent's help lists it. */
  readonly category?: string | undefined;
  /** Listings must leave it out. */
  readonly hidden: boolean;
  /** `true`, or the advice. */
  readonly deprecated: boolean | string;
  /** Added by Pintail, as `help` is. */
  readonly builtIn: boolean;
  /** Its own, or its nearest ancestor's. */
  readonly version?: VersionInfo | undefined;
  /** Its ancestors' required ones first. */
  readonly arguments: readonly ParameterInfo[];
  /** Every flag that may follow its name, inherited ones too. */
  readonly flags: readonly ParameterInfo[];
  /** Its own settings, and then its ancestors'. */
  readonly settings: readonly ParameterInfo[];
  /** The rules over its flags, other than the one-way ones. */
  readonly flagGroups: readonly FlagGroupInfo[];
  /** The one-way rules of its `flagGroups`, if it has any. */
  readonly flagRequirements?: readonly FlagRequirementInfo[] | undefined;
  /** Its example lines. */
  readonly examples: readonly Example[];
  /** A footer has the empty title. */
  readonly sections: readonly HelpSection[];
  /** Its subcommands. */
  readonly commands: readonly CommandInfo[];
  /** What its `fallback` gives: the command that takes the words when no subcommand is named. */
  readonly defaultCommand?: CommandInfo | undefined;
  /** It is also its parent's `defaultCommand`. */
  readonly isDefault?: boolean | undefined;
  /** What help does not show. Only `describe` with `details` gives this, for a loaded command. */
  readonly details?: CommandDetails | undefined;
}

/**
 * The facts about a command that decide which lines it accepts, and that help does not show.
 * A fingerprint is a short text that changes when the source of a function does.
 */
export interface CommandDetails {
  /** It has a `run` method. */
  readonly runs: boolean;
  /** It has a `fallback` method. */
  readonly hasFallback?: boolean | undefined;
  /** It has a `discover` method. */
  readonly discovers?: boolean | undefined;
  /** It has a `configSources` method. */
  readonly readsConfig?: boolean | undefined;
  /** Its `passthrough`, unless that is off. */
  readonly passthrough?: true | "after-argument" | undefined;
  /** Its `usage` grammar. */
  readonly grammar?: string | undefined;
  /** The fingerprint of its `fallback`, if `defaultCommand` may not be all that this can give. */
  readonly fallback?: string | undefined;
  /** The fingerprint of its `unknownFlag` method. */
  readonly unknownFlag?: string | undefined;
  /** The fingerprint of its `validate` method, and of those of its `flag.group`s. */
  readonly validate?: string | undefined;
  /** The fingerprint of its `defaults` method. */
  readonly defaults?: string | undefined;
}

/** A flag, an argument or a setting in a `Description`. Values are text, as they would be typed. */
export interface ParameterInfo {
  /** Without dashes: `dry-run`. */
  readonly name: string;
  /** As users know it: `--dry-run`, `FILE` or `API_KEY`. */
  readonly label: string;
  /** The maker's name: `int`, `choice`, `action`. */
  readonly type: string;
  /** The ways to type a flag here, with their dashes. */
  readonly spellings: readonly string[];
  /** Further spellings that work, and that help must not show. */
  readonly hiddenSpellings?: readonly string[] | undefined;
  /** What follows a flag's name: ` PORT`, `[=WHEN]`, ` [JOBS]`, or nothing for a switch. */
  readonly valueSyntax: string;
  /** The text to show beside it. */
  readonly help?: string | undefined;
  /** The heading under which help lists it. */
  readonly category?: string | undefined;
  /** A run needs a value for it. */
  readonly required: boolean;
  /** It is required, but need not be given if its default function gives a value. */
  readonly mayBeComputed?: boolean | undefined;
  /** It takes several values, or counts. */
  readonly repeatable: boolean;
  /** It has a `--no-` form. */
  readonly negatable: boolean;
  /** It is a boolean that is neither on nor off until it is given. */
  readonly threeState?: boolean | undefined;
  /** Help must leave it out. */
  readonly hidden: boolean;
  /** Its value must never be shown. */
  readonly secret: boolean;
  /** `true`, or the advice. */
  readonly deprecated: boolean | string;
  /** The values that a choice allows. */
  readonly choices?: readonly string[] | undefined;
  /** Absent for a secret, and for a function without `defaultText`. */
  readonly default?: string | undefined;
  /** The value when the flag stands alone. */
  readonly implied?: string | undefined;
  /** The smallest value allowed. */
  readonly min?: string | undefined;
  /** The largest value allowed. */
  readonly max?: string | undefined;
  /** The values of all its sources add up. */
  readonly merge?: boolean | undefined;
  /** The fewest items that a list may be given. */
  readonly minItems?: number | undefined;
  /** The most items that a list may be given. */
  readonly maxItems?: number | undefined;
  /** What splits each value into items. */
  readonly separator?: string | undefined;
  /** The environment variables that it reads. */
  readonly variables: readonly string[];
  /** It belongs to an ancestor. */
  readonly inherited: boolean;
  /** Added by Pintail, as `--help` is. */
  readonly builtIn: boolean;
  /** What help does not show. Only `describe` with `details` gives this. */
  readonly details?: ParameterDetails | undefined;
}

/**
 * The facts about a parameter that decide which values it takes, and that help does not show.
 * A value of a secret is the word `secret`, or a fingerprint if `describe` was given a `secretKey`.
 */
export interface ParameterDetails {
  /** It holds several values, as a list or a map does. */
  readonly plural?: boolean | undefined;
  /** It is refused if it is typed a second time. */
  readonly once?: boolean | undefined;
  /** It is refused after a subcommand's name. */
  readonly local?: boolean | undefined;
  /** How many words it takes each time, if not one. */
  readonly arity?: number | "many" | undefined;
  /** The kind of path that has to exist. */
  readonly exists?: "file" | "directory" | undefined;
  /** What stands between a map's key and its value, if not `=`. */
  readonly assign?: string | undefined;
  /** The value of a map's key that stands alone. */
  readonly bare?: string | undefined;
  /** The value when the flag stands alone, or its fingerprint if it has no text. */
  readonly implied?: string | undefined;
  /** It has an implied value and takes the next word too, or is a boolean that takes `true` or `false`. */
  readonly nextWord?: boolean | undefined;
  /** The default itself, whatever `defaultText` says. */
  readonly default?: string | undefined;
  /** The fingerprint of a default that is a function, or that has no text. */
  readonly computedDefault?: string | undefined;
  /** The fingerprint of its schema or custom parser. A parser made with Pintail 0.1 has none. */
  readonly parser?: string | undefined;
  /** The fingerprint of its `validate` and `accept`. */
  readonly checks?: string | undefined;
}

/** A rule over flags, given by their labels. */
export interface FlagGroupInfo {
  /** How many of the flags may be given. */
  readonly rule: "exclusive" | "together" | "exactlyOne" | "atLeastOne";
  /** The flags that the rule is about. */
  readonly flags: readonly string[];
}

/** A flag that may be given only with certain others, all by their labels. */
export interface FlagRequirementInfo {
  /** The flag that sets off the rule. */
  readonly when: string;
  /** The flags that must then be given too. */
  readonly requires: readonly string[];
}

/** The formats of `--help=FORMAT`. */
export type HelpFormat = "default" | "compact" | "tree" | "man" | "markdown" | "json";

/** What a renderer may need besides the description. */
export interface RenderOptions {
  /** In terminal cells. 80 by default. */
  readonly width?: number | undefined;
  /** Whether escape codes for colour are wanted. Not by default. */
  readonly color?: boolean | undefined;
  /** Where a man page finds `SOURCE_DATE_EPOCH`. The process's by default. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The name of a command's page, without its extension, if it has one to link to. */
  readonly pageOf?: ((path: readonly string[]) => string | undefined) | undefined;
}

/** Turns a description into text. */
export type HelpRenderer = (
  description: Description,
  options: RenderOptions,
) => string | Promise<string>;
