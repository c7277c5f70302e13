// Node cannot move the protocol to other file descriptors. So where a command names 0 or 1, or has a
// child inherit them, it gets the null device or stderr instead.

import { currentCall } from "./call-state.js";
import type { Replacements } from "./replace.js";

const FILE_FUNCTIONS = [
  ...["open", "readFile", "writeFile", "appendFile", "write", "writev"].flatMap((name) => [
    name,
    `${name}Sync`,
  ]),
  "readSync",
  "createReadStream",
  "createWriteStream",
];

export function divertDescriptors(replacements: Replacements): void {
  divertFiles(replacements);
  divertChildren(replacements);
}

function divertFiles(replacements: Replacements): void {
  const fs = process.getBuiltinModule("node:fs");
  const { devNull } = process.getBuiltinModule("node:os");
  const nothing = fs.openSync(devNull, "r");
  replacements.onUndo(() => fs.closeSync(nothing));
  const substitutes = new Map<unknown, unknown>([
    [0, nothing],
    [1, 2],
  ]);
  for (const [input, output] of [
    ["/dev/stdin", "/dev/stdout"],
    ["/dev/fd/0", "/dev/fd/1"],
    ["/proc/self/fd/0", "/proc/self/fd/1"],
  ]) {
    substitutes.set(input, devNull).set(output, "/dev/stderr");
  }
  const change = ([file, ...rest]: unknown[]): unknown[] => [
    substitutes.get(file) ?? file,
    ...rest,
  ];
  for (const name of FILE_FUNCTIONS) {
    replacements.changeArguments(fs, name, change);
    replacements.changeArguments(fs.promises, name, change);
  }
}

function divertChildren(replacements: Replacements): void {
  const children = process.getBuiltinModule("node:child_process");
  const change = (values: unknown[]): unknown[] =>
    values.map((value) => {
      const stdio = (value as { stdio?: unknown } | null | undefined)?.stdio;
      return stdio ? { ...(value as object), stdio: divertedStdio(stdio) } : value;
    });
  // Every asynchronous way to start a child ends in this method, however it was imported.
  replacements.changeArguments(children.ChildProcess.prototype, "spawn", change);
  for (const name of ["spawnSync", "execSync", "execFileSync"]) {
    replacements.changeArguments(children, name, change);
  }
}

function divertedStdio(stdio: unknown): unknown {
  const streams = stdio === "inherit" ? [stdio, stdio, stdio] : stdio;
  if (!Array.isArray(streams)) return stdio;
  return streams.map((stream, at) => {
    const descriptor = stream === "inherit" ? at : (stream?.fd ?? stream);
    if (descriptor === 1) return 2;
    const isCallsInput = !!stream && stream === currentCall.getStore()?.stdin;
    return descriptor === 0 || isCallsInput ? "ignore" : stream;
  });
}
