import { expect, test } from "vitest";
import { splitLine } from "../../src/toolkit/text/split-line.ts";
import { escapePaths } from "../../src/toolkit/text/windows-paths.ts";

const r = String.raw;
const split = (line, platform = "win32") => splitLine(escapePaths(line, platform));

test.each([
  [r`--file C:\Temp\t.json`, ["--file", r`C:\Temp\t.json`]],
  [r`--file=..\a\b src\*.md \root`, [r`--file=..\a\b`, r`src\*.md`, r`\root`]],
  [
    r`\\server\share --to=\\?\C:\x "\\server\my share"`,
    [r`\\server\share`, r`--to=\\?\C:\x`, r`\\server\my share`],
  ],
  [
    r`\\сервер\a \\wsl$\b -f\\nas\c x,\\nas\d;\\nas\e \\nas`,
    [r`\\сервер\a`, r`\\wsl$\b`, r`-f\\nas\c`, r`x,\\nas\d;\\nas\e`, r`\\nas`],
  ],
  [r`"C:\My Files\$x\" next`, ["C:\\My Files\\$x\\", "next"]],
  [
    "C:\\ D:\\a\\ .\\ dist\\ --force out\\",
    ["C:\\", "D:\\a\\", ".\\", "dist\\", "--force", "out\\"],
  ],
  [r`'C:\a\\b\'`, ["C:\\a\\\\b\\"]],
])("on Windows, %s keeps its backslashes", (line, words) => {
  expect(split(line)).toEqual(words);
});

test.each([
  r`my\ file it\'s \"a\" "say \"hi\" now" \$HOME "\$x"`,
  r`C:\\Temp\\t.json \\\\server\\share "C:\\a b\\" x`,
  r`--match \\d+ --end=\\n "\\w+ x" \\Temp\\t.json \\d+\\.\\d+`,
  "a \\\n b",
])("on Windows, the escapes in %s mean what they do elsewhere", (line) => {
  expect(split(line)).toEqual(splitLine(line));
});

test("elsewhere a backslash is always an escape", () => {
  expect(split(r`C:\Temp`, "linux")).toEqual(["C:Temp"]);
});
