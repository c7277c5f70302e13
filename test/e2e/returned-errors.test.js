import { ExitError } from "pintail";
import { invoke } from "pintail/testing";
import { expect, test } from "vitest";
import { projectWith } from "../support/files.js";
import { node } from "../support/processes.js";

const cwd = projectWith({
  "app.js": `
    import { ExitError, flag, main } from "pintail";
    const run = () => {};
    const fail = () => { throw new Error("thrown"); };
    main({ token: flag.string({ secret: true, default: "hunter22" }), subcommands: () => ({
      run: () => new ExitError(3, "x"),
      secret: async () => new Error("hunter22"),
      after: { run, after: async () => new Error("x") },
      middleware: { run: fail, middleware: () => [(_, next) => next().catch((error) => error)] },
      passed: { run: () => new Error("x"), middleware: () => [(_, next) => next()] },
      handled: { run: () => new Error("x"), middleware: () => [(_, next) => next().then(() => "fine")] },
      coded: { run: () => new Error("x"), middleware: () => [async (_, next) => { await next(); process.exitCode = 4; }] },
      given: { run: fail, after: (_, error) => error },
    }) });`,
});

const warning = (text) =>
  `warning: an error was returned and not thrown, so it does not set the exit code: ${text}\n`;

test.concurrent.each([
  ["run", 0, warning("x")],
  ["secret", 0, warning("********")],
  ["after", 0, warning("x")],
  ["middleware", 0, warning("thrown")],
  ["passed", 0, warning("x")],
  ["handled", 0, ""],
  ["coded", 4, ""],
  ["given", 1, "app given: thrown\n"],
])(
  "under main, an error that is returned keeps the exit code: %s",
  async (word, status, stderr) => {
    expect(await node(["app.js", word], { cwd })).toMatchObject({ status, stderr });
  },
);

test("a caller that gets the value gets no warning", async () => {
  const error = new ExitError(3, "x");
  expect(await invoke(() => error)).toMatchObject({ exitCode: 0, value: error, stderr: "" });
});
