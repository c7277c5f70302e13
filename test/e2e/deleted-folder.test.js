import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, projectWith, ROOT } from "../support/files.js";
import { run } from "../support/processes.js";

const project = projectWith({
  "bin/app-sync": `#!/bin/sh\n[ "$1" = --cli-info ] && echo '{"description":"Sync it"}' || echo synced\n`,
  "app.js": `
    import { arg, main } from "pintail";
    import { findConfig } from "pintail/config";
    import { plugins } from "pintail/plugins";
    main({
      name: "app",
      version: "1.0",
      discover: (ctx) => plugins(ctx, { info: true, dirs: ["plugins"] }),
      subcommands: () => ({
        show: { file: arg.path({ default: "." }), run(ctx) { ctx.print(this.file); } },
        where: (ctx) => ctx.print(ctx.cwd),
        own: () => process.cwd(),
        config: { configSources: () => [findConfig("app")], run() {} },
      }),
    });`,
});

function inDeletedFolder(script, line) {
  const words = [
    "-c",
    'rmdir "$PWD" && exec "$@"',
    "sh",
    process.execPath,
    script,
    ...line.split(" "),
  ];
  const env = { PATH: `${project}/bin:node_modules/.bin:${process.env.PATH}` };
  return run("sh", words, { cwd: folderWith(), env });
}

const APP = join(project, "app.js");

test.concurrent.each([
  [APP, "--help", /sync +Sync it/],
  [APP, "--help=json", /Sync it/],
  [APP, "show --help", /^Usage: app show/],
  [APP, "--version", /1\.0/],
  [APP, "__complete sy", /^sync/],
  [APP, "sync", /^synced/],
  [APP, "show /etc/../tmp", /^\/tmp\n/],
  [APP, "completion install --shell bash", /Created/],
  [join(ROOT, "examples/tasks/dist/main.js"), "--help", /^Usage: tasks/],
  [join(ROOT, "dist/cli.js"), "--help", /^Usage: pintail/],
])(
  "what does not need the working directory works without it: %# %s",
  async (script, line, printed) => {
    expect(await inDeletedFolder(script, line)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(printed),
    });
  },
);

test.concurrent.each([
  ["where", 1],
  ["own", 1],
  ["config", 1],
  ["show", 2],
  ["show notes.txt", 2],
])("%s says that it is gone", async (line, status) => {
  const result = await inDeletedFolder(APP, line);
  expect(result).toMatchObject({
    status,
    stderr: expect.stringContaining("the working directory no longer exists"),
  });
  expect(result.stderr).not.toContain("uv_cwd");
});
