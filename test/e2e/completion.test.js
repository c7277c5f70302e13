import { describe, expect, test } from "vitest";
import { projectWith } from "../support/files.js";
import { node } from "../support/processes.js";

const cwd = projectWith({
  "own.js": `import { flag, main } from "pintail";
    main({ completion: flag.boolean(), run(ctx) { ctx.print("own", this.completion); } });`,
  "demo.js": `import { flag, main } from "pintail";
    const offer = (complete) => flag.string({ complete });
    const serve = {
      description: "Start",
      format: flag.choice(["json", "text"]),
      odd: offer(["plain", "two words", "$(x)"]),
      loud: offer(() => { console.log("noise"); console.error("noise"); return ["kept"]; }),
      stray: offer(async () => {
        setTimeout(() => { throw new Error("stray"); });
        Promise.reject(new Error("stray"));
        await new Promise((done) => setTimeout(done, 20));
        return ["kept"];
      }),
      busy: offer(() => { for (;;); }),
      stuck: offer(() => new Promise(() => setInterval(() => console.log("noise"), 50))),
      run: (ctx) => ctx.print("ran"),
    };
    main({ debug: flag.boolean(), subcommands: () => ({ serve }) });`,
});

const demo = (...words) => node(["demo.js", ...words], { cwd });

test.concurrent.each([
  ["--loud", "kept\n:4\n"],
  ["--stray", "kept\n:4\n"],
  ["--busy", ":4\n"],
  ["--stuck", ":4\n"],
])("the completer of %s leaves the reply clean, and the process ends", async (flag, stdout) => {
  expect(await demo("__complete", "serve", flag, "")).toMatchObject({
    status: 0,
    stdout,
    stderr: "",
  });
});

describe("omelette's hooks", () => {
  test.each([
    [["--compzsh", "2", "demo", "demo s"], "serve\n"],
    [["--compzsh", "2", "demo", "cd x; demo s --format json"], "serve\n"],
    [["--compzsh", "3", "serve", "demo serve --format=j"], "--format=json\n"],
    [["--compzsh", "4", "--odd", "demo serve --odd "], "plain\n$(x)\n"],
    [["--compbash", "3", "--odd", "demo serve --odd "], "plain\n"],
    [["--compbash", "4", "=", "demo serve --format=j"], "json\n"],
    [["--compbash", "2", "--completion", "demo --debug s"], "serve\n"],
    [["--compfish", "1", "s", "demo s"], "serve\tStart\n"],
  ])("%j", async ([shell, ...request], stdout) => {
    expect(await demo(shell, "--compgen", ...request)).toMatchObject({ status: 0, stdout });
  });

  test("get their script, without the debugging aliases", async () => {
    const { stdout } = await demo("--completion", "--debug");
    expect(stdout).toContain("demo --compzsh --compgen");
    expect(stdout).not.toContain("alias");
    expect((await demo("--completion-fish")).stdout).toContain("demo --compfish --compgen");
  });

  test("count only as the first words, and never against a declared flag", async () => {
    expect((await demo("serve", "--completion")).status).toBe(2);
    expect((await demo("--debug", "serve")).stdout).toBe("ran\n");
    expect((await node(["own.js", "--completion"], { cwd })).stdout).toBe("own true\n");
  });
});
