import type * as Core from "../../index.js";

export { McpServe } from "./command.js";

/** A command with a `tool` member. It is the same type as in `pintail`. */
export type Tooler = Core.Tooler;

/** What clients are told of a tool. It is the same type as in `pintail`. */
export type ToolOptions = Core.ToolOptions;
