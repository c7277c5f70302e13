// A module is loaded in a process of its own. Two programs then share no module, container or copy of
// Pintail, and nothing that one prints or leaves running reaches this process.

import type { Description } from "../../../api/help.js";
import { isObject } from "../../../kernel/fields/guards.js";
import { loaded } from "../../../kernel/fields/load.js";
import { VARIES } from "../../diff/placeholders.js";
import type { Reply, Request } from "./loader.js";

const { fork } = process.getBuiltinModule("node:child_process");
const { mkdtempSync, realpathSync, rmSync } = process.getBuiltinModule("node:fs");
const { tmpdir } = process.getBuiltinModule("node:os");
const { join } = process.getBuiltinModule("node:path");

/** How to load a module. */
export interface ModuleOptions extends Pick<Request, "name" | "keptVariables" | "secretKey"> {
  readonly signal: AbortSignal;
  warn(message: string): unknown;
}

/**
 * Describes a module in the same way on every machine. It is loaded on two made-up machines, and
 * whatever differs between them is marked.
 */
export async function describeModule(file: string, options: ModuleOptions): Promise<Description> {
  // A module may read a file in the working folder, and then fails in an empty one.
  for (const keepsFolder of [false, true]) {
    const first = await load({ file, machine: "first", keepsFolder }, options);
    if (!("description" in first)) continue;
    const second = await load({ file, machine: "second", keepsFolder }, options);
    if (!("description" in second)) return first.description;
    return withoutDifferences(first.description, second.description) as Description;
  }
  const real = await load({ file, machine: "real", keepsFolder: true }, options);
  if (!("description" in real)) throw new Error(real.failure);
  options.warn(
    `${file} loads only with this machine's variables or home, so its description may ` +
      "hold their values; name the variables that it needs with --keep-env",
  );
  return real.description;
}

async function load(
  { file, machine, keepsFolder }: Pick<Request, "file" | "machine" | "keepsFolder">,
  options: ModuleOptions,
): Promise<Reply> {
  const { name, keptVariables, secretKey, signal } = options;
  const { LOADER } = await loaded(import("./loader.js"));
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "pintail-describe-")));
  const request: Request = { file, machine, keepsFolder, scratch, name, keptVariables, secretKey };
  try {
    return await new Promise((resolve, reject) => {
      let reply: Reply | undefined;
      const stdio = ["ignore", "ignore", "ignore", "ipc"] as const;
      const child = fork(LOADER, [], { stdio: [...stdio], signal, killSignal: "SIGKILL" });
      child.on("message", (message) => {
        // The program may send messages of its own.
        if (isObject(message) && "pintailReply" in message) reply = message.pintailReply as Reply;
      });
      child.on("error", reject);
      child.on("close", (status, ending) => {
        const failure = `cannot load ${file}: it ended the process (${ending ?? `status ${status}`}), or waits for something that never comes`;
        resolve(reply ?? { failure });
      });
      child.send(request);
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function withoutDifferences(first: unknown, second: unknown): unknown {
  if (typeof first === "string")
    return typeof second === "string" && first !== second ? VARIES : first;
  if (!isObject(first) || !isObject(second)) return first;
  if (!Array.isArray(first)) {
    return Object.fromEntries(
      Object.entries(first).map(([key, one]) => [key, withoutDifferences(one, second[key])]),
    );
  }
  return first.length === second.length
    ? first.map((one, at) => withoutDifferences(one, second[at]))
    : first;
}
