import type { Context } from "../../api/context.js";
import { flag } from "../../entry/makers.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { isExecutable } from "../../toolkit/system/start-failure.js";
import { listed } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/quote.js";
import { visibleSubcommands } from "./pages.js";
import { TreeCommand } from "./tree-command.js";

const fs = process.getBuiltinModule("node:fs");
const { basename, dirname, join, relative } = process.getBuiltinModule("node:path");

export class Links extends TreeCommand {
  bin = flag.path({
    required: true,
    exists: "file",
    placeholder: "FILE",
    help: "The program to link to",
  });
  withAliases = flag.boolean({ name: "aliases", help: "Link the subcommands' aliases too" });

  description = "Make a link for each subcommand of a multi-call program";
  longDescription = "If any name is taken by another file, nothing is changed.";

  async run(ctx: Context): Promise<void> {
    const commands = visibleSubcommands(await this.describeProgram());
    const names = new Set(
      commands.flatMap(({ name, aliases }) => [name, ...(this.withAliases ? aliases : [])]),
    );
    if (names.size === 0) throw new Error("the program has no subcommands to link");
    const links = [...names].map((name) => join(this.out, requireFileName(name)));
    const missing = links.filter((link) => !this.#pointsToBin(link));
    const taken = missing.filter((link) => fs.lstatSync(link, { throwIfNoEntry: false }));
    if (taken.length > 0) {
      throw new Error(
        `another file is at ${listed(taken, "and")}; remove it, or --skip its command`,
      );
    }
    fs.mkdirSync(this.out, { recursive: true });
    // The symlinks are relative, so that they and the program can be moved together.
    const bin = join(fs.realpathSync(dirname(this.bin)), basename(this.bin));
    for (const link of missing) fs.symlinkSync(relative(fs.realpathSync(this.out), bin), link);
    if (!isExecutable(this.bin)) {
      ctx.warn(`${printable(this.bin)} is not executable; chmod +x would make it so`);
    }
    const kept = links.length - missing.length;
    ctx.info(
      `Made ${missing.length} of ${links.length} links in ${printable(this.out)}${kept > 0 ? "; the others were there" : ""}`,
    );
  }

  #pointsToBin(link: string): boolean {
    return fs.existsSync(link) && fs.realpathSync(link) === fs.realpathSync(this.bin);
  }
}

function requireFileName(name: string): string {
  if (!/^\.{0,2}$|[/\\\0]/.test(name)) return name;
  throw new Error(`the command ${quoted(name)} cannot name a file; --skip it`);
}
