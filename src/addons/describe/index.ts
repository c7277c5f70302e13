export type {
  CommandDetails,
  CommandInfo,
  Description,
  FlagGroupInfo,
  FlagRequirementInfo,
  HelpFormat,
  HelpRenderer,
  ParameterDetails,
  ParameterInfo,
  RenderOptions,
  SyntaxInfo,
} from "../../api/help.js";
export { renderers } from "../../features/help/renderers.js";
export { type DescribeOptions, describe } from "./describe.js";
