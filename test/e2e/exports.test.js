import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.js";

const { exports: entries } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const parts = Object.keys(entries).filter((entry) => entries[entry].types);

/** Each name that a part's declarations export, with the file that declares it. */
function declaredBy(part) {
  const file = join(ROOT, entries[part].types);
  const text = readFileSync(file, "utf8");
  const own = [...text.matchAll(/^export (?:declare )?(?:const|type) (\w+)/gm)].map(([, name]) => [
    name,
    file,
  ]);
  const passedOn = [...text.matchAll(/^export (?:type )?\{([^}]*)\} from "(.+)"/gm)].flatMap(
    ([, names, from]) =>
      names
        .match(/\w+(?=\s*(,|$))/g)
        .map((name) => [
          name,
          from.startsWith(".") && join(dirname(file), from.replace(/js$/, "d.ts")),
        ]),
  );
  return new Map([...passedOn, ...own.toReversed()]);
}

test("the public names are these", async () => {
  const lines = [];
  for (const part of parts) {
    const exported = Object.keys(await import(join("pintail", part)));
    const values = exported.filter((name) => part !== "." || declaredBy(part).has(name)).sort();
    const types = [...declaredBy(part).keys()].filter((name) => !values.includes(name)).sort();
    expect([...declaredBy(part).keys()]).toEqual(expect.arrayContaining(values));
    lines.push(
      join("pintail", part),
      ...values.map((name) => `  ${name}`),
      ...types.map((name) => `  type ${name}`),
    );
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("exports.txt");
});

test("the main file exports nothing more, except what the package's other files import", async () => {
  const imports = readdirSync(join(ROOT, "dist"))
    .filter((name) => name.endsWith(".js"))
    .flatMap(
      (name) =>
        readFileSync(join(ROOT, "dist", name), "utf8").match(/^import \{.*"\.\/index\.js";$/gm) ??
        [],
    );
  const imported = new Set(imports.join().match(/[\w$]+/g));
  const extra = Object.keys(await import("pintail")).filter((name) => !declaredBy(".").has(name));
  expect(extra.filter((name) => !imported.has(name))).toEqual([]);
});

test("the public classes keep their names", async () => {
  const exported = {
    ...(await import("pintail")),
    ...(await import("pintail/exec")),
    ...(await import("pintail/plugins")),
  };
  const names = ["UsageError", "ExitError", "DeclarationError", "ExecError", "PluginList"];
  expect(names.map((name) => exported[name].name)).toEqual(names);
});

test.each(parts)("every export of %s has a doc comment", (part) => {
  const index = readFileSync(join(ROOT, entries[part].types), "utf8");
  const declaredName = (name) =>
    new RegExp(String.raw`(\w+) as ${name}\b`).exec(index)?.[1] ?? name;
  const hasComment = ([name, file]) =>
    new RegExp(String.raw`\*/\nexport (declare )?(abstract )?\w+ ${declaredName(name)}\b`).test(
      readFileSync(file, "utf8"),
    );
  expect(
    [...declaredBy(part)].filter((entry) => entry[1] && !hasComment(entry)).map(([name]) => name),
  ).toEqual([]);
});
