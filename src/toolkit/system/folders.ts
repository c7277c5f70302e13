import type { Environment } from "../../api/context.js";

const { isAbsolute, join } = process.getBuiltinModule("node:path");

const XDG = {
  config: ["XDG_CONFIG_HOME", ".config"],
  data: ["XDG_DATA_HOME", ".local/share"],
  cache: ["XDG_CACHE_HOME", ".cache"],
} as const;

/**
 * Finds the home folder from the run's environment only, so that a test with an empty environment
 * never reaches the real home.
 */
export function homeFolder(env: Environment): string | undefined {
  return [env.HOME, env.USERPROFILE].find((folder) => folder && isAbsolute(folder));
}

/** The XDG specification says to ignore a variable that holds a relative path. */
export function userFolder(kind: keyof typeof XDG, env: Environment): string | undefined {
  const [variable, usual] = XDG[kind];
  const chosen = env[variable];
  if (chosen && isAbsolute(chosen)) return chosen;
  const home = homeFolder(env);
  return home && join(home, usual);
}
