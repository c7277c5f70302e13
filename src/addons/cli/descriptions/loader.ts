// The program that loads a user's module in a child process, and sends back its description.

import type { Description } from "../../../api/help.js";
import { isError, isString } from "../../../kernel/fields/guards.js";
import { describe } from "../../describe/describe.js";
import { importProgram, nameOfProgram } from "../import-program.js";
import { foldersOf, withPlaceholders } from "./folders.js";
import { type Machine, pretendToBe } from "./machine.js";

const { dirname, join } = process.getBuiltinModule("node:path");
const { fileURLToPath } = process.getBuiltinModule("node:url");

/** The path of this file once it is built. */
export const LOADER: string = fileURLToPath(import.meta.url);

/** What the parent asks for. */
export interface Request {
  readonly file: string;
  readonly machine: Machine | "real";
  /** The module loads in the real working folder. */
  readonly keepsFolder: boolean;
  /** An empty folder, which the parent removes. */
  readonly scratch: string;
  readonly name?: string | undefined;
  /** The variables that the module may see. */
  readonly keptVariables: readonly string[];
  readonly secretKey?: string | undefined;
}

export type Reply = { readonly description: Description } | { readonly failure: string };

async function describeRequested(request: Request): Promise<Description> {
  const { file, machine, secretKey } = request;
  if (machine !== "real") pretendToBe(machine, request);
  const folders = foldersOf(file);
  const { root, options } = await importProgram(file);
  try {
    const name = request.name ?? (await nameOfProgram({ root, options }, file));
    const description = await describe(root, { ...options, name, details: true, secretKey });
    return JSON.parse(JSON.stringify(description), (_, value) =>
      isString(value) ? withPlaceholders(value, folders) : value,
    );
  } catch (cause) {
    throw new Error(`cannot describe ${file}`, { cause });
  }
}

function reasonOf(error: unknown): string {
  if (!isError(error)) return String(error);
  return error.cause === undefined ? error.message : `${error.message}: ${reasonOf(error.cause)}`;
}

function serve(request: Request): void {
  const send = process.send?.bind(process);
  // The module must see what it would under `pintail check`, and not take itself for a worker.
  Object.assign(process, { send: undefined });
  process.argv[1] = join(dirname(LOADER), "cli.js");
  const reply = (pintailReply: Reply): void => void send?.({ pintailReply }, () => process.exit());
  process.on("uncaughtException", (cause) => {
    reply({ failure: `cannot load ${request.file}: ${reasonOf(cause)}` });
  });
  describeRequested(request).then(
    (description) => reply({ description }),
    (error) => reply({ failure: reasonOf(error) }),
  );
}

if (process.argv[1] === LOADER) process.once("message", (request) => serve(request as Request));
