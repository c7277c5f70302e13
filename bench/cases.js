// The processes whose start is measured. Those that need building are built in a temporary folder.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { builtWithoutIdleCode, withoutIdleCode } from "./floor.js";

const PEERS = ["cac", "citty", "stricli", "commander", "clipanion", "yargs", "oclif/index"];
const PROGRAMS = join(import.meta.dirname, "programs");
const MODULES = join(import.meta.dirname, "node_modules");

const folder = mkdtempSync(join(tmpdir(), "pintail-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const source = (name) => join(PROGRAMS, `${name}.js`);
const inFolder = (...names) => join(folder, ...names);

/** Every process has an empty home, and a PATH with no plugins on it. */
const HOME = inFolder("home");
const surroundings = {
  cwd: HOME,
  env: {
    HOME,
    USERPROFILE: HOME,
    PATH: HOME,
    XDG_CACHE_HOME: join(HOME, "cache"),
    XDG_CONFIG_HOME: join(HOME, "config"),
  },
};

const program = (file, line, expected) => ({
  ...surroundings,
  argv: [file, ...line.split(" ")],
  expected,
});
const served = (file) => program(file, "serve --port 80", "listening on 80\n");
const helped = (file) => program(file, "serve --help", "Port to listen on");

const builds = new Map();

function built(file, name) {
  if (!builds.has(file)) {
    const out = inFolder(`built-${builds.size}`);
    const cli = join(MODULES, "pintail/dist/cli.js");
    execFileSync(process.execPath, [cli, "build", file, "--out", out], { stdio: "pipe" });
    builds.set(file, join(out, name));
  }
  return builds.get(file);
}

/** This is how the others are usually shipped: as one minified CommonJS file. */
function bundled(name) {
  const outfile = inFolder(`${name}.cjs`);
  buildSync({ entryPoints: [source(name)], outfile, bundle: true, minify: true, platform: "node" });
  return outfile;
}

/** The tasks example with three tasks, and the program of 1,000 commands with all of its files. */
function writeProject() {
  const project = inFolder("project");
  const [tasks, lazy] = ["tasks/main.js", "lazy/main.js"].map((name) => join(project, name));
  cpSync(join(import.meta.dirname, "../examples/tasks/dist"), join(project, "tasks"), {
    recursive: true,
  });
  cpSync(source("pintail-lazy"), lazy);
  for (let at = 1; at < 1000; at++) {
    const text = `export default { run: () => console.log(${at}) };\n`;
    writeFileSync(join(project, `lazy/other-${at}.js`), text);
  }
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  symlinkSync(MODULES, join(project, "node_modules"), "junction");
  mkdirSync(HOME);
  for (const title of ["Write docs", "Fix the build", "Release"]) {
    execFileSync(process.execPath, [tasks, "add", title], { ...surroundings, stdio: "pipe" });
  }
  return { tasks, lazy };
}

/** Pintail's programs as they are installed. */
function pintailCases() {
  const { tasks, lazy } = writeProject();
  const small = source("pintail");
  return {
    Pintail: served(small),
    "Pintail, one injected service": served(source("pintail-inject")),
    "Pintail, 1,000 lazy commands": served(lazy),
    "Pintail --help": helped(small),
    "Pintail, one Tab": program(small, "__complete serve --p", "--port"),
    "tasks list": program(tasks, "list", "Fix the build"),
    "tasks --help": program(tasks, "--help", "Usage: tasks"),
  };
}

/** The same case, on what `pintail build` makes of its program. */
function asBuilt(name, { argv: [file, ...words], ...rest }) {
  return { ...rest, argv: [built(file, name.startsWith("tasks") ? "tasks" : "app"), ...words] };
}

/** Bare Node, and the other frameworks. */
function otherCases() {
  return {
    "bare Node": served(source("bare")),
    "bare Node, as CommonJS": served(bundled("bare")),
    "an empty package": served(source("empty")),
    ...Object.fromEntries(PEERS.map((name) => [name.split("/")[0], served(source(name))])),
    "cac (bundled)": served(bundled("cac")),
    "commander (bundled)": served(bundled("commander")),
    "commander --help": helped(source("commander")),
    "nest-commander, one injected service": served(source("nest-commander")),
    "importing tsyringe, with polyfill": served(source("tsyringe")),
  };
}

/** The cases whose names match the pattern in ONLY, and bare Node. */
export function chosenCases() {
  const pattern = new RegExp(process.env.ONLY ?? "");
  const isChosen = ([name]) => name === "bare Node" || pattern.test(name);
  const installed = Object.entries(pintailCases());
  const withFloor = installed.filter(([name]) => !/Pintail --help|one Tab/.test(name));
  // A case is made only if it is chosen, since building takes seconds.
  const variants = (cases, label, make) =>
    cases
      .map(([name, one]) => [`${name} (${label})`, one])
      .filter(isChosen)
      .map(([name, one], at) => [name, make(name, one, inFolder(`${label}-copy-${at}`))]);
  return Object.fromEntries([
    ...[...Object.entries(otherCases()), ...installed].filter(isChosen),
    ...variants(withFloor, "floor", withoutIdleCode),
    ...variants(installed, "built", asBuilt),
    ...variants(withFloor, "built, floor", (name, one, folder) =>
      builtWithoutIdleCode(name, asBuilt(name, one), folder),
    ),
  ]);
}
