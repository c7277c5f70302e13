// Declaring and parsing inside one process, beside commander.
import { Command } from "commander";
import { arg, flag, parse } from "pintail";
import { median } from "./measure.js";

class Serve {
  port = flag.int({ default: 8080 });
  tag = flag.string({ list: true });
  verbose = flag.count({ short: "v" });
  files = arg.string({ list: true });
  run() {}
}

const root = { name: "app", subcommands: () => ({ serve: Serve }) };

const PARSERS = {
  Pintail: async (argv) => (await parse(root, argv)).files,
  async commander(argv) {
    const program = new Command("app");
    const serve = program
      .command("serve")
      .option("--port <port>", "", Number, 8080)
      .option("--tag <tag>", "", (tag, tags) => tags.push(tag) && tags, [])
      .option("-v, --verbose", "", (_, count) => count + 1, 0)
      .argument("<files...>")
      .action(() => undefined);
    await program.parseAsync(argv, { from: "user" });
    return serve.processedArgs[0];
  },
};

console.log("\nParsing in one process, median");
for (const [length, rounds] of [
  [10, 20_000],
  [10_000, 200],
  [100_000, 30],
]) {
  const pattern = ["file", "--tag=a", "-v", "--port", "80"];
  const argv = ["serve", ...Array.from({ length }, (_, at) => pattern[at % pattern.length])];
  const times = { Pintail: [], commander: [] };
  for (let round = 0; round < rounds; round++) {
    for (const [name, read] of Object.entries(PARSERS)) {
      const start = performance.now();
      const files = await read(argv);
      times[name].push(performance.now() - start);
      if (files.length !== length / pattern.length) throw new Error(`${name} misread the line`);
    }
  }
  const cells = Object.entries(times).map(
    ([name, all]) => `${name} ${median(all).toFixed(3).padStart(8)} ms`,
  );
  console.log(`${String(length).padStart(7)} words   ${cells.join("   ")}`);
}
