import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Environment } from "../../../api/context.js";
import type { Shell } from "../../../kernel/route/built-ins.js";
import { homeFolder, userFolder } from "../../../toolkit/system/folders.js";
import { startupFile } from "../omelette.js";
import { zshFolder } from "./zsh-folder.js";

/** The files that hold one program's completion for one shell. */
export interface Places {
  readonly script: string;
  /** The file that has to load the script, unless the shell finds it by itself. */
  readonly startup?: string;
  /** The file that got the block instead, from a release that did not ask zsh for its `ZDOTDIR`. */
  readonly unreadStartup?: string | undefined;
  /** The files in which omelette may have left a block. */
  readonly oldStartups: readonly string[];
  /** The script that such a block loads. */
  readonly oldScript?: string;
}

export function placesFor(shell: Shell, program: string, env: Environment): Places {
  const home = homeFolder(env);
  if (!home) throw new Error("HOME is not set to a full path, so there is nowhere to install");
  const config = userFolder("config", env) as string;
  const folder = join(userFolder("data", env) as string, program);
  if (shell === "powershell") {
    const profiles =
      process.platform === "win32" ? windowsProfiles(home, env) : join(config, "powershell");
    const startup = join(profiles, "Microsoft.PowerShell_profile.ps1");
    return { script: join(folder, "completion.ps1"), startup, oldStartups: [] };
  }
  if (shell === "nushell") {
    // The files there load in order of name. This one comes last, since another may replace the
    // completer, or set its own only if there is none yet.
    const name = `zz-${program}-completion.nu`;
    return {
      script: join(nushellConfig(config, home, env), "nushell/autoload", name),
      oldStartups: [],
    };
  }

  const usual = startupFile(shell, home);
  if (shell === "fish") {
    const script = join(config, "fish/completions", `${program}.fish`);
    return { script, oldStartups: [usual, join(config, "fish/config.fish")] };
  }
  const script = join(folder, `completion.${shell}`);
  if (shell === "zsh") {
    const zshHome = zshFolder(home, env);
    const startup = zshHome ? resolve(home, zshHome, ".zshrc") : usual;
    return {
      script,
      startup,
      oldStartups: [usual],
      unreadStartup: env.ZDOTDIR ? undefined : usual,
    };
  }
  const oldScript = join(home, `.${program}`, "completion.sh");
  return { script, startup: bashStartup(usual, home), oldStartups: [], oldScript };
}

/**
 * A login shell reads only the first of these files that exists, so creating `.bash_profile` could
 * hide another.
 */
function bashStartup(usual: string, home: string): string {
  if (!usual.endsWith(".bash_profile")) return usual;
  return [usual, join(home, ".bash_login"), join(home, ".profile")].find(existsSync) ?? usual;
}

/**
 * The profile is beside the user's modules. That finds the right edition of PowerShell, and a
 * Documents folder that OneDrive has moved.
 */
function windowsProfiles(home: string, env: Environment): string {
  const modules = (env.PSModulePath ?? "")
    .split(";")
    .find((path) => /PowerShell\\Modules$/i.test(path) && !/\\Program Files/i.test(path));
  return modules ? dirname(modules) : join(home, "Documents/PowerShell");
}

/** Nushell follows each system's own custom, unless `XDG_CONFIG_HOME` is set. */
function nushellConfig(config: string, home: string, env: Environment): string {
  if (config === env.XDG_CONFIG_HOME) return config;
  if (process.platform === "darwin") return join(home, "Library/Application Support");
  return process.platform === "win32" ? (env.APPDATA ?? join(home, "AppData/Roaming")) : config;
}
