import { arg, env, flag } from "pintail";
import { beforeAll, describe, expect, test } from "vitest";
import { NEIGHBOURS } from "../../docs/pages.js";
import { edit, publicDeclarations } from "../../support/editor.js";
import { COMPILERS, errorsIn, typeScriptProject } from "../../support/typescript.js";

const IMPORTS = `import { arg, binding, command, env, flag, inject, main } from "pintail";
import type { Namer, Runner } from "pintail";
import { z } from "zod";\n`;

/** Asks about each line, which has one cursor, and gives the answers by line. */
function ask(question, lines, head = IMPORTS) {
  const answers = edit(head + lines.join(";\n"))[question]();
  return Object.fromEntries(lines.map((line, at) => [line, answers[at]]));
}

const unanswered = (answers) => Object.keys(answers).filter((line) => !answers[line]);

let exports;
let declarations;
beforeAll(() => {
  ({ exports, declarations } = publicDeclarations());
});

describe("every export", () => {
  test("has a comment, and so has each of its members, options and overloads", () => {
    const isExempt = ({ file }) =>
      // tsyringe's types are passed on as they are.
      file.includes("/tsyringe/") ||
      // These are the signatures of a callback, which its option describes.
      file === "api/default-types.d.ts";
    const bare = declarations.filter((one) => !one.comment && !isExempt(one));
    expect(bare.map(({ file, name }) => `${file}: ${name}`)).toEqual([]);
    expect(declarations.length).toBeGreaterThan(500);
  });

  const linesFor = (chosen, use) =>
    chosen.map((one, at) => `import * as p${at} from "${one.from}"; ${use(`p${at}`, one)}`);

  test("shows its comment on hover", () => {
    const lines = linesFor(
      exports.filter(({ isValue }) => isValue),
      (part, { name, isFunction }) => `${part}.‸${name}${isFunction ? "()" : ""}`,
    );
    expect(unanswered(ask("hovers", lines, ""))).toEqual([]);
  });

  test("shows its comment in signature help", () => {
    // The signatures of `pintail/di` are tsyringe's, and the ready-made commands have no constructor.
    const own = exports.filter(
      ({ from, name }) => from !== "pintail/di" && !["PluginList", "McpServe"].includes(name),
    );
    const lines = linesFor(
      own.filter(({ isFunction, isClass }) => isFunction || isClass),
      (part, { name, isClass }) => `${isClass ? "new " : ""}${part}.${name}(‸)`,
    );
    expect(unanswered(ask("signatureHelp", lines, ""))).toEqual([]);
  });
});

describe("a maker", () => {
  const FIRST = { choice: '["a"], ', custom: "Number, ", group: "{}, ", action: "() => 0, " };
  const OPTIONS = ["", "{ required: true }", "{ list: true }", "{ negatable: true }", "{ he }"];
  const callsOf = (shape) =>
    Object.entries({ flag, arg, env }).flatMap(([family, makers]) =>
      Object.keys(makers).flatMap((maker) =>
        OPTIONS.map((options) => shape(family, maker, FIRST[maker] ?? "", options)),
      ),
    );

  test.each([
    ["hovers", (family, maker, first, options) => `${family}.‸${maker}(${first}${options})`],
    ["signatureHelp", (family, maker, first, options) => `${family}.${maker}(${first}‸${options})`],
  ])("has its own comment in %s, whichever overload the call matches", (question, shape) => {
    const answers = ask(question, callsOf(shape));
    expect(unanswered(answers)).toEqual([]);
    for (const [line, comment] of Object.entries(answers)) {
      expect(comment.includes("milliseconds"), line).toBe(line.includes("duration"));
      expect(comment, line).not.toContain("only explains");
    }
  });

  test("offers the names of its options, and no others", () => {
    const [int, typing, path, toggle, map, json, choice] = edit(`${IMPORTS}
      flag.int({ ‸ });
      flag.int({ short: "p", neg‸ });
      arg.path({ ‸ });
      flag.boolean({ ‸ });
      env.map({ ‸ });
      flag.json({ ‸ });
      flag.choice(["fast", "safe"], { default: "‸" });`).completions();
    const having = (...names) => expect.arrayContaining(names);
    expect(int).toEqual(having("default", "required", "list", "arity", "min", "nextWord", "merge"));
    expect(typing).toEqual(having("negatable", "default"));
    expect(path).toEqual(having("exists", "optional", "list", "minItems"));
    expect(toggle).toEqual(having("optional", "negatable", "hiddenAliases"));
    expect(map).toEqual(having("assign", "bare", "merge"));
    expect(json).toEqual(having("schema", "default", "list"));
    expect(choice).toEqual(having("fast", "safe"));
    expect(path).not.toContain("short");
    expect(toggle).not.toContain("list");
    expect(int.filter((name) => !/^\w+$/.test(name) || name === "description")).toEqual([]);
  });
});

