export { handle } from "./handle.js";
export { reviewOptions } from "./options.js";
export { warnOfReturned } from "./returned.js";
export { toUsageError, toValidationError } from "./usage.js";
