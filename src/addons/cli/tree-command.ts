import { UsageError } from "../../api/errors.js";
import type { CommandInfo } from "../../api/help.js";
import { flag } from "../../entry/makers.js";
import { loaded } from "../../kernel/fields/load.js";
import { withSpaces } from "../../kernel/route/entries.js";
import { nearest } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/quote.js";
import type { Program } from "./import-program.js";
import { ProgramCommand } from "./program.js";

/** A command that writes a file for each of a program's commands. */
export abstract class TreeCommand extends ProgramCommand {
  out = flag.path({
    required: true,
    placeholder: "DIR",
    help: "The folder to write in",
    validate: requireFolder,
  });
  skip = flag.string({
    list: true,
    placeholder: "COMMAND",
    help: 'A command to leave out, with those below it: "db reset"',
  });

  async describeProgram({ root, options }: Program): Promise<CommandInfo> {
    const { nameOfProgram } = await loaded(import("./import-program.js"));
    const name = await nameOfProgram({ root, options }, this.module);
    const toSkip = this.skip.map((words) =>
      withSpaces(words, options.topicSeparator).trim().replace(/\s+/g, " "),
    );
    const seen = new Set<string>();
    const skip = (path: readonly string[]): boolean => {
      const forms = [path.slice(1).join(" "), path.join(" ")];
      for (const form of forms) seen.add(form);
      return forms.some((form) => toSkip.includes(form));
    };
    const { describe } = await loaded(import("../describe/describe.js"));
    const { command } = await describe(root, { ...options, name, skip });
    const unknownCommand = toSkip.find(
      (one) => !seen.has(one) && !toSkip.some((other) => one.startsWith(`${other} `)),
    );
    if (unknownCommand === undefined) return command;
    const advice = didYouMean(nearest(unknownCommand, seen).map(quoted));
    throw new UsageError(`--skip: there is no command ${quoted(unknownCommand)}${advice}`, {
      code: "invalid-value",
    });
  }
}

function requireFolder(path: string): void {
  const stats = process.getBuiltinModule("node:fs").statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory()) throw new Error("not a directory");
}
