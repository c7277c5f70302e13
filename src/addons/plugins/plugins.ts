import type { Context } from "../../api/context.js";
import type { Command } from "../../kernel/fields/command.js";
import { type Lazy, lazy } from "../../kernel/fields/lazy.js";
import { runOf } from "../../kernel/run/run.js";
import type { Plugin } from "./find.js";

/** Where `plugins` looks, and what it may run. */
export interface PluginOptions {
  /** Plugin folders, best first. By default `PROGRAM/plugins` in the user's config folder and in `/etc`. */
  readonly dirs?: readonly string[] | undefined;
  /** `false` leaves PATH alone; a string or a list is searched in its place. */
  readonly path?: boolean | string | readonly string[] | undefined;
  /** What a plugin's file name starts with. By default the command path: `myapp-db-`. */
  readonly prefix?: string | undefined;
  /** Lets listings ask each plugin for its description, with `--cli-info`. */
  readonly info?: boolean | undefined;
}

/** What each command of a run found, by its path, for `PluginList`. */
export const findings: WeakMap<object, Map<string, readonly Plugin[]>> = new WeakMap();

/** The plugins as subcommands. Return it from `discover`, so that other commands never pay for it. */
export async function plugins(
  ctx: Context,
  options: PluginOptions = {},
): Promise<Record<string, Command>> {
  const run = runOf(ctx);
  const { search, commandFor, Describer } = await import("./search.js");
  const found = search(ctx, options);
  const host = ctx.path.join(" ");
  const byHost = findings.get(run) ?? new Map<string, readonly Plugin[]>();
  findings.set(run, byHost.set(host, [...(byHost.get(host) ?? []), ...found]));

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
