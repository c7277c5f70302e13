import type { Subcommands } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import type { Example } from "../../api/descriptions.js";
import { flushOutput } from "../../toolkit/system/ending.js";
import { Build } from "./build.js";
import { Check } from "./check.js";
import { Describe } from "./describe.js";
import { Diff } from "./diff.js";
import { Docs } from "./docs.js";
import { Init } from "./init.js";
import { Licenses } from "./licenses.js";
import { Links } from "./links.js";

const EXIT_DELAY_MS = 200;

export class Pintail {
  name = "pintail";
  description = "Start, check, build and ship a program that is written with Pintail";
  examples: Example[] = [
    { command: "pintail check app.js" },
    { command: "pintail docs app.js --format man --out man" },
  ];

  version(): string {
    const { readFileSync } = process.getBuiltinModule("node:fs");
    return JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;
  }

  subcommands(): Subcommands {
    return {
      init: Init,
      build: Build,
      check: Check,
      docs: Docs,
      describe: Describe,
      diff: Diff,
      links: Links,
      licenses: Licenses,
    };
  }

  /** A program that was imported may have opened something that would keep this process alive. */
  after(ctx: Context, error: unknown): void {
    const exit = (): Promise<void> => flushOutput(ctx).then(() => process.exit());
    if (!error) setTimeout(exit, EXIT_DELAY_MS).unref();
  }
}
