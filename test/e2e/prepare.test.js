import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/files.js";
import { node } from "../support/processes.js";

test("without devDependencies, as in a global install from git, prepare says what to do", async () => {
  const cwd = folderWith({ "prepare.mjs": readFileSync(join(ROOT, "scripts/prepare.js"), "utf8") });
  const { status, stderr } = await node(["prepare.mjs"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toContain("npm pack GIT_URL");
});
