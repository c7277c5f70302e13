import type { Context } from "../../api/context.js";
import { flag } from "../../entry/makers.js";
import { loaded } from "../../kernel/fields/load.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { replaceFile } from "../../toolkit/system/replace-file.js";
import { asMultiCall, namePages, type Page, visibleCommands } from "./pages.js";
import { TreeCommand } from "./tree-command.js";

const { join } = process.getBuiltinModule("node:path");

const EXTENSIONS = { man: "1", markdown: "md", json: "json" } as const;

export class Docs extends TreeCommand {
  format = flag.choice(["man", "markdown", "json"], { default: "markdown", help: "What to write" });
  multiCall = flag.boolean({ help: "Name each subcommand as its link does, without the program" });

  description = "Write a page for each of a program's commands";

  async run(ctx: Context): Promise<void> {
    const { renderers } = await loaded(import("../../features/help/renderers.js"));
    const root = await this.describeProgram(await this.load());
    const pages = namePages(visibleCommands(this.multiCall ? asMultiCall(root) : root));
    const pageOf = (path: readonly string[]): string | undefined =>
      pages.get(JSON.stringify(path))?.name;
    const render = ({ name, command }: Page): [string, string] => [
      join(this.out, `${name}.${EXTENSIONS[this.format]}`),
      renderers[this.format]({ schemaVersion: 1, command }, { env: ctx.env, pageOf }),
    ];
    // Every page is rendered before any is written, so that a failure leaves the folder as it was.
    for (const [file, text] of [...pages.values()].map(render)) replaceFile(file, text);
    ctx.info(`Wrote ${pages.size} page${pages.size > 1 ? "s" : ""} in ${printable(this.out)}`);
  }
}
