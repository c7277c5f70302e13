import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { invoke } from "pintail/testing";

/** The longest name of a case fits in a column of this width. */
export const NAME_WIDTH = 46;

export const median = (values) => quantile(values, 0.5);

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
}

/**
 * Times whole processes, in milliseconds by name. The cases take turns, so that a change in the
 * machine's load falls on all alike.
 */
export function timeProcesses(cases, rounds = 60) {
  const entries = Object.entries(cases);
  const times = Object.fromEntries(entries.map(([name]) => [name, []]));
  const WARM_UP = 3;
  for (let round = -WARM_UP; round < rounds; round++) {
    // Shuffled, since a process runs slower after a heavy one.
    const order = entries.map((entry) => [Math.random(), entry]).sort(([a], [b]) => a - b);
    for (const [, [name, one]] of order) {
      const start = performance.now();
      runOnce(name, one);
      if (round >= 0) times[name].push(performance.now() - start);
    }
  }
  return times;
}

// Node spends about 40 ms on this variable at every start.
const { NODE_EXTRA_CA_CERTS, ...inherited } = process.env;

/** Runs a process, which must succeed and print what is expected. Gives its stderr. */
export function runOnce(name, { argv, env, cwd, expected = "" }) {
  const options = { env: { ...inherited, ...env }, cwd, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, argv, options);
  if (status !== 0 || !stdout.includes(expected))
    throw new Error(`${name} failed: ${stdout}${stderr}`);
  return stderr;
}

/** The median of a process's peak memory, in megabytes. */
export function peakMemory(name, one, rounds = 15) {
  const argv = ["--require", join(import.meta.dirname, "peak-memory.cjs"), ...one.argv];
  // The option gives a built program another code cache, which the first run fills.
  const runs = Array.from({ length: rounds + 1 }, () => Number(runOnce(name, { ...one, argv })));
  return median(runs.slice(1)) / 1024;
}

/** Prints each median, the middle half of the runs, and the ratio to the case named `base`. */
export function printTimes(times, base) {
  for (const [name, values] of Object.entries(times)) {
    const [low, middle, high] = [0.25, 0.5, 0.75].map((share) =>
      quantile(values, share).toFixed(1),
    );
    const ratio = (median(values) / median(times[base])).toFixed(3);
    console.log(
      `${name.padEnd(NAME_WIDTH)} ${middle.padStart(6)} ms  (${low} to ${high})  ${ratio}x`,
    );
  }
}

/** The median milliseconds of a function called in this process. */
export async function timeCalls(work, rounds = 7) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** Prints the median time of one `invoke`, which must end with the given code. */
export async function reportCall(name, root, argv, exitCode) {
  const time = await timeCalls(async () => {
    const result = await invoke(root, argv);
    if (result.exitCode !== exitCode) throw new Error(result.stderr);
  });
  console.log(`${name.padEnd(44)} ${time.toFixed(1).padStart(7)} ms`);
}
