import { arg, flag } from "../../entry/makers.js";
import { loaded } from "../../kernel/fields/load.js";
import type { Program } from "./import-program.js";

/** The base of the commands that load a user's program from a module. */
export abstract class ProgramCommand {
  module = arg.path({
    exists: "file",
    extensions: ["js", "mjs", "cjs", "ts", "mts"],
    help: "A module whose default export is the root command, or that calls main()",
  });
  programName = flag.string({
    name: "name",
    help: "What the program is called, if its root has no name",
  });

  async load(): Promise<Program> {
    const { importProgram } = await loaded(import("./import-program.js"));
    const { root, options } = await importProgram(this.module);
    return { root, options: { ...options, name: this.programName ?? options.name } };
  }
}
