import type { Command } from "../../api/command.js";
import type { Description } from "../../api/help.js";
import type { Options } from "../../api/options.js";
import { subtreeOf } from "../../features/help/subtree.js";
import { FEATURES } from "../../features/index.js";
import { loadCommand } from "../../kernel/model/read.js";
import { rootName } from "../../kernel/run/routing.js";
import { visit } from "../../toolkit/tree/explore.js";
import { withProbe } from "../../toolkit/tree/probe.js";

/** The options of `describe`: those of the run, of which `name` and `envPrefix` matter most. */
export interface DescribeOptions extends Omit<Options, "argv"> {
  /** Leaves out, and does not load, each command for whose path this gives `true`. */
  readonly skip?: ((path: readonly string[]) => boolean) | undefined;
}

/**
 * The whole tree as JSON-safe data, lazy and hidden commands included. It asks `subcommands` and no
 * other hook, so what `discover` would find on this machine is left out.
 */
export function describe<T extends Command>(
  root: T & ThisType<T>,
  { skip, ...options }: DescribeOptions = {},
): Promise<Description> {
  return withProbe({ features: FEATURES, options }, async (probe) => {
    const model = await loadCommand(root);
    const { node } = await visit(model, { name: rootName(model, probe) }, probe);
    const command = await subtreeOf(node, probe, { hidden: true, skip });
    // Through JSON, which drops what is undefined and shares nothing with the commands.
    return JSON.parse(JSON.stringify({ schemaVersion: 1, command }));
  });
}
