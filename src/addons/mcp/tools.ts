import type { ToolOptions } from "../../index.js";
import type { Callable } from "../call/index.js";

const HINTS = ["readOnly", "destructive", "idempotent"];
const KEYS = ["name", ...HINTS];

const VALID_NAME = /^[\w.-]{1,128}$/;

/** What is needed of a command to tell whether it is a tool. `check` has no more than this. */
export type Candidate = Pick<Callable, "path" | "capability">;

export interface Tool<T extends Candidate = Callable> {
  readonly command: T;
  readonly options: ToolOptions;
}

export interface ToolProblem {
  readonly path: readonly string[];
  /** A command whose `tool` is `malformed` is left out. With any other problem nothing is served. */
  readonly kind: "malformed" | "invalid-name" | "same-name";
  readonly message: string;
}

/** Picks the commands that are tools, and names them. */
export function findTools<T extends Candidate>(
  commands: readonly T[],
): { tools: Map<string, Tool<T>>; problems: ToolProblem[] } {
  const tools = new Map<string, Tool<T>>();
  const problems: ToolProblem[] = [];
  for (const command of commands) {
    const { path } = command;
    const report = (kind: ToolProblem["kind"], problem: string): void => {
      problems.push({ path, kind, message: `the tool of "${path.join(" ")}" ${problem}` });
    };
    const member = command.capability("tool");
    const given = member === true ? {} : member;
    if (!isMeantAsOptions(given)) continue;
    const fault = faultIn(given);
    if (fault) {
      report("malformed", `is not served: ${fault}`);
      continue;
    }
    const options: ToolOptions = given;
    const name = options.name ?? defaultName(path);
    const other = tools.get(name)?.command.path.join(" ");
    if (!VALID_NAME.test(name)) {
      const fix = "give it a name of 1 to 128 ASCII letters, digits, _, - and .";
      report("invalid-name", `cannot be named ${JSON.stringify(name)}; ${fix}`);
    } else if (other) {
      report("same-name", `is named "${name}", as is that of "${other}"; give one a tool.name`);
    } else tools.set(name, { command, options });
  }
  return { tools, problems };
}

/** The root has no path below itself, so it goes by the program's name. */
function defaultName(path: readonly string[]): string {
  return (path.length > 1 ? path.slice(1) : path).join("_").replace(/[^\w.-]/gu, "_");
}

/** Any other value is the command's own state, which happens to have the same name. */
function isMeantAsOptions(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  const keys = Object.keys(value);
  const isHint = (key: string): boolean => HINTS.includes(intendedKey(key) ?? "");
  return keys.some(isHint) || keys.every((key) => key === "name");
}

function faultIn(options: Record<string, unknown>): string | undefined {
  for (const [key, value] of Object.entries(options)) {
    if (!KEYS.includes(key)) {
      const intended = intendedKey(key);
      const fix = intended ? `write "${intended}"` : `it takes ${KEYS.join(", ")}`;
      return `it has no option "${key}"; ${fix}`;
    }
    const kind = key === "name" ? "string" : "boolean";
    if (value !== undefined && typeof value !== kind) return `"${key}" must be a ${kind}`;
  }
  return undefined;
}

/** Knows an option in another case, or by the protocol's name for it, such as `readOnlyHint`. */
function intendedKey(key: string): string | undefined {
  const plain = key.toLowerCase().replace(/[-_]|hint$/g, "");
  return KEYS.find((known) => known.toLowerCase() === plain);
}
