import type { Context } from "../../api/context.js";
import { ownBinName } from "../../kernel/run/bin-name.js";
import { controlOf, routeOf } from "../../kernel/run/control.js";

/**
 * The name of the program's script, if the program now goes by its package's `bin`. Pintail 0.1
 * used the script's, so users may have plugins and completion under that name.
 */
export function formerName(ctx: Context): string | undefined {
  const { options, scriptName } = controlOf(ctx);
  const [name] = ctx.path;
  let root = routeOf(ctx).leaf;
  while (root.parent) root = root.parent;
  const isDeclared = options.name || root.model.describe("name");
  if (!scriptName || isDeclared || name === scriptName) return undefined;
  return name === ownBinName(options.multiCall) ? scriptName : undefined;
}
