import { join } from "node:path";
import fc from "fast-check";
import { marked } from "marked";
import { invoke } from "pintail/testing";
import { describe, expect, test } from "vitest";
import Tasks from "../../examples/tasks/dist/app.js";
import { formatItem, parseChecklist } from "../../examples/tasks/dist/checklist.js";
import { folderWith, ROOT } from "../support/files.js";
import { node } from "../support/processes.js";

describe("import", () => {
  test.each([
    ["- [\u00a0] b", "b", false],
    ["- [] c", "c", false],
    ["- [\u200b] c", "c", false],
    ["-\u00a0[  ]\u00a0c", "c", false],
    ["-[ x ]c", "c", true],
    ["\ufeff2) [X] c", "c", true],
    ["- [ ] a\u2028b", "a b", false],
    ["- [x] (optional) [docs](url)", "(optional) [docs](url)", true],
    ["- [ ] \\\\nas\\_old\\* &lt; &copy;", "\\\\nas\\_old\\* < &copy;", false],
  ])("takes %j", (line, title, done) => {
    expect(parseChecklist(line)).toEqual({ items: [{ title, done }], doubtful: [] });
  });

  test.each([
    "- [?] a",
    "- [✓] a",
    "- [-] a",
    "- [done] a",
    "- ☐ a",
    "- [ ]",
    "• [ ] a",
    "[x] a",
    "> - [ ] a",
  ])("doubts %j", (line) =>
    expect(parseChecklist(`\n${line}`)).toEqual({ items: [], doubtful: [2] }),
  );

  test.each(["- [x](https://x.example) a", "- [doc][1]", "[a]: b", "[1] A book", "a [ ] b", "- a"])(
    "passes over %j",
    (line) => expect(parseChecklist(line)).toEqual({ items: [], doubtful: [] }),
  );

  test("says which line it skipped", async () => {
    const stdin = "- [ ] a\n- [\u00a0] b\n- [] c\n- [?] d\n";
    expect(await invoke(Tasks, "import -", { cwd: folderWith(), stdin })).toMatchObject({
      stdout: "Imported 3 tasks\n",
      stderr: expect.stringContaining("warning: skipped line 4 of standard input"),
    });
  });
});

describe("export", () => {
  async function exported(format, details) {
    const task = { id: 1, title: "a", done: false, priority: "low", tags: [], ...details };
    const cwd = folderWith({
      "tasks.json": JSON.stringify({ version: 1, nextId: 2, tasks: [task] }),
    });
    const { stdout } = await node([join(ROOT, "plugins/tasks-export"), "--format", format], {
      cwd,
    });
    return stdout.split("\n").at(-2);
  }

  test.concurrent.each([
    [{ title: "=1+1" }, "1,'=1+1,false,low,,"],
    [{ title: " @SUM(1,2)" }, `1,"' @SUM(1,2)",false,low,,`],
    [{ title: "a;=1" }, `1,"a;'=1",false,low,,`],
    [{ title: "\t=1" }, "1,\ufffd=1,false,low,,"],
    [{ due: "-1", tags: ["+1", "b"] }, "1,a,false,low,'-1,'+1 b"],
    [{ title: "1+1 = 2", due: "2030-01-31" }, "1,1+1 = 2,false,low,2030-01-31,"],
  ])("writes no formula for %j", async (details, row) => {
    expect(await exported("csv", details)).toBe(row);
  });

  test("writes no HTML", async () => {
    expect(await exported("markdown", { title: "<img src=x> ![a](b)" })).toBe(
      "- [ ] &lt;img src=x&gt; !&#91;a&#93;(b)",
    );
  });

  test("any title is shown as text, and imported as it was", () => {
    const pieces = fc.constantFrom(..."<>&\\`*_~[]()!#-: ab", "&amp;", "<b>", "[a](b)", "1.");
    const titles = fc
      .array(pieces)
      .map((all) => all.join("").trim())
      .filter(Boolean);
    fc.assert(
      fc.property(titles, fc.boolean(), (title, done) => {
        const line = formatItem({ title, done });
        expect(parseChecklist(line).items).toEqual([{ title, done }]);
        expect(marked(line).match(/(?<=<)\w+/g)).toEqual(["ul", "li", "input"]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
