import { flag } from "pintail";
import { configFile } from "pintail/config";
import { invoke } from "pintail/testing";
import { commandWith } from "./commands.js";
import { folderWith } from "./files.js";

const usual = () => ({
  title: flag.string({ env: "TITLE" }),
  port: flag.int({ env: "PORT" }),
  dryRun: flag.boolean({ env: "DRY_RUN" }),
  tags: flag.string({ list: true, env: "TAGS" }),
});

/** Runs a command whose config is `sources`. Its `value` holds the fields. */
export function withSources(sources, { declare = usual, line = "", ...options } = {}) {
  const Command = commandWith(declare);
  Command.prototype.configSources = () => sources;
  return invoke(Command, line, options);
}

export async function withFile(name, contents, declare) {
  const cwd = folderWith({ [name]: contents });
  return { ...(await withSources([configFile(name)], { cwd, declare })), file: `${cwd}/${name}` };
}
