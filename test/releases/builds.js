// Builds each released commit from the git history, with its own lock file and build script.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/files.js";

const FOLDER = join(ROOT, ".releases");

/** The releases, oldest first. */
export const RELEASES = [
  { version: "0.1.0", commit: "4dfeeee29f49b1a97b9201837c17bdcb236afb2d" },
  { version: "0.2.0", commit: "7f072df4eda035c17c2417a68f7c92fbb09b13f0" },
].map((release) => ({ ...release, folder: join(FOLDER, release.commit) }));

export const TODAY = { version: "today", folder: ROOT };

/** A commit never changes, so its build is kept for the next run. */
export const isBuilt = ({ folder }) => existsSync(join(folder, "built"));

function isInHistory({ commit }) {
  return spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: ROOT }).status === 0;
}

function build({ commit, folder }) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync("git", ["archive", "--output", join(folder, "source.tar"), commit], { cwd: ROOT });
  execFileSync("tar", ["-xf", "source.tar"], { cwd: folder });
  const env = { ...process.env, npm_config_cache: join(FOLDER, "npm-cache") };
  const options = { cwd: folder, env, stdio: "inherit" };
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", options);
  execSync("npm run build", options);
  writeFileSync(join(folder, "built"), "");
}

/** Vitest calls this once, before the tests. */
export function setup() {
  for (const release of RELEASES.filter((one) => !isBuilt(one))) {
    if (isInHistory(release)) build(release);
    else console.warn(`The git history lacks ${release.version}, so its tests are skipped.`);
  }
}
