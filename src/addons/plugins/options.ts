/** Where `plugins` looks, and what it may run. */
export interface PluginOptions {
  /**
   * The plugin folders, highest priority first. By default they are `PROGRAM/plugins` in the user's
   * config folder and in `/etc`.
   */
  readonly dirs?: readonly string[] | undefined;
  /** With `false`, PATH is not searched. A string or a list is searched in place of PATH. */
  readonly path?: boolean | string | readonly string[] | undefined;
  /**
   * What a plugin's file name starts with. By default it is the command path, as in `myapp-db-`.
   */
  readonly prefix?: string | undefined;
  /** Lets listings ask each plugin for its description, with `--cli-info`. */
  readonly info?: boolean | undefined;
}
