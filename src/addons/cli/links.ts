import type { Context } from "../../api/context.js";
import { flag } from "../../entry/makers.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { interpreterLine, isExecutable } from "../../toolkit/system/start-failure.js";
import { listed } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/quote.js";
import { hardLink, launcher, symbolicLink } from "./link-files.js";
import { visibleSubcommands } from "./pages.js";
import { TreeCommand } from "./tree-command.js";

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

export class Links extends TreeCommand {
  bin = flag.path({
    required: true,
    exists: "file",
    placeholder: "FILE",
    help: "The program to link to",
  });
  withAliases = flag.boolean({ name: "aliases", help: "Link the subcommands' aliases too" });
  launchers = flag.boolean({
    help: "Write launchers, which work on Windows and in a package's bin. On Windows it always does",
  });

  description = "Make a link for each subcommand of a multi-call program";
  longDescription = "If any name is taken by another file, nothing is changed.";

  async run(ctx: Context): Promise<void> {
    const program = await this.load();
    // Any other module may only export the root, and leave the options to the program.
    const isProgram = fs.realpathSync(this.module) === fs.realpathSync(this.bin);
    if (isProgram && !program.options.multiCall) {
      ctx.warn("each link will run the root until main() is given multiCall: true");
    }
    const commands = visibleSubcommands(await this.describeProgram(program));
    const names = new Set(
      commands.flatMap(({ name, aliases }) => [name, ...(this.withAliases ? aliases : [])]),
    );
    if (names.size === 0) throw new Error("the program has no subcommands to link");
    const filesFor = this.#kindOfLink();
    const links = [...names].map((name) =>
      filesFor(join(this.out, requireFileName(name)), this.bin),
    );
    const missing = links
      .map((files) => files.filter((file) => !file.isMade()))
      .filter((files) => files.length > 0);
    const paths = missing.flat().map(({ path }) => path);
    const taken = paths.filter((path) => fs.lstatSync(path, { throwIfNoEntry: false }));
    if (taken.length > 0) {
      throw new Error(
        `another file is at ${listed(taken, "and")}; remove it, or --skip its command`,
      );
    }
    fs.mkdirSync(this.out, { recursive: true });
    for (const file of missing.flat()) file.make();
    if (filesFor === symbolicLink && !isExecutable(this.bin)) {
      ctx.warn(`${printable(this.bin)} is not executable; chmod +x would make it so`);
    }
    const kept = links.length - missing.length;
    ctx.info(
      `Made ${missing.length} of ${links.length} links in ${printable(this.out)}${kept > 0 ? "; the others were there" : ""}`,
    );
  }

  #kindOfLink(): typeof symbolicLink {
    if (!this.launchers && process.platform !== "win32") return symbolicLink;
    if (/\.exe$/i.test(this.bin)) return hardLink;
    if (/\.[cm]?[jt]s$/.test(this.bin) || /\bnode\b/.test(interpreterLine(this.bin) ?? "")) {
      return launcher;
    }
    throw new Error(`a launcher cannot start ${this.bin}; give --bin a script that Node runs`);
  }
}

function requireFileName(name: string): string {
  // On Windows, `db:reset` would name a hidden stream of the file `db`.
  const isBadOnWindows = process.platform === "win32" && /[<>:"|?*]/.test(name);
  if (!isBadOnWindows && !/^\.{0,2}$|[/\\\0]/.test(name)) return name;
  throw new Error(`the command ${quoted(name)} cannot name a file; --skip it`);
}
