import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cmd, folderWith, onPath, PROJECT } from "./support.js";

const folder = join(folderWith(), "Prögram Files (x86)");
cpSync(join(PROJECT, "built"), folder, { recursive: true });

const acme = (line, { cwd = folderWith(), env } = {}) =>
  cmd(`acme ${line}`, { cwd, env: { ...onPath(`${folder};${cwd}`), ...env } });

test("a built program gets its words, and gives its exit code, through its .cmd", async () => {
  const { stdout } = await acme('say "a b" "c&d" é C:\\x\\');
  deepEqual(JSON.parse(stdout), ["a b", "c&d", "é", "C:\\x\\"]);
  equal((await acme("reboot")).status, 3010);
});

test("a built program loads help, wildcards and plugins", async () => {
  const cwd = folderWith({ "a.md": "", "b.md": "", "acme-hi.cmd": "@echo hi" });
  match((await acme("/?", { cwd })).stdout, /^Usage: acme /);
  equal((await acme("count *.md", { cwd })).stdout, "2\n");
  equal((await acme("hi", { cwd })).stdout, "hi\r\n");
});

test("a built program keeps its code cache in LOCALAPPDATA, and runs with it", async () => {
  const env = { LOCALAPPDATA: folderWith() };
  const works = { status: 0, stdout: '["x"]\n', stderr: "" };
  deepEqual(await acme("say x", { env }), works);
  ok(readdirSync(join(env.LOCALAPPDATA, "pintail-code/acme")).length > 0);
  deepEqual(await acme("say x", { env }), works);
});

test("a built program is not started with a node in the working directory", async () => {
  const cwd = folderWith({ "node.cmd": "@echo planted" });
  equal((await acme("say x", { cwd })).stdout, '["x"]\n');
});
