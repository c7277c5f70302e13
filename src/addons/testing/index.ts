export { check } from "../check/check.js";
export type { Problem, ProblemCode } from "../check/problem.js";
export { type Completion, complete } from "./complete.js";
export { create } from "./create.js";
export { type Invocation, type InvokeOptions, invoke } from "./invoke.js";
