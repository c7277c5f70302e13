import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { node } from "../support/processes.js";
import { isBuilt, RELEASES, TODAY } from "./builds.js";
import { projectOn } from "./projects.js";

const HOST = `
  import { flag, main } from "pintail";
  import { plugins } from "pintail/plugins";
  main({
    name: "app", version: "1.0", level: flag.int({ default: 1 }),
    before: (ctx) => ctx.provide("db", "shared"),
    discover: (ctx) => plugins(ctx, { info: true, path: false, dirs: [process.env.PLUGINS] }),
  });`;

const PLUGINS = {
  "plugins/inside.mjs": `
    import { arg, ExitError, flag, inject, UsageError } from "pintail";
    import { configFile, explainFlag } from "pintail/config";
    import { formatFlag, write } from "pintail/output";
    export default class {
      description = "Runs inside";
      level = flag.int();
      wait = flag.duration();
      color = flag.choice(["red", "green"]);
      format = formatFlag();
      explain = explainFlag();
      fail = arg.choice(["usage", "exit"], { optional: true });
      db = inject("db");
      configSources() { return [configFile(import.meta.dirname + "/../inside.json")]; }
      run(ctx) {
        ctx.defer(() => ctx.print("cleaned"));
        if (this.fail) throw this.fail === "exit" ? new ExitError(3, "three") : new UsageError("wrong");
        return write(ctx, { level: this.level, wait: this.wait, color: this.color, db: this.db }, this.format);
      }
    }`,
  "inside.json": '{ "wait": "2s" }',
  "plugins/outside": `#!/bin/sh\nexec '${process.execPath}' "$(dirname "$0")/../outside.js" "$@"\n`,
  "outside.js": `
    import { ExitError, flag, main } from "pintail";
    main({
      name: "outside", description: "Runs outside", color: flag.choice(["red", "green"]), fail: flag.boolean(),
      run(ctx) {
        if (this.fail) throw new ExitError(4, "four");
        return ctx.print(this.color, ctx.env.PINTAIL_HOST, ctx.env.PINTAIL_HOST_FLAGS);
      },
    });`,
};

const LINES = [
  [
    "--level 5 inside --color red -o json",
    0,
    /"level": 5,\s+"wait": 2000,\s+"color": "red",\s+"db": "shared"\s+}\ncleaned/,
  ],
  ["inside --explain", 0, /--wait +2s +config: wait in/],
  ["inside --help", 0, /Runs inside.*--color/s],
  ["inside --color blue", 2, /invalid value "blue" for --color/],
  ["inside usage", 2, /wrong.*Usage: app inside/s],
  ["inside exit", 3, /three/],
  ["__complete inside --color g", 0, /^green\n:4\n/],
  ["--level 5 outside --color red", 0, /^red app {"level":5}\n/],
  ["outside --fail", 4, /four/],
  ["outside --color blue", 2, /invalid value "blue" for --color/],
  ["help outside", 0, /Runs outside.*--color/s],
  ["__complete outside --color g", 0, /^green\n:4\n/],
  ["--help", 0, /inside +Runs inside\n +outside +Runs outside/],
];

for (const release of RELEASES) {
  describe.skipIf(!isBuilt(release)).each([
    [`today's host with plugins on ${release.version}`, TODAY, release],
    [`a host on ${release.version} with today's plugins`, release, TODAY],
  ])("%s", (_, host, plugin) => {
    test.each(LINES)("%s", async (line, status, printed) => {
      const cwd = projectOn(host, { "app.js": HOST });
      const env = { PLUGINS: join(projectOn(plugin, PLUGINS), "plugins") };
      const result = await node(["app.js", ...line.split(" ")], { cwd, env });
      expect(result.stdout + result.stderr).toMatch(printed);
      expect(result.status).toBe(status);
    });
  });
}
