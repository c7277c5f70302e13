export { programOf } from "./program.js";
export type {
  Callable,
  CallOptions,
  InputSchema,
  JsonSchema,
  Launch,
  Program,
  TaskReport,
} from "./types.js";
