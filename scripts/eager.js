// V8 skims a function when it loads a file, and parses it again on its first call, unless the
// function stands in parentheses. So the functions that a typical run calls are put in them.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";

const TYPICAL_LINES = [
  ["serve", "--port", "80"],
  ["serve", "--help"],
  ["__complete", "serve", "--p"],
];

/** The start and end of each function that is called, by the name of its file in dist. */
export function typicalCalls() {
  const calls = new Map();
  for (const line of TYPICAL_LINES) {
    for (const { url, functions } of coverageOf(line)) {
      // The first line that loads a file speaks for it, so help does not slow a plain run.
      if (!url.includes("/dist/") || calls.has(basename(url))) continue;
      const ranges = functions.map(({ ranges: [whole] }) => whole).filter(({ count }) => count > 0);
      calls.set(
        basename(url),
        ranges.map(({ startOffset, endOffset }) => [startOffset, endOffset]),
      );
    }
  }
  return calls;
}

function coverageOf(line) {
  const folder = mkdtempSync(join(tmpdir(), "pintail-build-"));
  try {
    execFileSync(process.execPath, ["scripts/typical.js", ...line], {
      env: { NODE_V8_COVERAGE: folder },
    });
    return readdirSync(folder).flatMap(
      (file) => JSON.parse(readFileSync(join(folder, file), "utf8")).result,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Moves the called top-level functions to the start, as declarations would be, in parentheses. */
export function withEagerFunctions(code, ranges = []) {
  const moved = [];
  let rest = code;
  for (const [start, end] of ranges.toSorted(([a], [b]) => b - a)) {
    const text = code.slice(start, end);
    const head = code[start - 1] === "\n" && /^(async )?function ([\w$]+)/.exec(text);
    if (!head) continue;
    moved.push(`var ${head[2]} = (${head[1] ?? ""}function ${text.slice(head[0].length)});\n`);
    rest = rest.slice(0, start) + rest.slice(end);
  }
  return moved.join("") + rest;
}
