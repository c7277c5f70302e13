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
export { normalizeName } from "../../kernel/fields/names.js";
export { duration as parseDuration } from "../../toolkit/text/duration.js";
export { type DescribeOptions, describe } from "./describe.js";
