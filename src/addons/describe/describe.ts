import type { Command } from "../../api/command.js";
import type { Description } from "../../api/help.js";
import type { Options } from "../../api/options.js";
import { subtreeOf } from "../../features/help/subtree.js";
import { FEATURES } from "../../features/index.js";
import { loaded } from "../../kernel/fields/load.js";
import { loadCommand } from "../../kernel/model/read.js";
import { rootName } from "../../kernel/run/routing.js";
import { scopeOf, visit } from "../../toolkit/tree/explore.js";
import { withProbe } from "../../toolkit/tree/probe.js";

/** The options of `describe`: those of the run, of which `name` and `envPrefix` matter most. */
export interface DescribeOptions extends Omit<Options, "argv"> {
  /** A command is left out, and is not loaded, if this returns `true` for its path. */
  readonly skip?: ((path: readonly string[]) => boolean) | undefined;
  /**
   * Adds `syntax`, and `details` to each command and parameter: what decides which lines are
   * accepted, and help does not show. A default command's own subcommands are then loaded too.
   */
  readonly details?: boolean | undefined;
  /**
   * With `details`, a secret's default gets a fingerprint that is made with this key. Two
   * descriptions with one key then show whether it changed. Use a random key, and do not store it.
   */
  readonly secretKey?: string | undefined;
}

/**
 * Returns the whole tree as JSON-safe data, lazy and hidden commands included. It calls
 * `subcommands`, `fallback` and no other hook, so what `discover` would find on this machine is left out.
 */
export function describe<T extends Command>(
  root: T & ThisType<T>,
  { skip, details, secretKey, ...options }: DescribeOptions = {},
): Promise<Description> {
  return withProbe({ features: FEATURES, options }, async (probe) => {
    const model = await loadCommand(root);
    const visited = await visit(model, { name: rootName(model, probe) }, probe);
    const extras = details ? await loaded(import("./details.js")) : undefined;
    const reach = { hidden: true, skip };
    const command = await subtreeOf(
      visited.node,
      scopeOf(visited, probe),
      extras?.withDetails(reach, secretKey) ?? reach,
    );
    const syntax = extras?.syntaxOf(options);
    // The round trip through JSON drops undefined values, and shares no object with the commands.
    return JSON.parse(JSON.stringify({ schemaVersion: 1, syntax, command }));
  });
}
