import type { Context, Environment } from "../../api/context.js";

const { isAbsolute, join, resolve } = process.getBuiltinModule("node:path");

const XDG = {
  config: ["XDG_CONFIG_HOME", ".config"],
  data: ["XDG_DATA_HOME", ".local/share"],
  cache: ["XDG_CACHE_HOME", ".cache"],
} as const;

/** Git Bash and Cygwin write `C:\Users` as `/c/Users` and `/cygdrive/c/Users`. */
const UNIX_DRIVE = /^(?:\/cygdrive)?\/([a-z])(?:\/|$)/i;

/**
 * Finds the home folder from the run's environment only, so that a test with an empty environment
 * never reaches the real home.
 */
export function homeFolder(env: Environment): string | undefined {
  const homes = [env.HOME, env.USERPROFILE].filter(isFullPath).map(asNative);
  return homes.find((folder) => !lacksDrive(folder)) ?? homes[0];
}

/** The XDG specification says to ignore a variable that holds a relative path. */
export function userFolder(kind: keyof typeof XDG, env: Environment): string | undefined {
  const [variable, usual] = XDG[kind];
  const chosen = env[variable];
  if (isFullPath(chosen)) return asNative(chosen);
  const home = homeFolder(env);
  return home && join(home, usual);
}

/** The folders in which a user keeps config and plugins, best first. */
export function configFolders(env: Environment): string[] {
  const usual = userFolder("config", env);
  if (process.platform !== "win32") return usual ? [usual] : [];
  // A path with no drive names a folder on the current one, which may be where the files are.
  const asWritten = [env.XDG_CONFIG_HOME, env.HOME && join(env.HOME, ".config")].find(isFullPath);
  // Git Bash may take its HOME from a network drive, while cmd and PowerShell use the profile.
  const inProfile = lacksDrive(env.HOME ?? "")
    ? userFolder("config", { XDG_CONFIG_HOME: env.XDG_CONFIG_HOME, USERPROFILE: env.USERPROFILE })
    : undefined;
  const folders = [asWritten, usual, inProfile, env.APPDATA, env.LOCALAPPDATA].filter(isFullPath);
  return [...new Set(folders.map((folder) => resolve(folder)))];
}

/** The folder for caches that only Pintail reads. */
export function cacheFolder(env: Environment): string | undefined {
  const isLocal = process.platform === "win32" && !isFullPath(env.XDG_CACHE_HOME);
  return isLocal && isFullPath(env.LOCALAPPDATA) ? env.LOCALAPPDATA : userFolder("cache", env);
}

function isFullPath(path: string | undefined): path is string {
  return !!path && isAbsolute(path);
}

function asNative(path: string): string {
  return lacksDrive(path) ? join(path.replace(UNIX_DRIVE, "$1:/")) : path;
}

function lacksDrive(path: string): boolean {
  return process.platform === "win32" && /^[\\/](?![\\/])/.test(path);
}

/** The run's working directory, unless that has been deleted. */
export function cwdIfAny(ctx: Pick<Context, "cwd">): string | undefined {
  try {
    return ctx.cwd;
  } catch {
    return undefined;
  }
}
