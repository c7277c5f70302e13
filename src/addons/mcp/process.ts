// The protocol has the process's stdin and stdout. Commands and their libraries use those freely, so
// while the server runs, each way to reach them leads somewhere else.

import type { Readable, Writable } from "node:stream";
import type { Context } from "../../index.js";
import { currentCall, emptyInput } from "./call-state.js";
import { divertDescriptors } from "./descriptors.js";
import { confineEndings } from "./endings.js";
import { Replacements } from "./replace.js";

/** A client that has stopped reading must not keep the server from ending. */
const FLUSH_TIMEOUT_MS = 1000;

/** The streams that carry the protocol. */
export interface Wire {
  readonly input: Readable;
  readonly output: Writable;
}

type Write = (...values: unknown[]) => boolean;

/** Keeps the standard streams for the protocol until the run's cleanup. */
export function reserveProcess(ctx: Context): Wire {
  const { syncBuiltinESMExports } = process.getBuiltinModule("node:module");
  const wire = { input: ctx.stdin as Readable, output: protocolOutput() };
  const replacements = new Replacements();
  divertStreams(replacements);
  divertDescriptors(replacements);
  confineEndings(replacements, ctx);
  // This makes `import { spawnSync } from "node:child_process"` see the replacement too.
  syncBuiltinESMExports();
  ctx.defer(async () => {
    await flush(wire.output);
    replacements.undo();
    syncBuiltinESMExports();
  });
  return wire;
}

function protocolOutput(): Writable {
  const { Writable } = process.getBuiltinModule("node:stream");
  const write = process.stdout.write.bind(process.stdout);
  const output = new Writable({ write: (chunk, _encoding, done) => void write(chunk, done) });
  // Each answer that waits for a slow client listens for `drain`. `main` reports a broken pipe.
  return output.setMaxListeners(0).on("error", () => undefined);
}

function flush(output: Writable): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, FLUSH_TIMEOUT_MS);
    output.end(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}

function divertStreams(replacements: Replacements): void {
  const { stdout, stderr } = process;
  const log = stderr.write.bind(stderr) as Write;
  const writeOut: Write = (...values) => {
    const call = currentCall.getStore();
    if (call && !call.isOver) (call.stdout.write as Write)(...values);
    else log(...values);
    // `drain` would never come on the real stream, where the writer would wait for it.
    return true;
  };
  replacements.set(stdout, "write", writeOut);
  replacements.set(stdout, "end", (...values: unknown[]) => {
    writeOut(...(typeof values[0] === "function" || !values[0] ? ["", ...values] : values));
    return stdout;
  });
  replacements.set(stderr, "write", (...values: unknown[]) => {
    const call = currentCall.getStore();
    const withoutCallback = values.filter((value) => typeof value !== "function");
    if (call && !call.isOver) (call.stderr.write as Write)(...withoutCallback);
    return log(...values);
  });
  replacements.define(process, "stdin", {
    get: () => currentCall.getStore()?.stdin ?? emptyInput(),
  });
  if (process.versions.bun || process.versions.deno) divertConsole(replacements);
}

/** Outside Node, `console` does not write through `process.stdout`. */
function divertConsole(replacements: Replacements): void {
  const { Console } = process.getBuiltinModule("node:console");
  const diverted = new Console(process.stdout, process.stderr);
  for (const [key, method] of Object.entries(diverted)) {
    if (typeof method === "function" && key in console) replacements.set(console, key, method);
  }
}
