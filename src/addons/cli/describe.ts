import type { Context } from "../../api/context.js";
import { ExitError } from "../../api/errors.js";
import { flag } from "../../entry/makers.js";
import { loaded } from "../../kernel/fields/load.js";
import { safeJson } from "../../toolkit/text/json.js";
import { ProgramCommand } from "./program.js";

/** Declares `--keep-env`, for the commands that load a module without this machine's variables. */
export function keepEnvFlag(): string[] {
  return flag.string({
    name: "keep-env",
    list: true,
    separator: ",",
    placeholder: "NAME",
    help: "A variable that the module may read while it loads",
  });
}

/** Gives a failure the status 2, since 1 has to mean that something breaks. */
export function throwUnreadable(reason: string, ctx: Context): never {
  throw new ExitError(2, `${ctx.path.join(" ")}: ${reason}`);
}

export class Describe extends ProgramCommand {
  keptVariables = keepEnvFlag();

  description = "Print a program's commands as JSON, to compare a later release with";
  longDescription =
    "It includes hidden commands and flags, and no secret. It runs none of the commands.";

  async run(ctx: Context): Promise<void> {
    const { describeModule } = await loaded(import("./descriptions/module.js"));
    const description = await describeModule(this.module, {
      name: this.programName,
      keptVariables: this.keptVariables,
      signal: ctx.signal,
      warn: (message) => ctx.warn(message),
    }).catch((error) => throwUnreadable(error.message, ctx));
    await ctx.print(safeJson(JSON.stringify(description, null, 2)));
  }
}
