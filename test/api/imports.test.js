import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.js";

// dependency-cruiser does not see every such type, so one could break the layers unnoticed.
test('no type in the source is written as import("./file.js")', () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((name) =>
    name.endsWith(".ts"),
  );
  const hasInlineType = (name) =>
    /typeof import\("\.|import\("\.[^"]*"\)\.[A-Z]/.test(
      readFileSync(join(ROOT, "src", name), "utf8"),
    );
  expect(files.filter(hasInlineType)).toEqual([]);
});
