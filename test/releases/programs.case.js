import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { node } from "../support/processes.js";
import { isBuilt, RELEASES, TODAY } from "./builds.js";
import { PROGRAMS, sourceOf } from "./programs.js";
import { projectOn } from "./projects.js";

/** What a run printed, how it ended, and what its files hold afterwards. */
async function outcomeOn(build, program, line) {
  const { files = {}, env } = program;
  const cwd = projectOn(build, { ...files, "app.js": sourceOf(program) });
  const result = await node(["app.js", ...line.split(" ").filter(Boolean)], { cwd, env });
  const texts = Object.keys(files).map((name) => readFileSync(join(cwd, name), "utf8"));
  return JSON.parse(JSON.stringify({ ...result, texts }).replaceAll(cwd, "PROJECT"));
}

for (const [at, release] of RELEASES.entries()) {
  const known = RELEASES.slice(0, at + 1).map(({ version }) => version);
  const cases = Object.entries(PROGRAMS)
    .filter(([, { since }]) => !since || known.includes(since))
    .filter(([, { brokenIn }]) => brokenIn !== release.version)
    .flatMap(([name, program]) =>
      Object.entries(program.lines).map(([line, status]) => ({ name, line, status, program })),
    );

  describe
    .skipIf(!isBuilt(release))
    .concurrent(`today's build does what ${release.version} did`, () => {
      test.each(cases)("$name: $line", async ({ program, line, status }) => {
        const today = await outcomeOn(TODAY, program, line);
        expect(today).toEqual(await outcomeOn(release, program, line));
        expect(today.status).toBe(status);
      });
    });
}
