import type { Context, Options } from "pintail";
import { PluginList, plugins } from "pintail/plugins";
import { Clock } from "./clock.js";
import { Greet } from "./greet.js";

/** The root command. */
export class App {
  name = "PROGRAM_NAME";
  description = "Greet people from the command line";

  subcommands() {
    return { greet: Greet, plugins: PluginList };
  }

  /** A program on PATH called `PROGRAM_NAME-deploy` becomes the subcommand `deploy`. */
  discover(ctx: Context) {
    return plugins(ctx);
  }
}

/** `bindings` lists the services that commands can inject. */
export const options: Options = { bindings: [Clock] };
