import stringWidth from "string-width";
import type { Description, HelpFormat, RenderOptions } from "../../api/help.js";
import { renderCompact } from "./formats/compact.js";
import { renderDefault } from "./formats/default.js";
import { renderJson } from "./formats/json.js";
import { renderMan } from "./formats/man.js";
import { renderMarkdown } from "./formats/markdown.js";
import { renderTree } from "./formats/tree.js";
import { Screen } from "./screen.js";

type Renderer = (description: Description, options?: RenderOptions) => string;

function onScreen(render: (description: Description, screen: Screen) => string): Renderer {
  return (description, options = {}) => render(description, new Screen(options, stringWidth));
}

/**
 * The built-in renderers, by format. `tree` and `json` show a whole description; the others give
 * the page of its first command.
 */
export const renderers: Readonly<Record<HelpFormat, Renderer>> = {
  default: onScreen(renderDefault),
  compact: onScreen(renderCompact),
  tree: onScreen(renderTree),
  man: (description, options = {}) => renderMan(description, options),
  markdown: (description, options = {}) => renderMarkdown(description, options),
  json: renderJson,
};
