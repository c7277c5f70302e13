import { UsageError } from "../../api/errors.js";
import { printable } from "../../kernel/run/errors/printable.js";

/** An error in some config. Its message never quotes the text, which may hold a secret. */
export class ConfigError extends Error {
  readonly line: number | undefined;

  constructor(reason: string, line?: number) {
    super(reason);
    this.line = line;
  }
}

/** Calls `work`, and turns any `Fault` that it throws into a usage error that names the file. */
export async function withFileInErrors<T>(
  file: string | undefined,
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const { message, line } = error;
    const place = [file && ` ${printable(file)}`, line && `, line ${line}`]
      .filter(Boolean)
      .join("");
    const facts = { code: "invalid-config", source: "config", file, line } as const;
    throw new UsageError(`cannot read the config${place}: ${printable(message)}`, facts);
  }
}
