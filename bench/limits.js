// How the cost of a run grows with its input.
import { arg, flag } from "pintail";
import { reportCall } from "./measure.js";

class Many {
  tag = flag.string({ list: true });
  verbose = flag.count({ short: "v" });
  files = arg.string({ list: true });
  run() {}
}

for (const length of [10_000, 100_000, 1_000_000]) {
  const argv = Array.from({ length }, (_, at) => ["--tag=a", "-v", "file", "other"][at % 4]);
  await reportCall(`${length} words`, Many, argv, 0);
}

const commands = Object.fromEntries(
  Array.from({ length: 10_000 }, (_, at) => [`command-${at}`, () => at]),
);
await reportCall(
  "did-you-mean among 10,000 commands",
  { subcommands: () => commands },
  ["comand-9876"],
  2,
);
await reportCall("did-you-mean for a 100 KB word", Many, [`--${"x".repeat(100_000)}`], 2);
