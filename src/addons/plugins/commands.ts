// This module is loaded only when `plugins()` is called, so that importing `plugins` costs a
// program next to nothing.

import type { Command, Lazy, Summary } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import { lazy } from "../../kernel/fields/lazy.js";
import { loaded } from "../../kernel/fields/load.js";
import { routeOf } from "../../kernel/run/control.js";
import { findersOf } from "../../toolkit/system/nesting.js";
import { requireValid } from "./check-options.js";
import { Describer } from "./describer.js";
import { isUnusableName, type Plugin } from "./find.js";
import { namesInGroup, PLUGIN_FILES } from "./groups.js";
import type { PluginInfo } from "./info.js";
import type { PluginOptions } from "./options.js";
import { preferredPlugins } from "./preferred.js";
import { search } from "./search.js";

/** The plugins that were found, by route and then by command path. `PluginList` reads this. */
export const foundPlugins: WeakMap<object, Map<string, readonly Plugin[]>> = new WeakMap();

/** Searches for the plugins of the command at `ctx.path`, and makes a subcommand of each. */
export function pluginCommands(ctx: Context, options: PluginOptions): Record<string, Command> {
  const route = routeOf(ctx);
  const { path } = ctx;
  const host = path.join(" ");
  requireValid(options);
  const found = search(ctx, options);
  const byHost = foundPlugins.get(route) ?? new Map<string, readonly Plugin[]>();
  byHost.set(host, [...(byHost.get(host) ?? []), ...found]);
  foundPlugins.set(route, byHost);

  const describer = options.info ? new Describer(ctx) : undefined;
  const completing = options.complete?.map((name) => name.replaceAll(" ", "-"));

  /** The commands of the host, or of a group below it, whose names then lose the group's. */
  const commandsAt = (groupPath: readonly string[]): Record<string, Lazy> => {
    const prefix = [...groupPath.slice(path.length), ""].join("-");
    const commands: Record<string, Lazy> = Object.create(null);
    for (const plugin of preferredPlugins(found)) {
      const name = plugin.name.slice(prefix.length);
      if (!plugin.name.startsWith(prefix) || isUnusableName(name)) continue;
      const summary = { category: "Plugins", hidden: plugin.kind === "not executable" };
      const summarize = async (): Promise<Summary> => ({
        ...summary,
        ...(await describer?.describe(plugin)),
        // It still runs as `myapp db-backup`, but only its group lists it.
        hidden: summary.hidden || !!(await namesInGroup({ ...plugin, name }, groupPath, ctx)),
      });
      const infoForTab = async (): Promise<PluginInfo | undefined> =>
        completing?.includes(plugin.name) ? { complete: true } : describer?.describe(plugin);
      const command = lazy(() => commandFor(plugin, infoForTab), summary);
      commands[name] = { ...command, summarize: once(summarize) };
      PLUGIN_FILES.set(commands[name], plugin.file);
    }
    return commands;
  };

  // A hook may call `plugins` several times, and the later call wins, as when the records are spread.
  const finders = findersOf(ctx);
  const earlier = finders.get(host);
  finders.set(
    host,
    options.nested ? (group) => ({ ...earlier?.(group), ...commandsAt(group.path) }) : earlier,
  );
  return commandsAt(path);
}

async function commandFor(
  plugin: Plugin,
  infoForTab: () => Promise<PluginInfo | undefined>,
): Promise<Command> {
  if (plugin.kind === "module") {
    const { loadModule } = await loaded(import("./module.js"));
    return loadModule(plugin);
  }
  const { executableCommand } = await loaded(import("./executable.js"));
  return executableCommand(plugin, infoForTab);
}

function once<T>(work: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => {
    result ??= work();
    return result;
  };
}
