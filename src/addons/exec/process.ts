import type { ChildProcess } from "node:child_process";
import type { Readable } from "node:stream";
import { isString } from "../../kernel/fields/guards.js";
import { Interrupted, MAX_TIMER_MS } from "../../kernel/run/interruption.js";
import { ended, feed, spawner } from "../../toolkit/system/spawn.js";
import { whyNotStarted } from "../../toolkit/system/start-failure.js";
import { messageOf } from "../../toolkit/wording/message.js";
import type { ExecResult, ProcessRequest } from "./options.js";

const { resolve } = process.getBuiltinModule("node:path");

const MAX_BYTES = 16 * 1024 * 1024;
const KILL_AFTER_MS = 2000;
/** As timeout(1) reports it. */
const TIMED_OUT = 124;

/** How a process ended, and why if its code does not say. */
export interface Outcome extends ExecResult {
  readonly signal?: string;
  readonly reason?: string;
}

type Stop = (exitCode: number, reason: string) => void;

export async function runProcess(request: ProcessRequest): Promise<Outcome> {
  const { argv, cwd, env, input, stdin, stdout, stderr, signal } = request;
  const [file = "", ...words] = argv;
  const spawn = await spawner();
  const stdio = [
    input !== undefined ? "pipe" : (stdin ?? "ignore"),
    ...[stdout, stderr].map((one) => (one === "inherit" ? one : "pipe")),
  ] as const;
  signal?.throwIfAborted();
  let outcome: Outcome;
  try {
    outcome = await attend(
      spawn(file, words, { cwd, env: { ...process.env, ...env }, stdio: [...stdio] }),
      request,
    );
  } catch (error) {
    // Not kept as the cause, since Node's error holds every word.
    const path = /[/\\]/.test(file) ? resolve(cwd ?? ".", file) : undefined;
    const [exitCode, reason] = whyNotStarted(error, path, cwd);
    return { exitCode, stdout: "", stderr: "", reason: `cannot run it: ${reason}` };
  }
  signal?.throwIfAborted();
  return outcome;
}

async function attend(child: ChildProcess, request: ProcessRequest): Promise<Outcome> {
  const { input, signal, timeout } = request;
  const timers: NodeJS.Timeout[] = [];
  let stopped: { exitCode: number; reason: string } | undefined;
  const stop: Stop = (exitCode, reason) => {
    if (stopped) return;
    stopped = { exitCode, reason };
    child.kill();
    timers.push(setTimeout(() => child.kill("SIGKILL"), KILL_AFTER_MS));
    // Its own children may hold the pipes open long after it has gone.
    const letGo = (): void =>
      void setImmediate(() => [child.stdout, child.stderr].map((pipe) => pipe?.destroy()));
    if (child.exitCode === null && child.signalCode === null) child.once("exit", letGo);
    else letGo();
  };
  const abort = (): void => stop(1, "it was aborted");
  signal?.addEventListener("abort", abort);
  if (timeout) {
    timers.push(
      setTimeout(
        stop,
        Math.min(timeout, MAX_TIMER_MS),
        TIMED_OUT,
        `it took more than ${timeout} ms`,
      ),
    );
  }
  const stopFeeding = feed(child, input, (error) =>
    stop(1, `its input failed: ${messageOf(error)}`),
  );
  const [stdout, stderr] = [
    receive(child.stdout, "stdout", request, stop),
    receive(child.stderr, "stderr", request, stop),
  ];
  try {
    const { code, signal: fatal } = await ended(child);
    const killed = fatal && {
      signal: fatal,
      exitCode: Interrupted.bySignal(fatal).exitCode,
      reason: `it was ended by ${fatal}`,
    };
    return { exitCode: code ?? 1, stdout: stdout(), stderr: stderr(), ...killed, ...stopped };
  } finally {
    stopFeeding();
    signal?.removeEventListener("abort", abort);
    for (const timer of timers) clearTimeout(timer);
  }
}

/** Captures or forwards a stream. Gives a function to call at the end, for what was captured. */
function receive(
  pipe: Readable | null,
  name: "stdout" | "stderr",
  request: ProcessRequest,
  stop: Stop,
): () => string {
  const { [name]: destination = "capture", maxBuffer = MAX_BYTES } = request;
  if (!isString(destination)) {
    const fail = (error: unknown): void =>
      stop(1, `its ${name} could not be passed on: ${messageOf(error)}`);
    pipe?.pipe(destination.on("error", fail), { end: false });
    return () => {
      pipe?.unpipe(destination.off("error", fail));
      return "";
    };
  }
  const chunks: Buffer[] = [];
  let size = 0;
  pipe?.on("data", (chunk: Buffer) => {
    if (size < maxBuffer) chunks.push(chunk);
    size += chunk.length;
    if (size > maxBuffer)
      stop(1, `its ${name} is over ${maxBuffer} bytes; raise maxBuffer, or forward it`);
  });
  return () => Buffer.concat(chunks).subarray(0, maxBuffer).toString();
}
