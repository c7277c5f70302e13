import { expect, test } from "vitest";
import { projectWith, useLibraries } from "../../support/files.js";
import { node } from "../../support/processes.js";

const cwd = projectWith({
  // Each word is a step: a package to import, or the point at which the command is decorated.
  "app.js": `
    import { main } from "pintail";
    class Clock { now = 7; }
    class App {
      constructor(clock) { this.clock = clock; }
      run(ctx) { ctx.print(this.clock.now); }
    }
    for (const step of process.argv.slice(2)) {
      if (step !== "decorate") await import(step);
      else {
        Reflect.metadata("design:paramtypes", [Clock])(App);
        (await import("tsyringe")).injectable()(App);
      }
    }
    main(App, { argv: [] });`,
});
useLibraries(cwd, "@abraham/reflection", "reflect-metadata", "tsyringe");

const ORDERS = [
  "THEIRS decorate",
  "THEIRS pintail/di decorate",
  "THEIRS decorate pintail/di",
  "pintail/di THEIRS decorate",
  "pintail/di decorate THEIRS",
];

test.concurrent.each(
  ["@abraham/reflection", "reflect-metadata", "reflect-metadata/lite"].flatMap((polyfill) =>
    ORDERS.map((order) => order.replace("THEIRS", polyfill)),
  ),
)("a program may have its own polyfill: %s", async (steps) => {
  expect(await node(["app.js", ...steps.split(" ")], { cwd })).toMatchObject({
    stdout: "7\n",
    stderr: "",
  });
});
