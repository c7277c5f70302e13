import { expect, test } from "vitest";
import { projectWith, useLibraries } from "../support/files.js";
import { node } from "../support/processes.js";

const cwd = projectWith({
  "app.js": `
    import { execa } from "execa";
    import { ExitError, main } from "pintail";
    const zero = () => Object.assign(new Error("x"), { exitCode: 0 });
    const commands = {
      zero() { throw zero(); },
      plainObject() { throw { exitCode: -0, message: "x" }; },
      inAfter: { run() {}, after() { throw zero(); } },
      deferred(ctx) { ctx.defer(() => Promise.reject(zero())); },
      stray() { setTimeout(() => { throw zero(); }); },
      seven() { throw Object.assign(new Error("x"), { exitCode: 7 }); },
      meant() { throw new (class Done extends ExitError {})(0, "nothing to do"); },
      // The child ends well when it is told to stop, so the error's exitCode is 0.
      timeout: () => execa("sh", ["-c", "trap 'exit 0' TERM; while :; do sleep 0.05; done"], { timeout: 500 }),
    };
    main({ subcommands: () => commands });`,
});
useLibraries(cwd, "execa");

test.concurrent.each([
  ["zero", 1, "app zero: x\n"],
  ["plainObject", 1, "app plainObject: x\n"],
  ["inAfter", 1, "app inAfter: x\n"],
  ["deferred", 1, "app deferred: x\n"],
  ["stray", 1, "app stray: x\n"],
  ["seven", 7, "x\n"],
  ["meant", 0, "nothing to do\n"],
  ["timeout", 1, expect.stringMatching(/^app timeout: Command timed out/)],
])("%s exits %i", async (word, status, stderr) => {
  expect(await node(["app.js", word], { cwd })).toMatchObject({ status, stderr });
});
