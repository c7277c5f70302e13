export type {
  CommandInfo,
  Description,
  FlagGroupInfo,
  HelpFormat,
  HelpRenderer,
  ParameterInfo,
  RenderOptions,
} from "./data.js";
export { type DescribeOptions, describe } from "./describe.js";
export { renderers } from "./renderers.js";
