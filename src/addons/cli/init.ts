import type { Context } from "../../api/context.js";
import type { Example } from "../../api/descriptions.js";
import { arg, flag } from "../../entry/makers.js";
import { loaded } from "../../kernel/fields/load.js";

export class Init {
  folder = arg.path({ name: "dir", default: ".", help: "The folder, which is made if necessary" });
  packageName = flag.string({
    name: "name",
    help: "What the package and its command are called, if not after the folder",
  });
  spec = flag.string({
    name: "pintail",
    placeholder: "SPEC",
    help: "A tarball, folder or git URL to install Pintail from, in place of this copy",
  });

  description = "Start a new TypeScript project";
  longDescription =
    "The project gets this copy of Pintail as a tarball. If any of its files exists, nothing is written.";
  examples: Example[] = [
    { command: "pintail init my-tool" },
    { command: "pintail init --name @acme/deploy" },
  ];

  async run(ctx: Context): Promise<void> {
    const { createProject } = await loaded(import("./init/project.js"));
    createProject(ctx, this);
  }
}
