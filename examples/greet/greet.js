import { arg, flag, main } from "pintail";

class Greet {
  who = arg.string({ default: "world", help: "Whom to greet" });
  times = flag.int({ short: "n", default: 1, min: 1, help: "How often" });

  run(ctx) {
    for (let i = 0; i < this.times; i++) ctx.print(`Hello, ${this.who}!`);
  }
}

main(Greet);
