export { compare, mismatchOf } from "./compare/index.js";
export { FORMATS } from "./formats.js";
export { readSide } from "./read/side.js";
