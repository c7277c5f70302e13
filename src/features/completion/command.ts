import type { Subcommands } from "../../api/capabilities.js";
import type { Context } from "../../api/context.js";
import { flag } from "../../kernel/values/makers.js";
import { SHELLS, type Shell, scriptFor } from "./scripts.js";

export default class Completion {
  longDescription = 'Run "install" once, then open a new shell.';

  subcommands(): Subcommands {
    const printers = SHELLS.map((shell) => [shell, printer(shell)]);
    return { install: Install, uninstall: Uninstall, ...Object.fromEntries(printers), help: false };
  }
}

abstract class Change {
  shell = flag.choice(SHELLS, { help: "The shell, if not the one in SHELL" });
  dryRun = flag.boolean({ help: "Say what would change, and change nothing" });

  abstract readonly direction: "install" | "uninstall";

  async run(ctx: Context): Promise<void> {
    await (await import("./install/setup.js")).setUp(this, ctx);
  }
}

class Install extends Change {
  readonly direction = "install";
  description = "Turn on Tab completion in new shells";
}

class Uninstall extends Change {
  readonly direction = "uninstall";
  description = "Undo install";
}

function printer(shell: Shell): object {
  return {
    description: `Print the script for ${shell}`,
    run: (ctx: Context) => ctx.print(scriptFor(shell, ctx.path[0] as string).trimEnd()),
  };
}
