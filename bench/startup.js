// The same small program on each framework, as whole processes.
import { join } from "node:path";
import { median, printTimes, runOnce, timeProcesses } from "./measure.js";

const ROUNDS = Number(process.env.ROUNDS ?? 200);
const PEERS = ["cac", "citty", "stricli", "commander", "clipanion", "yargs", "oclif/index"];

const program = (name, line, expected) => ({
  argv: [join(import.meta.dirname, "programs", `${name}.js`), ...line.split(" ")],
  expected,
});
const served = (name) => program(name, "serve --port 80", "listening on 80\n");
const helped = (name) => program(name, "serve --help", "Port to listen on");

const plain = {
  "bare Node": served("bare"),
  "an empty package": served("empty"),
  Pintail: served("pintail"),
  ...Object.fromEntries(PEERS.map((name) => [name.split("/")[0], served(name)])),
};
const times = timeProcesses(
  {
    ...plain,
    "Pintail --help": helped("pintail"),
    "commander --help": helped("commander"),
    "Pintail, one Tab": program("pintail", "__complete serve --p", "--port"),
    "Pintail, 1,000 lazy commands": served("pintail-lazy"),
    "Pintail, one injected service": served("pintail-inject"),
    "importing tsyringe, with polyfill": served("tsyringe"),
  },
  ROUNDS,
);
console.log(`Median of ${ROUNDS} runs (middle half), and its ratio to bare Node`);
printTimes(times, "bare Node");

console.log("\nPeak memory of a plain run, median of 15");
for (const [name, { argv, expected }] of Object.entries(plain)) {
  const measured = {
    argv: ["--require", join(import.meta.dirname, "peak-memory.cjs"), ...argv],
    expected,
  };
  const kilobytes = Array.from({ length: 15 }, () => Number(runOnce(name, measured)));
  console.log(`${name.padEnd(34)} ${(median(kilobytes) / 1024).toFixed(1).padStart(6)} MB`);
}
