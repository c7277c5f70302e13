import { arg, flag } from "pintail";
import { driver } from "pintail/exec";
import { write } from "pintail/output";
import { expectTypeOf } from "vitest";

class Clone {
  depth = flag.int();
  mode = flag.choice(["fast", "safe"]);
  proxy = flag.group({ host: flag.string({ default: "h" }), port: flag.int({ default: 1 }) });
  tags = flag.string({ list: true });
  repo = arg.string();
}

class Git {
  dir = flag.string({ name: "C" });
  version = flag.action(() => undefined);
  subcommands() {
    return { clone: Clone, status: { short: flag.boolean() } };
  }
}

const git = driver("git", Git);
const call = git
  .with({ dir: "/src", version: true })
  .sub("clone", { repo: "url", proxy: { port: 2 } });
expectTypeOf(call.with({ tags: ["a"] as const, mode: "fast" }).argv).toEqualTypeOf<string[]>();
expectTypeOf((await git.sub("status", { short: true }).run()).stdout).toEqualTypeOf<string>();

// @ts-expect-error no such subcommand
git.sub("clnoe");
// @ts-expect-error a leaf has no subcommands
call.sub("clone");
// @ts-expect-error a value of the wrong type
git.sub("clone", { depth: "1" });
// @ts-expect-error not one of the choices
call.with({ mode: "slow" });
// @ts-expect-error another level's field
call.with({ dir: "/src" });
// @ts-expect-error a method is no field
git.with({ subcommands: undefined });

declare const ctx: import("pintail").Context;
const rows = [{ id: 1, title: "a" }];
write(ctx, rows, "table", { columns: ["title", { key: "id", format: (id) => id.toFixed() }] });
// @ts-expect-error no such key
write(ctx, rows, "table", { columns: ["name"] });
