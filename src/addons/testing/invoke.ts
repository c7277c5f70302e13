import { Readable, Writable } from "node:stream";
import type { Command } from "../../api/command.js";
import type { Input, Output } from "../../api/context.js";
import type { Binding } from "../../api/injection.js";
import type { Options, Result } from "../../api/options.js";
import { runLifecycle } from "../../kernel/run/lifecycle.js";
import { Run } from "../../kernel/run/run.js";
import { featuresWith } from "./overrides.js";

/** The options of `invoke`. The environment and standard input are empty unless given. */
export interface InvokeOptions extends Omit<Options, "argv" | "stdin" | "stdout" | "stderr"> {
  /** Standard input, or all of its text. */
  readonly stdin?: string | Input | undefined;
  /** Bindings that win over everything, including what a `before` provides. */
  readonly overrides?: readonly Binding[] | undefined;
}

/** How a run ended, and what it wrote through its context. */
export interface Invocation extends Result {
  /** What it wrote on standard output. */
  readonly stdout: string;
  /** What it wrote on standard error. */
  readonly stderr: string;
}

/**
 * Runs a command in this process. `argv` may be one string with shell quoting.
 *
 * @example
 * const { stdout, exitCode } = await invoke((ctx) => ctx.print("Hello"));
 */
export async function invoke<T extends Command>(
  root: T & ThisType<T>,
  argv: string | readonly string[] = [],
  { stdin = "", env = {}, overrides, ...options }: InvokeOptions = {},
): Promise<Invocation> {
  const [stdout, readStdout] = capture();
  const [stderr, readStderr] = capture();
  const input = typeof stdin === "string" ? streamOf(stdin) : stdin;
  const run = new Run({
    features: featuresWith(overrides),
    options: { ...options, env, stdin: input, stdout, stderr },
  });
  const result = await runLifecycle(run, root, argv);
  return { ...result, stdout: readStdout(), stderr: readStderr() };
}

function streamOf(text: string): Input {
  return Readable.from([Buffer.from(text)], { objectMode: false });
}

function capture(): [stream: Output, read: () => string] {
  // The chunks are kept as bytes, because one character may be split between two writes.
  const chunks: Buffer[] = [];
  const stream = new Writable({
    write(chunk: Buffer, _encoding, done) {
      chunks.push(Buffer.from(chunk));
      done();
    },
  });
  return [stream, () => Buffer.concat(chunks).toString()];
}
