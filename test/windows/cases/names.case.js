import { deepEqual, equal, match } from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cmd, folderWith, node, onPath, PINTAIL, shim } from "./support.js";

test("behind npm's shim, a program has the name of its bin", async () => {
  const cwd = folderWith({
    "acme/package.json": '{ "type": "module", "bin": { "acme": "CLI.js" } }',
    "acme/cli.js": `#!/usr/bin/env node
      import { main } from "pintail"; import { plugins } from "pintail/plugins";
      main({ discover: (ctx) => plugins(ctx) });`,
    "bin/acme-new.cmd": "@echo new",
    "bin/cli-old.cmd": "@echo old",
  });
  await shim(join(cwd, "acme/cli.js"), join(cwd, "bin/acme"));
  const acme = (line) => cmd(`acme ${line}`, { cwd, env: onPath(join(cwd, "bin")) });
  match((await acme("--help")).stdout, /^Usage: acme /m);
  match((await acme("completion powershell")).stdout, /-CommandName 'acme'/);
  deepEqual([(await acme("new")).stdout, (await acme("old")).stdout], ["new\r\n", "old\r\n"]);
  const installed = await acme("completion install --shell powershell");
  match(installed.stdout, /\\acme\\completion\.ps1/);
  equal(installed.stderr, "");
});

test("the launchers of a multi-call program work in cmd, and behind a shim", async () => {
  const cwd = folderWith({
    "box.js": `#!/usr/bin/env node
      import { arg, ExitError, main } from "pintail";
      class Say { word = arg.string(); run(ctx) { ctx.print(ctx.path.join(" "), this.word); } }
      const fail = () => { throw new ExitError(7); };
      main({ name: "box", subcommands: () => ({ say: Say, fail }) }, { multiCall: true });`,
  });
  const words = [PINTAIL, "links", "box.js", "--bin", "box.js", "--out", "my links"];
  match((await node(words, { cwd })).stderr, /^Made 2 of 2 links/);
  match((await node(words, { cwd })).stderr, /^Made 0 of 2 links/);
  deepEqual(readdirSync(join(cwd, "my links")), ["fail", "fail.cmd", "say", "say.cmd"]);
  await shim(join(cwd, "my links/say"), join(cwd, "shims/say"));
  for (const folder of ["my links", "shims"])
    equal((await cmd('say "a b"', { env: onPath(join(cwd, folder)) })).stdout, "say a b\n");
  const planted = folderWith({ "node.cmd": "@echo planted" });
  const { stdout } = await cmd("say hi", { cwd: planted, env: onPath(join(cwd, "my links")) });
  equal(stdout, "say hi\n");
  equal((await cmd("fail", { env: onPath(join(cwd, "my links")) })).status, 7);
});
