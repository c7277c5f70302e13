export type { Column } from "./columns.js";
export { type FormatFlagOptions, formatFlag, type OutputFormat } from "./format-flag.js";
export { type WriteOptions, write } from "./write.js";
