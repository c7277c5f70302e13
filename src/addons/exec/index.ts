export type { Call, Values } from "./call-types.js";
export { driver } from "./driver.js";
export { ExecError } from "./error.js";
export type {
  DriverOptions,
  ExecResult,
  ProcessRequest,
  ProcessRunner,
  RunOptions,
} from "./options.js";
