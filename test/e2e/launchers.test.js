import { readdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { folderWith, projectWith, ROOT } from "../support/files.js";
import { node } from "../support/processes.js";

const cwd = projectWith({
  "node_modules/box/package.json": '{ "type": "module" }',
  "node_modules/box/box.js": `#!/usr/bin/env node
    import { main } from "pintail"; import { McpServe } from "pintail/mcp"; import { plugins } from "pintail/plugins";
    const reset = (whose) => (ctx) => ctx.print(whose);
    const db = {
      subcommands: () => ({ reset: reset("db"), mcp: McpServe }),
      discover: (ctx) => plugins(ctx),
    };
    main(
      { name: "box", subcommands: () => ({ db, reset: reset("everything") }) },
      { multiCall: true, completionCache: true },
    );`,
  "node_modules/.bin/db-again": `#!/bin/sh\nexec "${process.execPath}" "$PINTAIL_HOST_BIN" reset\n`,
});

beforeAll(async () => {
  const box = "node_modules/box/box.js";
  const words = ["links", box, "--bin", box, "--out", "bin", "--launchers"];
  expect((await node([join(ROOT, "dist/cli.js"), ...words], { cwd })).status).toBe(0);
});

test("a plugin that is installed beside the program calls its host back through the launcher", async () => {
  expect(await node(["bin/db", "again"], { cwd })).toMatchObject({ status: 0, stdout: "db\n" });
});

test("--print-config names the launcher, since the program's script would serve the root", async () => {
  const { stdout } = await node(["bin/db", "mcp", "--print-config"], { cwd });
  expect(JSON.parse(stdout).mcpServers.db.args).toEqual([join(cwd, "bin/db"), "mcp"]);
});

test("completion install stores a launcher's answers", async () => {
  const HOME = folderWith();
  const PATH = [join(cwd, "bin"), dirname(process.execPath)].join(delimiter);
  const env = { HOME, PATH, XDG_CACHE_HOME: HOME };
  await node(["bin/db", "completion", "install", "--shell", "bash"], { cwd, env });
  expect(readdirSync(join(HOME, "db/completion"))).toContain("@mcp -@");
});
