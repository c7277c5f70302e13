// The same small program on each framework, and the tasks example, as whole processes.
// ROUNDS sets the number of runs, ONLY chooses cases by a pattern, and SAVE names a JSON file to write.
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { chosenCases } from "./cases.js";
import { median, NAME_WIDTH, peakMemory, printTimes, quantile, timeProcesses } from "./measure.js";

const ROUNDS = Number(process.env.ROUNDS ?? 200);
const BASE = "bare Node";

const cases = chosenCases();
const times = timeProcesses(cases, ROUNDS);
console.log(`Node ${process.versions.node}`);
console.log(`Median of ${ROUNDS} runs (middle half), and its ratio to bare Node`);
printTimes(times, BASE);

console.log("\nPeak memory, median of 15, and its difference from bare Node");
const memory = {};
for (const [name, one] of Object.entries(cases)) {
  memory[name] = peakMemory(name, one);
  const [own, above] = [memory[name], memory[name] - memory[BASE]].map((size) => size.toFixed(1));
  console.log(`${name.padEnd(NAME_WIDTH)} ${own.padStart(6)} MB ${above.padStart(6)}`);
}

if (process.env.SAVE) {
  const rounded = (value) => Number(value.toFixed(3));
  const rows = Object.entries(times).map(([name, values]) => ({
    name,
    medianMs: rounded(median(values)),
    lowerQuartileMs: rounded(quantile(values, 0.25)),
    upperQuartileMs: rounded(quantile(values, 0.75)),
    ratio: rounded(median(values) / median(times[BASE])),
    peakMemoryMb: rounded(memory[name]),
  }));
  const { platform, arch, versions } = process;
  const machine = {
    node: versions.node,
    platform,
    arch,
    cpu: cpus()[0]?.model,
    cores: cpus().length,
  };
  const figures = { ...machine, rounds: ROUNDS, rows };
  writeFileSync(process.env.SAVE, `${JSON.stringify(figures, null, 2)}\n`);
}
