// What would end a process, or set its status, does so for one call only.

import { type Context, ExitError } from "../../index.js";
import { type CallState, currentCall } from "./call-state.js";
import type { Replacements } from "./replace.js";

export function confineEndings(replacements: Replacements, ctx: Context): void {
  confineExit(replacements);
  confineExitCode(replacements);
  confineFailures(replacements, ctx);
}

/**
 * Only Node says whose code has just run. Elsewhere `process.exitCode` fails every call in progress,
 * since the one that set it must not pass for a success.
 */
export function shareExitCode(calls: Iterable<CallState>): void {
  if (!(process.versions.bun || process.versions.deno) || !process.exitCode) return;
  for (const call of calls) call.askedExitCode = Number(process.exitCode);
  process.exitCode = 0;
}

function confineExit(replacements: Replacements): void {
  const { exit } = process;
  replacements.set(process, "exit", (...values: Parameters<typeof exit>): never => {
    const call = currentCall.getStore();
    if (!call) return exit.apply(process, values);
    call.takeExitCode();
    const error = new ExitError(Number(values[0] ?? call.askedExitCode));
    call.endWith(error.exitCode, error);
    // The code after `process.exit()` must not run.
    throw error;
  });
}

/** `process.exitCode` cannot be replaced, so it is looked at each time that a callback returns. */
function confineExitCode(replacements: Replacements): void {
  const { createHook } = process.getBuiltinModule("node:async_hooks");
  const hook = createHook({ after: () => currentCall.getStore()?.takeExitCode() }).enable();
  replacements.onUndo(() => hook.disable());
}

/** A failure in a timer or in a promise that nobody awaits fails the call that started it. */
function confineFailures(replacements: Replacements, ctx: Context): void {
  const emitter: NodeJS.EventEmitter = process;
  // One listener is `main`'s own, and any other is the program's.
  const isProgramListening = emitter.listenerCount("uncaughtException") > 1;
  const onFailure = (error: unknown): void => {
    const call = currentCall.getStore();
    if (call) failCall(call, error);
    else if (!isProgramListening) ctx.abort(error);
  };
  for (const event of ["uncaughtException", "unhandledRejection"]) {
    emitter.on(event, onFailure);
    replacements.onUndo(() => emitter.off(event, onFailure));
  }
}

function failCall(call: CallState, error: unknown): void {
  const { name, message = String(error) } = Object(error) as Partial<Error>;
  // Work that obeys an aborted signal rejects, and `process.exit` throws.
  const isExpected = error === call.signal.reason || name === "AbortError" || name === "ExitError";
  if (call.signal.aborted && isExpected) return;
  process.stderr.write(`${call.title}: ${message}\n`);
  call.endWith(1, error);
}
