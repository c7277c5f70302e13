import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { projectWith, ROOT } from "../support/files.js";
import { lacks, node, run } from "../support/processes.js";

const cwd = projectWith({
  "app.js": `
    import { ExitError, flag, main } from "pintail";
    const much = "x".repeat(1e6);
    const flags = Array.from({ length: 500 }, (_, n) => ["f" + n, flag.string({ help: "y".repeat(500) })]);
    const commands = {
      async print(ctx) { await ctx.print(much); throw new ExitError(1); },
      pieces() { for (let n = 0; n < 1000; n++) process.stdout.write(Buffer.alloc(1000, "x")); throw new ExitError(1); },
      log() { console.log(much); throw new ExitError(1); },
      error(ctx) { ctx.info(much); throw new ExitError(1); },
      returns(ctx) { ctx.print(much); },
      async endless(ctx) { for (;;) await ctx.print("y"); },
      wide: { ...Object.fromEntries(flags), run() {} },
    };
    main({ subcommands: () => commands });`,
});

for (const [name, ...words] of [["node"], ["bun"], ["deno", "run", "--allow-all"]]) {
  const program = join(ROOT, "test/runtimes/node_modules/.bin", name);
  const piped = (line, reader) =>
    run(
      "bash",
      ["-c", `set -o pipefail; "$@" app.js ${line} | ${reader}`, "-", program, ...words],
      {
        cwd,
      },
    );

  describe.skipIf(lacks(program)).concurrent(`on the current ${name}`, () => {
    test.each([
      ["print", 1, 1_000_001],
      ["pieces", 1, 1_000_000],
      ["log", 1, 1_000_001],
      ["error 2>&1", 1, 1_000_001],
      ["returns", 0, 1_000_001],
    ])("all of %s reaches a slow reader", async (line, status, bytes) => {
      const result = await piped(line, "{ sleep 1; wc -c; }");
      expect([result.status, Number(result.stdout)]).toEqual([status, bytes]);
    });

    test("so does a large help page", async () => {
      const { stdout } = await node(["app.js", "wide", "--help=json"], { cwd });
      expect(stdout.length).toBeGreaterThan(250_000);
      const result = await piped("wide --help=json", "{ sleep 1; cat; }");
      expect([result.status, result.stdout.length]).toEqual([0, stdout.length]);
    });

    test.each(["endless", "returns"])(
      "%s does not wait for a reader that has gone",
      async (line) => {
        expect(await piped(line, "head -c 1 >/dev/null")).toMatchObject({
          status: 141,
          stderr: "",
        });
      },
    );
  });
}
