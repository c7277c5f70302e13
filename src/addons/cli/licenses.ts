import type { Context } from "../../api/context.js";
import { arg, flag } from "../../entry/makers.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { safeJson } from "../../toolkit/text/json.js";
import { noticesOf, productionDependencies } from "./dependencies.js";

export class Licenses {
  folder = arg.path({
    name: "dir",
    default: ".",
    exists: "directory",
    help: "The package's folder",
  });
  format = flag.choice(["text", "json"], { default: "text", help: "How to print them" });

  description = "Print the licences of a package's production dependencies";
  longDescription = "They are read from node_modules, and include the dependencies' own.";

  async run(ctx: Context): Promise<void> {
    const dependencies = productionDependencies(this.folder);
    for (const { name, version, text } of dependencies) {
      if (text === null) ctx.warn(printable(`${name} ${version} has no licence file`));
    }
    if (this.format === "json") await ctx.print(safeJson(JSON.stringify(dependencies, null, 2)));
    else if (dependencies.length === 0) ctx.info("There are no production dependencies.");
    else await ctx.print(noticesOf(dependencies));
  }
}
