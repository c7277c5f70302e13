import type { Context } from "../../api/context.js";
import { isString } from "../../kernel/fields/guards.js";
import { resolvePath } from "../../kernel/values/path.js";
import { configFolders, cwdIfAny } from "../../toolkit/system/folders.js";
import { formerName } from "../../toolkit/system/former-name.js";
import { endsWithLetterOrDigit } from "../../toolkit/text/characters.js";
import { type Folder, findPlugins, foldersOfPath, type Plugin } from "./find.js";
import { installationFolders } from "./installation.js";
import type { PluginOptions } from "./options.js";

const { delimiter, join } = process.getBuiltinModule("node:path");

export function search(ctx: Context, options: PluginOptions): Plugin[] {
  const found = searchAs(ctx.path, ctx, options);
  const former = formerName(ctx);
  if (!former) return found;
  const older = searchAs(ctx.path.with(0, former), ctx, options);
  // A file that needs no prefix is found both ways. It is named without the prefix that it has.
  const byFile = new Map<string, Plugin>();
  for (const plugin of [...found, ...older]) {
    const earlier = byFile.get(plugin.file);
    if (!earlier || plugin.name.length < earlier.name.length) byFile.set(plugin.file, plugin);
  }
  return [...byFile.values()];
}

function searchAs(
  commandPath: readonly string[],
  ctx: Context,
  { dirs, path = true, prefix }: PluginOptions,
): Plugin[] {
  const machine = { platform: process.platform, env: ctx.env, cwd: cwdIfAny(ctx) };
  // A deleted folder has nothing in it, and help has to work there.
  const givenFolders = dirs
    ?.filter((dir) => machine.cwd || /^(\/|~(\/|$))/.test(dir))
    .map((dir): Folder => ({ path: resolvePath(dir, ctx), source: "folder", needsPrefix: false }));
  let searchPath: string | undefined;
  if (isString(path)) searchPath = path;
  else if (Array.isArray(path)) searchPath = path.join(delimiter);
  const installed = path === true ? installationFolders(ctx) : [];
  const folders = [
    ...(givenFolders ?? defaultFolders(commandPath, ctx)),
    ...(path ? foldersOfPath(searchPath, machine, installed) : []),
  ];
  // The prefix `myapp` is read as `myapp-`, or it would match `myappd` too.
  const stem = prefix ?? commandPath.join("-");
  const filePrefix = endsWithLetterOrDigit(stem) ? `${stem}-` : stem;
  return findPlugins(folders, filePrefix, machine);
}

/** Every command of the program shares these folders, so a file with no prefix is the root's. */
function defaultFolders(path: readonly string[], { env }: Context): Folder[] {
  const bases = [...configFolders(env), ...(process.platform === "win32" ? [] : ["/etc"])];
  return bases.map((base) => ({
    path: join(base, path[0] as string, "plugins"),
    source: "folder",
    needsPrefix: path.length > 1,
  }));
}
