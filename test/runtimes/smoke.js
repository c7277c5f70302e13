// Touches each part that loads on demand, and prints what a test can compare.
import { flag, inject, main } from "pintail";
import { configFile } from "pintail/config";
import { driver } from "pintail/exec";
import { write } from "pintail/output";

class Clock {
  now = 7;
}

class Serve {
  port = flag.int({ help: "Port to listen on" });
  wait = flag.duration();
  clock = inject(Clock);
  usage = "[OPTIONS]";

  async run(ctx) {
    const echo = driver("echo", { n: flag.boolean() });
    const { exitCode } = await ctx.task("Working", () => echo.with({ n: true }).run());
    await write(ctx, { port: this.port, wait: this.wait, now: this.clock.now, exitCode }, "yaml");
  }
}

main(
  {
    name: "smoke",
    configSources: () => [configFile("smoke.yaml")],
    subcommands: () => ({ serve: Serve }),
  },
  { bindings: [Clock] },
);
