// The instructions that a plain run takes. Unlike its time, they hardly vary from one run to the next.
import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { join } from "node:path";

const PROGRAMS = ["pintail", "cac", "citty", "stricli", "commander"];

function millionsFor(name) {
  const file = join(import.meta.dirname, "programs", `${name}.js`);
  const valgrind = ["--tool=cachegrind", "--cache-sim=no", `--cachegrind-out-file=${devNull}`];
  const program = [process.execPath, "--predictable", file, "serve", "--port", "80"];
  const { error, stdout, stderr } = spawnSync("valgrind", [...valgrind, ...program], {
    env: { PATH: process.env.PATH },
    encoding: "utf8",
  });
  if (error) throw new Error("counting instructions needs valgrind", { cause: error });
  if (stdout !== "listening on 80\n") throw new Error(`${name} failed: ${stdout}${stderr}`);
  return Number(/I\s+refs:\s+([\d,]+)/.exec(stderr)[1].replaceAll(",", "")) / 1e6;
}

const empty = millionsFor("empty");
console.log(`Million instructions above an empty package, which takes ${empty.toFixed(1)}`);
for (const name of PROGRAMS) {
  console.log(`${name.padEnd(34)} ${(millionsFor(name) - empty).toFixed(1).padStart(6)}`);
}
