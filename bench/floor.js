// The least that a program could cost if it loaded only the code that one run calls.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "acorn";
import { runOnce } from "./measure.js";

/** The same case, in `folder`, on a copy of Pintail in which every function that it never calls is empty. */
export function withoutIdleCode(name, { argv: [file, ...words], ...rest }, folder) {
  const pintail = join(folder, "node_modules/pintail");
  cpSync(join(import.meta.dirname, "node_modules/pintail"), pintail, { recursive: true });
  cpSync(dirname(file), join(folder, "program"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const copy = { ...rest, argv: [join(folder, "program", basename(file)), ...words] };

  emptyIdleFunctions(name, copy, /pintail\/dist\/.*\.js$/, folder);
  return copy;
}

/** The same for a built case, in whose bundled code every function that it never calls is empty. */
export function builtWithoutIdleCode(name, { argv: [file, ...words], ...rest }, folder) {
  cpSync(dirname(file), folder, { recursive: true });
  const copy = { ...rest, argv: [join(folder, basename(file)), ...words] };
  emptyIdleFunctions(name, copy, /\.lib\/(pintail|program)\/.*\.cjs$/, folder);
  return copy;
}

/** Runs the case once with V8's coverage, and rewrites the files whose URLs match the pattern. */
function emptyIdleFunctions(name, one, pattern, folder) {
  const coverage = join(folder, "coverage");
  runOnce(name, { ...one, env: { ...one.env, NODE_V8_COVERAGE: coverage } });
  const { result } = JSON.parse(readFileSync(join(coverage, readdirSync(coverage)[0]), "utf8"));
  const scripts = result.filter(({ url }) => pattern.test(url));
  if (scripts.length === 0) throw new Error(`${name} ran no file that matches ${pattern}`);
  for (const { url, functions } of scripts) {
    const idle = functions.map(({ ranges }) => ranges[0]).filter(({ count }) => count === 0);
    emptyFunctions(fileURLToPath(url), idle);
  }
}

function emptyFunctions(file, ranges) {
  const source = readFileSync(file, "utf8");
  const isIdle = ({ start, end }) =>
    ranges.some(({ startOffset, endOffset }) => startOffset <= start && end === endOffset);
  const bodiesIn = (node) => {
    if (typeof node !== "object" || node === null) return [];
    if (node.type?.includes("Function") && isIdle(node)) return [node.body];
    return Object.values(node).flatMap(bodiesIn);
  };
  const bodies = bodiesIn(parse(source, { ecmaVersion: "latest", sourceType: "module" }));
  let text = source;
  for (const { start, end } of bodies.sort((a, b) => b.start - a.start))
    text = `${text.slice(0, start)}{}${text.slice(end)}`;
  writeFileSync(file, text);
}
