export { PluginList } from "./list.js";
export { type PluginOptions, plugins } from "./plugins.js";
