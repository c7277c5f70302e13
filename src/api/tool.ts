// `tool` is not among `Descriptions`: no run reads it, and a program's own `tool` may have any type.

import type { Described } from "./descriptions.js";

/** What clients are told of a tool. The three hints are advice to them, and nothing enforces them. */
export interface ToolOptions {
  /** The tool's name, in place of the command's path below the root, joined by `_`. */
  readonly name?: string | undefined;
  /** It changes nothing. */
  readonly readOnly?: boolean | undefined;
  /** It may delete or overwrite. Clients assume so unless this is `false`, or it is `readOnly`. */
  readonly destructive?: boolean | undefined;
  /** A second call with the same values has no further effect. */
  readonly idempotent?: boolean | undefined;
}

/** A command with a `tool` member, which `pintail/mcp` serves to AI agents. */
export interface Tooler {
  /**
   * Serves the command as a tool, unless it is `false`.
   *
   * @example
   * class Status {
   *   tool = { readOnly: true };
   *   run() {
   *     return { healthy: true };
   *   }
   * }
   */
  tool: Described<boolean | ToolOptions>;
}
