import { arg, flag, main } from "pintail";
import { driver } from "pintail/exec";
import { plugins } from "pintail/plugins";

main({
  name: "app",
  subcommands: () => ({
    async drive(ctx) {
      const node = driver("node", { code: flag.string({ name: "p" }), words: arg.rest() });
      const { stdout } = await ctx.task("Driving", () => node.with({ code: "6*7" }).run());
      await ctx.print(stdout.trim());
    },
  }),
  discover: (ctx) => plugins(ctx),
});
