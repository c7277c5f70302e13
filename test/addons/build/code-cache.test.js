import fs from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { build, contentsOf, filesIn, moved } from "../../support/built.js";
import { folderWith, projectWith } from "../../support/files.js";
import { node } from "../../support/processes.js";

const hasOwners = process.platform !== "win32";
const program = (text) => `export default { name: "app", run: () => console.log("${text}") };`;

// This reports whether V8 took the cached code of each chunk.
const SPY = `const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(...values) {
      super(...values);
      console.error(this.cachedDataRejected === false ? "hit" : "miss");
    }
  };`;

const project = projectWith({ "main.js": program("one"), "spy.cjs": SPY });
const launcher = join(project, "out/app");
beforeAll(() => build(project, "main.js"));

/** Runs the program, which must work, and says whether all of it came from the cache. */
async function isCached(cache, { file = launcher, env, options = [], text = "one" } = {}) {
  const words = ["--require", join(project, "spy.cjs"), ...options, file];
  const { status, stdout, stderr } = await node(words, { env: { XDG_CACHE_HOME: cache, ...env } });
  expect([status, stdout, stderr]).toEqual([
    0,
    `${text}\n`,
    expect.stringMatching(/^(hit\n|miss\n)+$/),
  ]);
  return !stderr.includes("miss");
}

async function filledCache() {
  const cache = folderWith();
  expect(await isCached(cache)).toBe(false);
  return cache;
}

test("the second run uses the cache, and neither writes in the program's folder", async () => {
  const before = contentsOf(dirname(launcher));
  const cache = await filledCache();
  const inodes = () => filesIn(cache).map((file) => fs.statSync(file).ino);
  const written = inodes();
  expect(await isCached(cache)).toBe(true);
  expect(inodes()).toEqual(written);
  expect(contentsOf(dirname(launcher))).toEqual(before);
});

test("one variable turns off both reading and writing", async () => {
  const env = { PINTAIL_NO_CODE_CACHE: "1" };
  expect(await isCached(await filledCache(), { env })).toBe(false);
  const empty = folderWith();
  await isCached(empty, { env });
  expect(fs.readdirSync(empty)).toEqual([]);
});

test("a damaged cache is not used, and is replaced", async () => {
  const cache = await filledCache();
  const flips = fc.sample(fc.double({ min: 0, max: 0.99, noNaN: true }), { seed: 7, numRuns: 2 });
  const flipAt = (share) => (bytes) => {
    bytes[8 + Math.floor(bytes.readUInt32LE(0) * share)] ^= 1;
    return bytes;
  };
  const damages = [
    () => "",
    () => "not a cache",
    (bytes) => bytes.subarray(0, bytes.length / 2),
    (bytes) => bytes.fill(0, 100),
    ...[0.5, ...flips].map(flipAt),
  ];
  for (const damage of damages) {
    for (const file of filesIn(cache)) fs.writeFileSync(file, damage(fs.readFileSync(file)));
    expect(await isCached(cache)).toBe(false);
  }
  expect(await isCached(cache)).toBe(true);
});

test("a cache that cannot be written only costs time", async () => {
  const cache = join(folderWith({ file: "" }), "file");
  for (const _ of [1, 2]) expect(await isCached(cache)).toBe(false);
});

test("other options of Node's, and an edited chunk, do not get the same code", async () => {
  const cache = await filledCache();
  expect(await isCached(cache, { options: ["--no-opt"] })).toBe(false);
  expect(await isCached(cache)).toBe(true);
  const file = join(moved(project), "app");
  await isCached(cache, { file });
  for (const chunk of filesIn(join(dirname(file), "app.lib/program"))) {
    fs.writeFileSync(chunk, fs.readFileSync(chunk, "utf8").replace('log("one")', 'log("two")'));
  }
  expect(await isCached(cache, { file, text: "two" })).toBe(false);
});

test.skipIf(!hasOwners)("it is private, and a file that is not is ignored", async () => {
  const cache = await filledCache();
  const modes = fs
    .readdirSync(cache, { recursive: true })
    .map((name) => fs.statSync(join(cache, name)).mode & 0o777);
  expect(new Set(modes)).toEqual(new Set([0o700, 0o600]));
  for (const file of filesIn(cache)) fs.chmodSync(file, 0o666);
  expect(await isCached(cache)).toBe(false);
});

test.skipIf(!hasOwners)("nothing is written in a folder that others may change", async () => {
  const cache = folderWith();
  fs.mkdirSync(join(cache, "pintail-code"));
  fs.chmodSync(join(cache, "pintail-code"), 0o777);
  await isCached(cache);
  expect(filesIn(cache)).toEqual([]);
});

test.skipIf(process.getuid?.() !== 0)(
  "another user's files and folders are left alone",
  async () => {
    const cache = await filledCache();
    for (const file of filesIn(cache)) fs.chownSync(file, 1234, 1234);
    expect(await isCached(cache)).toBe(false);
    const theirs = folderWith();
    fs.chownSync(theirs, 1234, 1234);
    await isCached(theirs);
    expect(fs.readdirSync(theirs)).toEqual([]);
  },
);

test("a rebuild's cache replaces the old one", async () => {
  const other = projectWith({ "main.js": "" });
  const cache = folderWith();
  for (const text of ["one", "two"]) {
    fs.writeFileSync(join(other, "main.js"), program(text));
    await build(other, "main.js");
    expect(await isCached(cache, { file: join(other, "out/app"), text })).toBe(false);
  }
  expect(fs.readdirSync(join(cache, "pintail-code/app"))).toHaveLength(1);
});
