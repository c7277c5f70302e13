import type { InstanceOf } from "../../api/context.js";
import type { ExecResult, RunOptions } from "./options.js";

type Method = (...values: never) => unknown;

type Value<T> = [T] extends [undefined]
  ? boolean
  : T extends readonly (infer Item)[]
    ? readonly Item[]
    : T extends Date | URL | string | number | bigint | boolean | undefined
      ? T
      : string extends keyof T
        ? T
        : T | Values<T>;

/** The values that a command's fields can be given. An action flag is given as `true`. */
export type Values<Command> = {
  readonly [K in keyof Command as Command[K] extends Method ? never : K]?:
    | Value<Command[K]>
    | undefined;
};

type AsRecord<List> = List extends readonly (infer One)[] ? Record<string, One> : List;

type Subcommands<Command> = Command extends { subcommands: (...values: never) => infer List }
  ? AsRecord<List>
  : Record<never, never>;

type SubcommandInstance<Command, Name extends keyof Subcommands<Command>> = InstanceOf<
  Exclude<Subcommands<Command>[Name], null | undefined | false>
>;

/**
 * A command line that is being built. `with` and `sub` return a new one, and only `run` starts
 * anything.
 */
export interface Call<Command> {
  /** The program, then its words. Throws if a required value is missing. */
  readonly argv: string[];
  /** Adds values for the last command named. `undefined` removes a value that was given before. */
  with(values: Values<Command>): Call<Command>;
  /** Names a subcommand. */
  sub<Name extends keyof Subcommands<Command> & string>(
    name: Name,
    values?: Values<SubcommandInstance<Command, Name>>,
  ): Call<SubcommandInstance<Command, Name>>;
  /**
   * Runs it. No shell reads its words, except that Windows needs `cmd.exe` for a batch file. Rejects
   * with an `ExecError` unless it exits with 0.
   */
  run(options?: RunOptions): Promise<ExecResult>;
  /** Returns the command line, quoted for a POSIX shell and with secrets masked. */
  toString(): string;
}
