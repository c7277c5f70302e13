import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { folderWith, ROOT } from "../support/files.js";
import { node, run, TSC } from "../support/processes.js";

const cwd = folderWith({
  "package.json": "{}",
  "app.mjs": `
    import { flag, inject, main } from "pintail";
    class Clock { now = 7; }
    main(class { label = flag.string(); clock = inject(Clock);
      run(ctx) { return ctx.task("Reading", () => ctx.print(this.label, this.clock.now)); }
    }, { bindings: [Clock] });`,
  "typed.mts": `
    import { type Context, flag, main, type Runner } from "pintail";
    import { container } from "pintail/di";
    import { create, invoke } from "pintail/testing";
    class Serve implements Runner {
      port = flag.int({ default: 80 });
      run(ctx: Context) { ctx.stdout.write(this.port.toFixed()); }
    }
    main(Serve, { container });
    export const output: string = (await invoke(Serve, "--port 1")).stdout;
    // @ts-expect-error
    export const port: string = create(Serve).port;`,
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      module: "nodenext",
      target: "es2022",
      lib: ["es2022"],
      types: [],
      noEmit: true,
    },
  }),
});

async function npm(words, folder) {
  const result = await run("npm", [...words, "--offline", "--ignore-scripts", "--no-audit"], {
    cwd: folder,
    env: { npm_config_cache: join(cwd, ".cache") },
  });
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

beforeAll(async () => {
  // Packed from a copy, since packing runs the build, and other tests are using dist.
  const copy = folderWith();
  for (const name of ["dist", "LICENSE"])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
  const [{ filename }] = JSON.parse(await npm(["pack", "--json"], copy));

  // Only the production dependencies are put in place, which spares the test a registry.
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  for (const [path, { dev, optional }] of Object.entries(packages)) {
    if (path && !dev && !optional) cpSync(join(ROOT, path), join(cwd, path), { recursive: true });
  }
  // npm would fetch afresh a package whose executables are not linked.
  await npm(["rebuild"], cwd);
  await npm(["install", join(copy, filename)], cwd);
});

test("the installed tarball runs a plain program", async () => {
  expect(await node(["app.mjs", "--label", "at"], { cwd })).toMatchObject({
    status: 0,
    stdout: "at 7\n",
  });
  expect((await node(["app.mjs", "--help"], { cwd })).stdout).toContain("Usage: app [flags]");
});

test("it type-checks a strict program, even without Node's types", async () => {
  expect(await node([TSC, "-p", "."], { cwd })).toMatchObject({ stdout: "", status: 0 });
});
