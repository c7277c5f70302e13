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

type Listed<List> = List extends readonly (infer One)[] ? Record<string, One> : List;

type Subcommands<Command> = Command extends { subcommands: (...values: never) => infer List }
  ? Listed<List>
  : Record<never, never>;

type Below<Command, Name extends keyof Subcommands<Command>> = InstanceOf<
  Exclude<Subcommands<Command>[Name], null | undefined | false>
>;

/** A command line in the making. Each method gives a new one, and only `run` starts anything. */
export interface Call<Command> {
  /** The program, then its words. Throws if a required value is missing. */
  readonly argv: string[];
  /** Adds values for the last command named. `undefined` takes one back. */
  with(values: Values<Command>): Call<Command>;
  /** Names a subcommand. */
  sub<Name extends keyof Subcommands<Command> & string>(
    name: Name,
    values?: Values<Below<Command, Name>>,
  ): Call<Below<Command, Name>>;
  /** Runs it, with no shell. Rejects with an `ExecError` unless it exits with 0. */
  run(options?: RunOptions): Promise<ExecResult>;
  /** Quoted for a POSIX shell, with secrets masked. */
  toString(): string;
}
