export { compare, mismatchOf } from "./compare/index.js";
