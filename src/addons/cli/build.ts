import type { Context } from "../../api/context.js";
import type { Example } from "../../api/descriptions.js";
import { arg, flag } from "../../entry/makers.js";
import { loaded } from "../../kernel/fields/load.js";

export class Build {
  entry = arg.path({
    exists: "file",
    extensions: ["js", "mjs", "cjs", "ts", "mts", "cts"],
    help: "A module that calls main(), or whose default export is the root command",
  });
  out = flag.path({
    required: true,
    placeholder: "DIR",
    help: "The folder to build in",
    validate(path) {
      const stats = process.getBuiltinModule("node:fs").statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory() === false) throw new Error("not a directory");
    },
  });
  external = flag.string({
    list: true,
    placeholder: "PACKAGE",
    help: "A package to leave out, which must then be installed above DIR",
    validate(names) {
      const isPackage = (name: string): boolean => /^(@[\w.-]+\/)?\w[\w./-]*(?<!\/)$/.test(name);
      if (![names].flat().every(isPackage)) throw new Error("not the name of a package");
    },
  });
  include = flag.path({
    list: true,
    validate(paths) {
      const { existsSync } = process.getBuiltinModule("node:fs");
      if (![paths].flat().every((path) => existsSync(path))) throw new Error("no such file");
    },
    help: "A file or folder that the program reads from beside its source",
  });
  programName = flag.string({
    name: "name",
    help: "What the program is called, if its root has no name",
  });

  description = "Build a program into a folder that starts fast and needs no node_modules";
  longDescription = "It runs check first. The bundler Rolldown must be installed.";
  examples: Example[] = [{ command: "pintail build src/main.ts --out build" }];

  async run(ctx: Context): Promise<void> {
    const { build } = await loaded(import("../build/build.js"));
    const { entry, out, external, include, programName: name } = this;
    await build({ entry, out, external, include, name }, ctx);
  }
}
