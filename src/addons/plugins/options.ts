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
