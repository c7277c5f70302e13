// How the cost of matching a usage grammar grows with the line.
import { arg, flag } from "pintail";
import { reportCall } from "./measure.js";

const names = Array.from({ length: 30 }, (_, at) => `flag${at}`);
const flags = names.map((name) => `--${name}`);

function commandFor(usage) {
  return class {
    src = arg.string({ list: true });
    dst = arg.string();
    force = flag.boolean();
    usage = usage;

    constructor() {
      for (const name of names) this[name] = flag.boolean();
    }

    run() {}
  };
}

const Copy = commandFor(`[${flags.join(" | ")}]... SRC... DST`);
const Forced = commandFor(`[${flags.join(" | ")}]... SRC... DST --force`);

for (const length of [10_000, 100_000]) {
  const argv = [...flags.toReversed(), ...Array.from({ length }, (_, at) => `file${at}`)];
  await reportCall(`30 flags and ${length} words that fit`, Copy, argv, 0);
  await reportCall(`30 flags and ${length} words that do not`, Forced, argv, 2);
}
