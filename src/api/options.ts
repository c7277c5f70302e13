import type { Environment, Input, Output } from "./context.js";
import type { HelpFormat, HelpRenderer } from "./help.js";
import type { Binding, Container } from "./injection.js";

/** The letters of the built-in flags, without their dashes. */
export interface ShortFlags {
  /** The letter of `--help`, or `false` for none. */
  readonly help?: string | false | undefined;
  /** The letter of `--version`, or `false` for none. */
  readonly version?: string | false | undefined;
}

/** The options that change how words are read. */
export interface Syntax {
  /** Accepts a unique prefix of a command or a long flag. */
  readonly abbreviations?: boolean | undefined;
  /** Accepts a long flag after one dash: `-port 80`. */
  readonly singleDashLong?: boolean | undefined;
  /** Accepts `--checkLeaks` and `--check_leaks` for `--check-leaks`. */
  readonly looseFlags?: boolean | undefined;
  /** With `":"`, `ps:scale` names the command `ps scale`, and help and Tab show it so. */
  readonly topicSeparator?: string | undefined;
  /** The letters of `--help` and `--version`, in place of `h` and `V`. `false` gives none. */
  readonly shortFlags?: ShortFlags | undefined;
}

/** How to run a command. The environment, directory and streams default to the process's. */
export interface Options extends Syntax {
  /** The program's name in help and errors, in place of the root's own. */
  readonly name?: string | undefined;
  /** The words, without the runtime and the script. Only `main` takes them from the process. */
  readonly argv?: readonly string[] | undefined;
  /** The environment variables. */
  readonly env?: Environment | undefined;
  /** The working directory, against which `path` values are resolved. */
  readonly cwd?: string | undefined;
  /** Standard input. */
  readonly stdin?: Input | undefined;
  /** Standard output. */
  readonly stdout?: Output | undefined;
  /** Standard error. */
  readonly stderr?: Output | undefined;
  /** Aborts `ctx.signal`, and ends the run. */
  readonly signal?: AbortSignal | undefined;
  /**
   * The signals that end a run under `main` in good order. By default they are SIGINT, SIGTERM and
   * SIGHUP, and on Windows SIGBREAK.
   */
  readonly signals?: readonly `SIG${string}`[] | undefined;
  /** The milliseconds that an aborted command has to return before cleanup starts. 3000 by default. */
  readonly gracePeriod?: number | undefined;
  /** With `"APP"`, a flag that has no `env` reads a variable: `--dry-run` reads `APP_DRY_RUN`. */
  readonly envPrefix?: string | undefined;
  /** Like `envPrefix` with no prefix: `--input-file` reads `INPUT_FILE`. */
  readonly autoEnv?: boolean | undefined;
  /** Asks on the terminal for a required value that is missing. `false` also silences a Prompter. */
  readonly interactive?: boolean | undefined;
  /** The format of `--help`, or a function that writes it. `--help=FORMAT` wins over it. */
  readonly helpRenderer?: HelpFormat | HelpRenderer | undefined;
  /**
   * Started through a link that is named after one of its subcommands, the program is that
   * subcommand. Outside `main`, the `name` option stands for the link's.
   */
  readonly multiCall?: boolean | undefined;
  /**
   * Stores Tab's answers, so that bash, zsh and fish complete names and fixed choices without
   * starting the program. Only `main` stores any.
   */
  readonly completionCache?: boolean | undefined;
  /** The run's dependencies. */
  readonly bindings?: readonly Binding[] | undefined;
  /** The tsyringe container whose child the run gets, in place of the root container. */
  readonly container?: Container | undefined;
}

/** How a run ended. */
export interface Result {
  /** 0 to 255, or on Windows any unsigned 32-bit number. */
  readonly exitCode: number;
  /** The first error, if there was one. It has already been printed or handled. */
  readonly error?: unknown;
  /** What `run`, or an action's handler, returned. */
  readonly value?: unknown;
}
