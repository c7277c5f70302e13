import type { Hooks } from "../../api/command.js";

interface HookRow {
  /**
   * An object or array under this name is a method that lacks its `()`. Under any other name it is
   * the command's own state.
   */
  readonly refusesData?: true;
}

/** Every capability that is a method. A new one needs a row here, and its type in `Hooks`. */
export const HOOKS: Readonly<Record<keyof Hooks, HookRow>> = {
  run: {},
  subcommands: { refusesData: true },
  discover: {},
  fallback: {},
  unknownFlag: {},
  init: {},
  defaults: {},
  validate: {},
  before: {},
  after: {},
  middleware: { refusesData: true },
  configSources: {},
  prompt: {},
  complete: {},
  help: {},
  suggest: {},
  onError: {},
};

export const HOOK_NAMES = Object.keys(HOOKS) as readonly (keyof Hooks)[];