test("an option or a capability shows its comment where it is written", () => {
  const expected = {
    "flag.int({ ‸default: 1 })": "The value to use",
    "flag.int({ ‸default: (ctx) => ctx.argv.length, required: true })": "The value to use",
    "flag.int({ ‸default: [1], list: true })": "The value to use",
    "flag.int({ ‸default: false, negatable: true })": "The value to use",
    'arg.choice(["a"], { ‸default: "a" })': "The value to use",
    "flag.json({ ‸default: 1, schema: z.number() })": "The value to use",
    "flag.boolean({ ‸default: true })": "The value to use",
    "flag.count({ ‸default: 1 })": "The value to use",
    "env.map({ ‸default: {} })": "The value to use",
    "flag.int({ ‸required: true })": "Makes it an error",
    "flag.int({ ‸required: false })": "Makes it an error",
    "flag.boolean({ ‸required: true })": "Makes it an error",
    "flag.int({ ‸list: true })": "Makes the field an array",
    "arg.int({ ‸list: true })": "Makes the field an array",
    "arg.int({ ‸optional: true })": "Lets it be left out",
    "flag.boolean({ ‸optional: true })": "Lets it be left out",
    "flag.int({ ‸arity: 2 })": "Takes that many words",
    "flag.int({ ‸implied: 1 })": "The value when the flag stands alone",
    "flag.int({ implied: 1, ‸nextWord: true })": "Lets a flag with `implied`",
    "flag.int({ ‸negatable: true })": "Whether the flag has a `--no-` form",
    'flag.int({ list: true, ‸separator: "," })': "Splits each value",
    "flag.int({ ‸min: 1 })": "The smallest value",
    'flag.int({ ‸help: "" })': "The text shown",
    "flag.json({ ‸schema: z.number() })": "A Standard Schema",
    'inject("a", { ‸optional: true })': "With `true`",
    'binding("a", { ‸useClass: Date })': "The class to construct",
    'main({}, { bindings: [{ token: "a", ‸useFactory: () => 1 }] })': "The function that builds",
    "main({ ‸run() {} })": "Does the command's work",
    'command({ ‸version: "1" })': "What `--version` prints",
    "class A implements Runner { ‸run() {} }": "Does the command's work",
    'class B implements Namer { ‸name = "b" }': "The command's name",
    "class C implements ‸Runner { run() {} }": "A command with a `run` method",
  };
  const answers = ask("hovers", Object.keys(expected));
  for (const [line, start] of Object.entries(expected)) {
    expect.soft(answers[line].slice(0, start.length), line).toBe(start);
  }
});

describe("the examples in comments", () => {
  test("are there for the main functions and options", () => {
    const names = declarations.filter(({ examples }) => examples.length).map(({ name }) => name);
    const lastParts = names.map((name) => name.split(".").at(-1));
    expect(lastParts).toEqual(
      expect.arrayContaining(
        "main flag arg env int choice default required list run inject binding invoke".split(" "),
      ),
    );
  });

  // An example leaves out its imports, so it gets one for each export that it does not declare.
  const withImports = (example) => {
    const isUsed = ({ name }) =>
      new RegExp(String.raw`\b${name}\b`).test(example) &&
      !new RegExp(String.raw`(class|const) ${name}\b`).test(example);
    const imports = exports
      .filter(isUsed)
      .map(({ name, from }) => `import { ${name} } from "${from}";`);
    return [...imports, example, "export {};"].join("\n");
  };

  test.each(COMPILERS)("compile with TypeScript $version", async ({ tsc }) => {
    const examples = new Set(declarations.flatMap(({ examples }) => examples));
    const files = [...examples].map((example, at) => [`example-${at}.ts`, withImports(example)]);
    const cwd = typeScriptProject({ ...NEIGHBOURS, ...Object.fromEntries(files) });
    expect(await errorsIn(cwd, tsc)).toEqual([]);
  });
});
