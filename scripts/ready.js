// Installs and builds whatever is missing or stale, so `npm start` and `npm test` work on a fresh
// clone. Its output goes to stderr, because stdout belongs to the program that runs next.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function newestIn(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => name !== "dist",
  );
  const times = entries.map((entry) =>
    (entry.isDirectory() ? newestIn : modified)(join(folder, entry.name)),
  );
  return Math.max(modified(folder), ...times);
}

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts");
}

// The build writes this file in its last step.
const built = modified("examples/tasks/dist/main.js");
const folders = ["src", "completions", "template", "examples", "scripts"];
const sources = Math.max(modified("rolldown.config.js"), ...folders.map(newestIn));
if (built < sources || !modified("dist/index.js")) run("node scripts/build.js");
