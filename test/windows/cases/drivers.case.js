import { deepEqual, equal, rejects } from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { arg, flag } from "pintail";
import { driver } from "pintail/exec";
import { folderWith, heartbeat, isBeating, node, onPath, PROJECT, shim, until } from "./support.js";

const ECHO = "console.log(JSON.stringify(process.argv.slice(2)))";
const evaluate = (code, defaults) =>
  driver("node", { code: flag.string({ name: "p" }) }, defaults).with({ code });

for (const how of ["timeout", "abort"]) {
  test(`${how} ends the program behind a shim`, async () => {
    const cwd = folderWith({ "beat.js": heartbeat });
    await shim(join(cwd, "beat.js"), join(cwd, "bin/beat"));
    const env = { ...onPath(join(cwd, "bin")), BEATS: join(cwd, "beats") };
    const controller = new AbortController();
    const limit = how === "abort" ? { signal: controller.signal } : { timeout: 8000 };
    const ended = rejects(
      driver("beat", {}).run({ env, ...limit }),
      how === "abort" ? { name: "AbortError" } : { exitCode: 124 },
    );
    await until(() => existsSync(env.BEATS));
    controller.abort();
    await ended;
    equal(await isBeating(env.BEATS), false);
  });
}

test("a variable replaces or removes one that differs only in case", async () => {
  process.env.HTTP_THING = "old";
  const valueWith = async (env, defaults) =>
    (await evaluate("process.env.HTTP_THING", { env: defaults }).run({ env })).stdout.trim();
  equal(await valueWith({ http_thing: "new" }), "new");
  equal(await valueWith({ http_thing: undefined }), "undefined");
  equal(await valueWith({ HTTP_THING: "last" }, { Http_Thing: "default" }), "last");
});

test("a name is looked for on PATH, and never in the working directory", async () => {
  const cwd = folderWith({ "node.cmd": "@echo planted", "only-here.cmd": "@echo here" });
  equal((await evaluate("6*7").run({ cwd })).stdout, "42\n");
  await rejects(driver("only-here", {}).run({ cwd }), { exitCode: 127, message: /on PATH/ });
  equal((await driver(".\\only-here", {}).run({ cwd })).stdout, "here\r\n");
});

test("a script is given to its interpreter, with its words as they are", async () => {
  const cwd = folderWith({
    "bin/plain.js": ECHO,
    "bin/bare": `#!/usr/bin/env node\n${ECHO}`,
    "node.cmd": "@echo planted",
  });
  const words = ["a b", 'q"r', "%PATH%", "&", "C:\\x\\", ""];
  const options = { cwd, env: onPath(join(cwd, "bin")) };
  for (const program of ["plain", "plain.js", "bare", "bin/plain.js"]) {
    const call = driver(program, { words: arg.string({ list: true }) }).with({ words });
    deepEqual(JSON.parse((await call.run(options)).stdout), words);
  }
});

test("a file that cannot run is refused with a reason that fits Windows", async () => {
  const cwd = folderWith({
    "a.ps1": "",
    "bad.exe": "text",
    plain: "text",
    other: "#!/usr/bin/env absent\n",
  });
  for (const [program, exitCode, message] of [
    ["./a.ps1", 126, /add a \.cmd file/],
    ["./bad", 126, /Windows refused it/],
    ["./plain", 126, /no #! line/],
    ["./other", 127, /interpreter "absent"/],
    ["./missing", 127, /not found/],
  ])
    await rejects(driver(program, {}).run({ cwd }), { exitCode, message });
});

test("an exit code above 255 is kept", async () => {
  await rejects(evaluate("process.exit(3010)").run(), { exitCode: 3010 });
});

for (const bundle of ["bundle.mjs", "bundle.cjs"]) {
  test(`${bundle} starts drivers and plugins`, async () => {
    const env = onPath(folderWith({ "app-hi.cmd": "@echo hi" }));
    const file = join(PROJECT, bundle);
    equal((await node([file, "drive"], { env })).stdout, "42\n");
    equal((await node([file, "hi"], { env })).stdout, "hi\r\n");
  });
}
