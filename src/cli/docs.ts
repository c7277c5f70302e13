import type { CommandInfo } from "../help/data.js";
import type { Context } from "../model/context.js";
import { ownName } from "../model/entry.js";
import { UsageError } from "../model/errors.js";
import { flag } from "../model/makers.js";
import { loadCommand } from "../model/read.js";
import { replaceFile } from "../system/replace-file.js";
import { nearest } from "../text/nearest.js";
import { didYouMean } from "../text/phrases.js";
import { printable, quoted } from "../text/printable.js";
import { namePages, type Page, pagesOf } from "./pages.js";
import { ProgramCommand } from "./program.js";

const { join, parse } = process.getBuiltinModule("node:path");

const EXTENSIONS = { man: "1", markdown: "md", json: "json" } as const;

export class Docs extends ProgramCommand {
  format = flag.choice(["man", "markdown", "json"], { default: "markdown", help: "What to write" });
  out = flag.path({ required: true, placeholder: "DIR", help: "The folder for the pages" });
  skip = flag.string({
    list: true,
    placeholder: "COMMAND",
    help: 'A command to leave out, with those below it: "db reset"',
  });

  description = "Write a page for each of a program's commands";

  async run(ctx: Context): Promise<void> {
    const { renderers } = await import("../help/renderers.js");
    const pages = namePages(pagesOf(await this.#describe()));
    const pageOf = (path: readonly string[]): string | undefined =>
      pages.get(JSON.stringify(path))?.name;
    const render = ({ name, command }: Page): [string, string] => [
      join(this.out, `${name}.${EXTENSIONS[this.format]}`),
      renderers[this.format]({ schemaVersion: 1, command }, { env: ctx.env, pageOf }),
    ];
    // All are made before any is written, so that a failure leaves the folder as it was.
    for (const [file, text] of [...pages.values()].map(render)) replaceFile(file, text);
    ctx.info(`Wrote ${pages.size} page${pages.size > 1 ? "s" : ""} in ${printable(this.out)}`);
  }

  async #describe(): Promise<CommandInfo> {
    const { root, options } = await this.load();
    const name = options.name ?? (ownName(await loadCommand(root)) || parse(this.module).name);
    const wanted = this.skip.map((words) => words.trim().replace(/\s+/g, " "));
    const met = new Set<string>();
    const skip = (path: readonly string[]): boolean => {
      const forms = [path.slice(1).join(" "), path.join(" ")];
      for (const form of forms) met.add(form);
      return forms.some((form) => wanted.includes(form));
    };
    const { command } = await (await import("../help/describe.js")).describe(root, {
      ...options,
      name,
      skip,
    });
    const stranger = wanted.find(
      (one) => !met.has(one) && !wanted.some((other) => one.startsWith(`${other} `)),
    );
    if (stranger === undefined) return command;
    const advice = didYouMean(nearest(stranger, met).map(quoted));
    throw new UsageError(`--skip: there is no command ${quoted(stranger)}${advice}`, {
      code: "invalid-value",
    });
  }
}
