import type { ChildProcess } from "node:child_process";
import type { Readable } from "node:stream";
import { isString } from "../../kernel/fields/guards.js";
import { mergeVariables } from "../../kernel/run/environment.js";
import { messageOf } from "../../kernel/run/errors/message.js";
import { Interrupted, MAX_TIMER_MS } from "../../kernel/run/interruption.js";
import { nextTurn } from "../../kernel/run/turn.js";
import { endTree } from "../../toolkit/system/process-tree.js";
import { programStarter, waitForExit, writeInput } from "../../toolkit/system/spawn.js";
import { whyNotStarted } from "../../toolkit/system/start-failure.js";
import type { ExecResult, ProcessRequest } from "./options.js";

const { resolve } = process.getBuiltinModule("node:path");

const DEFAULT_MAX_BUFFER = 16 * 1024 * 1024;
/** This is the exit code that timeout(1) reports. */
const TIMEOUT_EXIT_CODE = 124;

/** How a process ended, and why if its code does not say. */
export interface Outcome extends ExecResult {
  readonly signal?: string;
  readonly reason?: string;
}

type Stop = (exitCode: number, reason: string) => void;

export async function runProcess(request: ProcessRequest): Promise<Outcome> {
  const { argv, cwd, env, input, stdin, stdout, stderr, signal } = request;
  const [file = "", ...words] = argv;
  const spawn = await programStarter();
  const stdio = [
    input !== undefined ? "pipe" : (stdin ?? "ignore"),
    ...[stdout, stderr].map((one) => (one === "inherit" ? one : "pipe")),
  ] as const;
  const marker = newMarker(request);
  const variables = mergeVariables(process.env, env, marker ? { [marker]: "1" } : {});
  signal?.throwIfAborted();
  let outcome: Outcome;
  try {
    outcome = await superviseChild(
      spawn(file, words, { cwd, env: variables, stdio: [...stdio] }),
      request,
      marker,
    );
  } catch (error) {
    // Node's error is not kept as the cause, because it holds every word, secrets included.
    const path = /[/\\]/.test(file) ? resolve(cwd ?? ".", file) : undefined;
    const [exitCode, reason] = whyNotStarted(error, path, cwd);
    return { exitCode, stdout: "", stderr: "", reason: `cannot run it: ${reason}` };
  }
  signal?.throwIfAborted();
  return outcome;
}

/** The name of a variable that marks the processes of a call that may have to be ended. */
function newMarker({ timeout, signal }: ProcessRequest): string | undefined {
  if (process.platform !== "linux" || !(timeout || signal)) return undefined;
  return `PINTAIL_CALL_${process.pid}_${process.hrtime.bigint()}`;
}

/** Feeds and reads a child until it ends, and stops it on a timeout, an abort or a stream error. */
async function superviseChild(
  child: ChildProcess,
  request: ProcessRequest,
  marker: string | undefined,
): Promise<Outcome> {
  const { input, signal, timeout } = request;
  let ending: Promise<void> | undefined;
  let stopped: { exitCode: number; reason: string } | undefined;
  const stop: Stop = (exitCode, reason) => {
    if (stopped) return;
    stopped = { exitCode, reason };
    ending = endTree(child, marker);
    // A descendant that could not be ended may hold the pipes open long after the child has exited.
    const closePipes = (): void => {
      void nextTurn().then(() => {
        child.stdout?.destroy();
        child.stderr?.destroy();
      });
    };
    if (child.exitCode === null && child.signalCode === null) child.once("exit", closePipes);
    else closePipes();
  };
  const abort = (): void => stop(1, "it was aborted");
  signal?.addEventListener("abort", abort);
  const expire = (): void => stop(TIMEOUT_EXIT_CODE, `it took more than ${timeout} ms`);
  const timer = timeout ? setTimeout(expire, Math.min(timeout, MAX_TIMER_MS)) : undefined;
  const stopFeeding = writeInput(child, input, (error) =>
    stop(1, `its input failed: ${messageOf(error)}`),
  );
  const readStdout = captureOrForward(child.stdout, "stdout", request, stop);
  const readStderr = captureOrForward(child.stderr, "stderr", request, stop);
  try {
    const { code, signal: endingSignal } = await waitForExit(child);
    const killed = endingSignal && {
      signal: endingSignal,
      exitCode: Interrupted.bySignal(endingSignal).exitCode,
      reason: `it was ended by ${endingSignal}`,
    };
    return {
      exitCode: code ?? 1,
      stdout: readStdout(),
      stderr: readStderr(),
      ...killed,
      ...stopped,
    };
  } finally {
    stopFeeding();
    signal?.removeEventListener("abort", abort);
    clearTimeout(timer);
    await ending;
  }
}

/**
 * Captures or forwards a stream. Call the returned function at the end to get the captured text.
 */
function captureOrForward(
  pipe: Readable | null,
  name: "stdout" | "stderr",
  request: ProcessRequest,
  stop: Stop,
): () => string {
  const { [name]: destination = "capture", maxBuffer = DEFAULT_MAX_BUFFER } = request;
  if (!isString(destination)) {
    const fail = (error: unknown): void =>
      stop(1, `its ${name} could not be passed on: ${messageOf(error)}`);
    if (!pipe) return () => "";
    destination.on("error", fail);
    pipe.pipe(destination, { end: false });
    return () => {
      destination.off("error", fail);
      pipe.unpipe(destination);
      return "";
    };
  }
  const chunks: Buffer[] = [];
  let size = 0;
  pipe?.on("data", (chunk: Buffer) => {
    if (size < maxBuffer) chunks.push(chunk);
    size += chunk.length;
    if (size > maxBuffer) {
      stop(1, `its ${name} is over ${maxBuffer} bytes; raise maxBuffer, or forward it`);
    }
  });
  return () => Buffer.concat(chunks).subarray(0, maxBuffer).toString();
}
