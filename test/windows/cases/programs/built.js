import { arg, ExitError, main } from "pintail";
import { plugins } from "pintail/plugins";

class Say {
  words = arg.string({ list: true });

  run(ctx) {
    return ctx.print(JSON.stringify(this.words));
  }
}

class Count {
  files = arg.path({ list: true, exists: "file" });

  run(ctx) {
    return ctx.print(this.files.length);
  }
}

function reboot() {
  throw new ExitError(3010);
}

main({
  name: "acme",
  subcommands: () => ({ say: Say, count: Count, reboot }),
  discover: (ctx) => plugins(ctx),
});
