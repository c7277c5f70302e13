// The help-*.json files beside this one are what Pintail 0.1 printed for this program.
import { arg, env, flag, main } from "pintail";

const push = {
  files: arg.path({ list: true }),
  mode: flag.choice(["fast", "safe"], { short: "m", default: "safe" }),
  wait: flag.duration({ default: 1_209_600_000, max: 2_419_200_000 }),
  jobs: flag.int({ min: 1, default: () => 4, defaultText: "one for each core" }),
  color: flag.string({ implied: "always" }),
  point: flag.int({ list: true, arity: 2 }),
  debug: flag.boolean({ hidden: true }),
  aliases: ["p"],
  run() {},
};

const depot = {
  name: "depot",
  version: "1.0.0",
  verbose: flag.count({ short: "v" }),
  token: env.string({ env: "DEPOT_TOKEN", secret: true }),
  subcommands: () => ({
    push,
    copy: { src: arg.string(), dst: arg.string(), usage: "SRC DST", run() {} },
    repair: { hidden: true, run() {} },
  }),
};

export default depot;
main(depot);
