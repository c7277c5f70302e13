export { date } from "./date.js";
export { duration } from "./duration.js";
export { ip, url } from "./network.js";
export { map, range } from "./pairs.js";
export { bySchema } from "./schema.js";
