import type { ConfigSource } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { isFunction, isObject, kindOf } from "../../kernel/fields/guards.js";
import type { Model } from "../../kernel/model/model.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { isAbsent } from "../../kernel/route/entries.js";
import { withFileInErrors } from "./fault.js";
import { type Table, type Tree, type Typed, treeOf, typedTreeOf } from "./tree.js";

/** A line that cannot be read. */
export interface BadLine {
  readonly reason: string;
  readonly line: number;
}

/** The config that was read from one file, response or object. */
export interface Document {
  readonly table: Table;
  /** Reads the table again, keeping its numbers and booleans. Few parameters need that. */
  readonly readTyped?: (() => Tree<Typed>) | undefined;
  /** Gives the value of one key, for a source whose keys cannot be listed. Its table is empty. */
  readonly lookUp?: (key: string, parameter: Parameter) => Promise<unknown>;
  /** Its path or URL. */
  readonly file?: string;
  /** The folder that its relative paths start from. */
  readonly folder?: string;
  /** The prefix that each of its keys has in the file, such as `myapp.` in a package.json. */
  readonly keyPrefix?: string;
  /** Whether its keys are the names of variables, as in `.env`. */
  readonly holdsVariables?: boolean;
  /** Whether its format takes almost any line for a key, as it would the secret in a key file. */
  readonly mayBeOtherFile?: boolean;
  /** The lines of a `.env` file that cannot be read, by name. They matter only if that is ours. */
  readonly badLines?: ReadonlyMap<string, BadLine>;
  /** The program that the file is named for. */
  readonly programName?: string | undefined;
  /** For a key as it is in the file, why its value may be misread. Each follows the key's name. */
  readonly doubts?: ReadonlyMap<string, readonly string[]>;
  /** Why text that is not ASCII may be misread. It follows the file's name. */
  readonly encodingDoubt?: string | undefined;
}

type Load = (ctx: Context) => Promise<readonly Document[]>;

// The symbol is a registered one, so that a source made by a plugin's own copy of the package is
// recognized too.
const LOAD = Symbol.for("pintail.config");

/** A source that reads nothing until it is returned from `configSources`. */
export function sourceOf(load: Load): ConfigSource {
  return { [LOAD]: load };
}

/** Reads the sources that a `configSources` method returned, the highest priority first. */
export async function documentsOf(
  given: unknown,
  { label }: Model,
  ctx: Context,
): Promise<Document[]> {
  const throwMistake = (problem: string): never => {
    throw new DeclarationError(problem, { command: label, field: "configSources" });
  };
  if (!Array.isArray(given)) {
    return throwMistake(`it gave ${kindOf(given)}; return an array of sources`);
  }
  const documents: Document[] = [];
  for (const source of await Promise.all(given)) {
    if (isAbsent(source)) continue;
    if (!isObject(source) || Array.isArray(source)) {
      return throwMistake(
        `it gave ${kindOf(source)} as a source; use configFile(path), or a plain object`,
      );
    }
    const load = source[LOAD];
    if (isFunction(load)) documents.push(...(await (load as Load)(ctx)));
    else documents.push(await documentOf(source));
  }
  return documents;
}

async function documentOf(object: object): Promise<Document> {
  const table = (await withFileInErrors(undefined, () => treeOf(object))) as Table;
  return { table, readTyped: () => typedTreeOf(object) };
}
