// All that `plugins()` needs once it is called, so that importing it costs a program next to nothing.

import type { Command } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import { isString } from "../../kernel/fields/guards.js";
import { loaded } from "../../kernel/fields/load.js";
import { resolvePath } from "../../kernel/values/path.js";
import { userFolder } from "../../toolkit/system/folders.js";
import type { Describer } from "./describer.js";
import { type Folder, findPlugins, foldersOfPath, type Plugin } from "./find.js";
import type { PluginOptions } from "./options.js";

export { Describer } from "./describer.js";

const { delimiter, join } = process.getBuiltinModule("node:path");

export function search(ctx: Context, { dirs, path = true, prefix }: PluginOptions): Plugin[] {
  const machine = { platform: process.platform, env: ctx.env };
  const own = dirs?.map(
    (dir): Folder => ({ path: resolvePath(dir, ctx), source: "folder", needsPrefix: false }),
  );
  const text = isString(path) ? path : Array.isArray(path) ? path.join(delimiter) : undefined;
  const folders = [...(own ?? usualFolders(ctx)), ...(path ? foldersOfPath(text, machine) : [])];
  // `myapp` means `myapp-`, or it would claim myappd too.
  const start = (prefix ?? ctx.path.join("-")).replace(/[\p{L}\p{N}]$/u, "$&-");
  return findPlugins(folders, start, machine);
}

export async function commandFor(
  plugin: Plugin,
  describer: Describer | undefined,
): Promise<Command> {
  if (plugin.kind === "module") return (await loaded(import("./module.js"))).loadModule(plugin);
  return (await loaded(import("./executable.js"))).executableCommand(plugin, describer);
}

/** The whole program shares these, so a name without a prefix is the root's. */
function usualFolders({ env, path }: Context): Folder[] {
  const bases = [userFolder("config", env), process.platform === "win32" ? undefined : "/etc"];
  return bases.filter(isString).map((base) => ({
    path: join(base, path[0] as string, "plugins"),
    source: "folder",
    needsPrefix: path.length > 1,
  }));
}
