import { Readable } from "node:stream";
import { arg, flag } from "pintail";
import { invoke } from "pintail/testing";
import { expect, test, vi } from "vitest";

const onTerminal = () => ({
  stdin: Object.assign(Readable.from([]), { isTTY: true }),
  interactive: true,
});

function appAnswering(...answers) {
  const prompt = vi.fn(() => answers.shift());
  class Deploy {
    port = flag.int({ required: true, help: "Where to listen" });
    optional = flag.string();
    hosts = arg.string({ list: true });
    run = (ctx) => [this.port, this.hosts, ctx.source(this, "port")];
  }
  class App {
    port = flag.int({ required: true, help: "Where to listen" });
    prompt = prompt;
    subcommands = () => ({ deploy: Deploy });
  }
  return { App, prompt };
}

test("a Prompter is asked once for each missing value, and again when it is refused", async () => {
  const { App, prompt } = appAnswering("http", 80, "a,b");
  expect((await invoke(App, "deploy", onTerminal())).value).toEqual([80, ["a", "b"], "prompt"]);
  expect(prompt.mock.calls.map(([request]) => request)).toMatchObject([
    { name: "port", label: "--port", type: "int", help: "Where to listen", problem: undefined },
    { name: "port", problem: "expected a whole number" },
    { label: "HOSTS", list: true },
  ]);
});

test.each([
  [[undefined], "missing-flag"],
  [["a", "b", "c", "80"], "invalid-value"],
])("answering %j ends in %s", async (answers, code) => {
  expect((await invoke(appAnswering(...answers).App, "deploy", onTerminal())).error.code).toBe(
    code,
  );
});

test.each([
  ["without a terminal", "deploy", { interactive: true }, 2],
  ["with interactive off", "deploy", { ...onTerminal(), interactive: false }, 2],
  ["for help", "deploy --help", onTerminal(), 0],
  ["after a mistake", "deploy --port x", onTerminal(), 2],
  ["when nothing is missing", "deploy --port 1 a", onTerminal(), 0],
])("nobody is asked %s", async (_, line, options, exitCode) => {
  const { App, prompt } = appAnswering("80", "a");
  expect((await invoke(App, line, options)).exitCode).toBe(exitCode);
  expect(prompt).not.toHaveBeenCalled();
});

test("what a grammar needs is asked for", async () => {
  class Copy {
    src = arg.string({ list: true });
    dst = arg.string({ optional: true });
    usage = "SRC... DST";
    prompt = ({ label }) => `asked ${label}`;
    run = () => [this.src, this.dst];
  }
  expect((await invoke(Copy, "a", onTerminal())).value).toEqual([["a"], "asked DST"]);
});
