import type { Command, Lazy } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import { lazy } from "../../kernel/fields/lazy.js";
import { loaded } from "../../kernel/fields/load.js";
import { routeOf } from "../../kernel/run/control.js";
import type { Plugin } from "./find.js";
import type { PluginOptions } from "./options.js";

/** What each command of a run found, by its path, for `PluginList`. */
export const findings: WeakMap<object, Map<string, readonly Plugin[]>> = new WeakMap();

/** The plugins as subcommands. Return it from `discover`, so that other commands never pay for it. */
export async function plugins(
  ctx: Context,
  options: PluginOptions = {},
): Promise<Record<string, Command>> {
  const route = routeOf(ctx);
  const { search, commandFor, Describer } = await loaded(import("./search.js"));
  const found = search(ctx, options);
  const host = ctx.path.join(" ");
  const byHost = findings.get(route) ?? new Map<string, readonly Plugin[]>();
  findings.set(route, byHost.set(host, [...(byHost.get(host) ?? []), ...found]));

  const describer = options.info ? new Describer(ctx) : undefined;
  const commands: Record<string, Lazy> = Object.create(null);
  for (const plugin of winners(found)) {
    const summary = { category: "Plugins", hidden: plugin.kind === "not executable" };
    const summarize =
      describer && (async () => ({ ...summary, ...(await describer.describe(plugin)) }));
    commands[plugin.name] = { ...lazy(() => commandFor(plugin, describer), summary), summarize };
  }
  return commands;
}

/** The first of each name. As in a shell, one that cannot run stands in nobody's way. */
export function winners(found: readonly Plugin[]): Plugin[] {
  const byName = new Map<string, Plugin>();
  for (const plugin of found) {
    const held = byName.get(plugin.name);
    const beatsHeld = held?.kind === "not executable" && plugin.kind !== "not executable";
    if (!held || beatsHeld) byName.set(plugin.name, plugin);
  }
  return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
