export { PluginList } from "./list.js";
export type { PluginOptions } from "./options.js";
export { plugins } from "./plugins.js";
