import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, ROOT } from "./files.js";
import { run } from "./processes.js";

const SOURCES =
  "src completions template rolldown.config.js scripts examples package.json package-lock.json tsconfig.json .npmrc .gitignore README.md LICENSE";

function copyOf(names) {
  const copy = folderWith();
  const isSource = (path) => names.includes("dist") || !path.endsWith("/dist");
  for (const name of names)
    cpSync(join(ROOT, name), join(copy, name), { recursive: true, filter: isSource });
  return copy;
}

/** Runs npm, git or the like, expects it to succeed, and gives its output. */
export async function succeed(program, words, cwd, moreEnv) {
  const env = {
    npm_config_cache: join(process.env.HOME, ".npm"),
    npm_config_audit: "false",
    ...moreEnv,
  };
  const result = await run(program, words, { cwd, env, timeout: 170_000 });
  expect(result.status, result.stderr + result.stdout).toBe(0);
  return result.stdout;
}

/** Makes a folder a git repository, with all that it does not ignore in one commit. */
export async function commitAll(folder) {
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  for (const words of [["init"], ["add", "."], [...author, "commit", "-m", "All"]])
    await succeed("git", words, folder);
}

/** Packs a copy, since packing runs the build, and other tests are using dist. */
export async function tarball() {
  const copy = copyOf(["dist", "docs", "CHANGELOG.md", "CONTRIBUTING.md", "LICENSE", "README.md"]);
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
  const [{ filename }] = JSON.parse(await succeed("npm", ["pack", "--json"], copy));
  return join(copy, filename);
}

/** A repository of the sources as they are now, with nothing built. */
export async function gitUrl() {
  const copy = copyOf(SOURCES.split(" "));
  await commitAll(copy);
  return `git+file://${copy}`;
}

/** A project outside the checkout, into which npm has installed the package and its dependencies. */
export async function projectUsing(specifier, files) {
  const cwd = folderWith({ "package.json": '{ "type": "module" }', ...files });
  await succeed("npm", ["install", specifier], cwd);
  return cwd;
}
