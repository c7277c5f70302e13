// Gives each test file, and every process that it starts, a home folder of its own.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const home = mkdtempSync(join(tmpdir(), "pintail-home-"));
process.env.HOME = home;
process.env.USERPROFILE = home;
for (const name of Object.keys(process.env)) {
  if (/^(XDG_|ZDOTDIR$|PINTAIL_|TASKS_|NO_COLOR$|FORCE_COLOR$)/.test(name))
    delete process.env[name];
}

afterAll(() => rmSync(home, { recursive: true, force: true }));
