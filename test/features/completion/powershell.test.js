import { createRequire } from "node:module";
import { invoke } from "pintail/testing";
import { expect, test } from "vitest";

const require = createRequire(import.meta.url);
const { Language, Parser } = require("@vscode/tree-sitter-wasm");

test("the PowerShell script fits a PowerShell grammar", async () => {
  await Parser.init();
  const grammar = require.resolve("@vscode/tree-sitter-wasm/wasm/tree-sitter-powershell.wasm");
  const parser = new Parser().setLanguage(await Language.load(grammar));
  const { stdout } = await invoke(
    { name: "my-app", subcommands: () => ({}) },
    "completion powershell",
  );
  const { rootNode } = parser.parse(stdout);
  expect(rootNode.descendantsOfType("ERROR").map(({ text }) => text)).toEqual([]);
  expect(rootNode.hasError).toBe(false);
  expect(parser.parse(stdout.replace("{", "")).rootNode.hasError).toBe(true);

  const commands = rootNode.descendantsOfType("command_name").map(({ text }) => text);
  expect(commands).toContain("Register-ArgumentCompleter");
  expect(commands.filter((name) => /^(Invoke-|iex$)/i.test(name))).toEqual([]);
  expect(stdout).toContain("-CommandName 'my-app'");
});
